package auto

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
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
//
// A cycle reads the arcs into its vertices only once it has no tight arc left, one of
// reduced cost zero. Until then it pays nothing, so their costs do not change. Where
// weights tie, it thus reads many vertices at once, and their cache misses overlap.
type grower[K core.Key] struct {
	run    *core.Run
	nodes  []core.Node[K] // the level's chosen arcs, and then the cycles
	source []int32        // the level's
	visit  []int32        // by vertex: a mark, or its number
	sieve  *sieve[K]      // supplies the arcs, unless it is nil and the index does
	index  index[K]

	base, next int32 // the numbers of the path's first vertex and of the next to join
	path       []step
	sets       []set[K]           // one for each cycle on the path; each owns a part of these:
	arcs       []core.Incoming[K] // arcs that cost something, or have become self-loops
	tight      []tightArc         // arcs that cost nothing
	unread     []int32            // vertices whose arcs are in neither yet
	buffer     []int32            // for reading; holds nothing between calls
	rowSize    int                // of the buffer
	work       int64              // arcs read, moved, scanned or popped
}

// A step is a node on the path, and the number of its first vertex.
type step struct{ node, first int32 }

type tightArc struct{ from, arc int32 }

// reset prepares for a graph whose vertices are unvisited or finished.
func (g *grower[K]) reset(run *core.Run, l *level[K], visit []int32, s *sieve[K]) {
	n := len(visit)
	g.run, g.nodes, g.source, g.visit, g.sieve = run, reserve(run.Slab, l.chosen, n), l.source, visit, s
	g.next, g.work = finished+1, 0
	g.path, g.unread = mem.Cut(run.Slab, g.path, n), mem.Cut(run.Slab, g.unread, n)
	g.rowSize = min(run.Grain(), l.graph.Len()+1)
	g.buffer = mem.Cut(run.Slab, g.buffer, min(bufferRows, 1+l.graph.Len()/g.rowSize/4)*(g.rowSize+lookAhead))
}

// grow follows a path from an unvisited vertex to its end. It returns the vertex
// of an earlier path at which it ends, or None if it ends at a source component,
// or stalled if it cannot go on without arcs that the sieve dropped.
func (g *grower[K]) grow(v int32) (end int32, err error) {
	g.base, g.path, g.sets = g.next, g.path[:0], g.sets[:0]
	g.arcs, g.tight, g.unread = g.arcs[:0], g.tight[:0], g.unread[:0]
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
			if err := g.run.Step(); err != nil {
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
	at, lowest, unread := len(g.path), len(g.sets), len(g.unread)
	for done := false; !done; done = g.path[at].first <= number {
		at--
		member := g.path[at].node
		if g.nodes[member].Cycle = cycle; member >= n {
			lowest--
		} else {
			g.unread = append(g.unread, member)
		}
	}
	if lowest == len(g.sets) {
		g.sets = append(reserve(g.run.Slab, g.sets, 1), newSet[K](len(g.arcs), len(g.tight), unread))
	} else if lowest < len(g.sets)-1 {
		g.merge(lowest, g.path[at].first)
	}
	g.path = g.path[:at+1]
	g.path[at].node = cycle
}

// choose lets the cycle at the head choose its cheapest arc, and returns the
// source, None or stalled.
func (g *grower[K]) choose() int32 {
	s, head := &g.sets[len(g.sets)-1], g.path[len(g.path)-1]
	node := &g.nodes[head.node]
	// An exit saves all further work, so it wins ties. Not so after a sieve: there,
	// each contraction makes the residual smaller.
	exitWins := func() bool { return s.exit.Arc != core.None && g.sieve == nil }
	for s.exit.Key > 0 || !exitWins() {
		for len(g.tight) > int(s.tight) {
			if len(g.tight)%mem.Ahead == 0 {
				g.foreseeTight()
			}
			a := g.tight[len(g.tight)-1]
			if g.tight = g.tight[:len(g.tight)-1]; g.visit[a.from] < head.first {
				node.Arc = a.arc
				return a.from
			}
		}
		if len(g.unread) > int(s.unread) {
			g.read(s, head.first)
			continue
		}
		if a, ok := g.least(s, head.first); ok {
			if cost := a.Key - s.offset; cost < s.exit.Key || cost == s.exit.Key && !exitWins() {
				node.Arc, node.Cost = a.Arc, cost
				s.pay(a.Key)
				g.tighten(s)
				return a.From
			}
		}
		break
	}
	if s.exit.Arc != core.None {
		node.Arc, node.Cost = s.exit.Arc, s.exit.Key
	}
	return s.exit.From
}
