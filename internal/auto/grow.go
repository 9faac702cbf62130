package auto

import (
	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
)

// Marks in grower.visit. Greater numbers count the vertices as they are visited.
const (
	unvisited = 0
	finished  = 1 // reached by chosen arcs from a source, so never contracted again
)

// A grower contracts in growth-path order: the head of the path chooses its
// cheapest arc, whose source either extends the path, closes a cycle on it, or
// lies on an earlier path, which ends this one.
//
// Only the head ever changes, so everything lives on stacks. Vertices are
// numbered as they join the path, which makes each node on it a range of
// numbers: one comparison tells a self-loop, with no disjoint sets. The arcs of
// the cycles on the path lie on one stack in path order, so the members of a
// new cycle already have their arcs side by side.
type grower[K core.Key] struct {
	supply[K]
	nodes  []core.Node[K] // each vertex has its cheapest arc
	source []int32        // by vertex: the source of that arc, or None
	visit  []int32        // by vertex: a mark, or its number

	base, next int32 // the numbers of the path's first vertex and of the next to join
	path       []step
	sets       []set[K]           // one for each cycle on the path
	arcs       []core.Incoming[K] // their arcs
	tight      []tightArc         // their arcs of reduced cost zero
	buffer     []core.Incoming[K] // for fetching the arcs of a vertex
	all        []core.Incoming[K] // and of all
	work       int64              // arcs loaded, moved, scanned or popped
}

// A step is a node on the path, and the number of its first vertex.
type step struct{ node, first int32 }

type tightArc struct{ from, arc int32 }

// reset prepares for a graph whose vertices are unvisited or finished.
func (g *grower[K]) reset(from supply[K], nodes []core.Node[K], source, visit []int32) {
	g.supply, g.nodes, g.source, g.visit = from, nodes, source, visit
	g.next, g.work, g.path = finished+1, 0, mem.Resize(g.path, len(visit))
	g.buffer = mem.Resize(g.buffer, min(len(from.indices), 512))
	// Growing the stacks step by step would touch more fresh memory than they hold.
	room := min(len(from.indices), 1<<20)
	g.arcs, g.tight = mem.Resize(g.arcs, room), mem.Resize(g.tight, room)
}

// grow follows a path from an unvisited vertex to its end. It returns the vertex
// of an earlier path at which it ends, or None if it ends at a source component,
// or stalled if it cannot go on without arcs that the sieve dropped.
func (g *grower[K]) grow(run *core.Run, v int32) (end int32, err error) {
	g.base, g.path, g.sets, g.arcs, g.tight = g.next, g.path[:0], g.sets[:0], g.arcs[:0], g.tight[:0]
	for v >= 0 {
		switch number := g.visit[v]; {
		case number == unvisited:
			g.path = append(g.path, step{node: v, first: g.next})
			g.visit[v] = g.next
			g.next++
			v = g.source[v]
		case number < g.base:
			return v, nil
		default:
			if err := run.Step(); err != nil {
				return v, err
			}
			g.contract(number)
			v = g.choose()
		}
	}
	return v, nil
}

// contract replaces the path from the vertex with the given number up to the
// head by one node.
func (g *grower[K]) contract(number int32) {
	n, cycle := int32(len(g.visit)), int32(len(g.nodes))
	g.nodes = append(g.nodes, core.Node[K]{Arc: core.None, Cycle: core.None})
	at, lowest := len(g.path), len(g.sets)
	for done := false; !done; done = g.path[at].first <= number {
		at--
		member := g.path[at].node
		if g.nodes[member].Cycle = cycle; member >= n {
			lowest--
		}
	}
	first := g.path[at].first
	if lowest == len(g.sets) {
		g.sets = append(reserve(g.sets, 1), newSet[K](len(g.arcs), len(g.tight)))
	} else if lowest < len(g.sets)-1 {
		g.merge(lowest, first)
	}
	s := &g.sets[lowest]
	for _, member := range g.path[at:] {
		if member.node < n {
			g.load(s, member.node, first)
		}
	}
	g.path = g.path[:at+1]
	g.path[at].node = cycle
}

// choose lets the cycle at the head choose its cheapest arc, and returns the
// source, None or stalled.
func (g *grower[K]) choose() int32 {
	s, head := &g.sets[len(g.sets)-1], g.path[len(g.path)-1]
	node := &g.nodes[head.node]
	// An exit saves all further work, unless more arcs are to be fetched later.
	eager := g.sieve == nil && s.exit.Arc != core.None
	if !eager || s.exit.Key > 0 {
		for len(g.tight) > int(s.tight) {
			a := g.tight[len(g.tight)-1]
			if g.tight = g.tight[:len(g.tight)-1]; g.visit[a.from] < head.first {
				node.Arc = a.arc
				return a.from
			}
		}
		if a, ok := g.least(s, head.first); ok {
			if cost := a.Key - s.offset; cost < s.exit.Key || cost == s.exit.Key && !eager {
				node.Arc, node.Cost = a.Arc, cost
				s.pay(a.Key)
				return a.From
			}
		}
	}
	if s.exit.Arc != core.None {
		node.Arc, node.Cost = s.exit.Arc, s.exit.Key
	}
	return s.exit.From
}
