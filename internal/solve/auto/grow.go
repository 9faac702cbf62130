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

// stalled stands for the source of the arcs that a sieve has dropped.
const stalled = -2

// A grower contracts in growth-path order: the head of the path chooses its
// cheapest arc, whose source either extends the path, closes a cycle on it, or
// lies on an earlier path, which ends this one.
//
// Only the head ever changes, so everything lives on stacks. Vertices are
// numbered as they join the path, which makes each node on it a range of
// numbers: one comparison tells a self-loop, with no disjoint sets.
type grower[K core.Key] struct {
	nodes  []core.Node[K] // the record's
	source []int32        // by vertex: the source of its cheapest arc
	visit  []int32        // by vertex: a mark, or its number
	index  index[K]
	slack  []K // nil, or by vertex: the least reduced cost that an arc missing from its row can have

	next int32 // the number of the next vertex to join
	// A vertex numbered from finished to lastExit is known to be finished. An arc from
	// there is an exit: choosing it ends all work on this path.
	lastExit int32

	// The path, and what belongs to its cycles, in path order.
	singles []int32            // its vertices that are in no cycle
	sets    []set[K]           // its cycles
	stack   []core.Incoming[K] // their arcs that are in no queue
	unread  []int32            // their vertices whose rows they have not taken in

	spare  []*queue[K] // empty queues
	small  int         // the most arcs that a set without a queue may have
	work   int64       // arcs looked at
	queued bool        // whether any set has had a queue
}

// reset prepares for a graph whose vertices have chosen, and are unvisited or finished.
func (g *grower[K]) reset(run *core.Run, record *core.Record[K], source, visit []int32, slack []K) {
	g.nodes, g.source, g.visit, g.slack = record.Nodes, source, visit, slack
	g.next, g.lastExit, g.work, g.queued = finished+1, finished, 0, false
	g.small, g.sets = run.Threshold(smallSet), g.sets[:0]
	g.singles, g.unread = mem.Resize(g.singles, len(visit)), mem.Resize(g.unread, len(visit))
}

// finish hands the nodes back.
func (g *grower[K]) finish(run *core.Run, record *core.Record[K]) {
	record.Nodes = g.nodes
	run.Count(g.work)
	if g.queued {
		run.Took(core.Queue)
	}
}

// growAll completes the record. It starts paths from the given vertices, one on each cycle of
// cheapest arcs. A vertex that no path visits keeps its arc.
func (g *grower[K]) growAll(run *core.Run, graph *core.Graph[K], record *core.Record[K], source, visit, starts []int32) error {
	g.reset(run, record, source, visit, nil)
	defer g.finish(run, record)
	if err := g.index.begin(run, graph, source, starts, g.scratch()); err != nil {
		return err
	}
	for _, v := range starts {
		g.lastExit = g.next - 1
		if _, err := g.grow(run, graph, v); err != nil {
			return err
		}
	}
	return nil
}

// scratch returns the record's room for cycles that are still to come.
func (g *grower[K]) scratch() []int32 { return mem.View[int32](g.nodes[len(g.nodes):cap(g.nodes)]) }

// grow follows a path from a vertex to its end. It returns the vertex of an earlier
// path at which it ends, or None if it ends at a source component, or stalled.
func (g *grower[K]) grow(run *core.Run, graph *core.Graph[K], v int32) (end int32, err error) {
	base := g.next
	g.singles, g.stack, g.unread = g.singles[:0], g.stack[:0], g.unread[:0]
	for v >= 0 {
		number := g.visit[v]
		if number == unvisited {
			g.singles = append(g.singles, v)
			g.visit[v] = g.next
			g.next++
			mem.PrefetchTwo(g.index.Arcs, g.index.Start[v], g.nodes, v) // for when a cycle takes it in
			v = g.source[v]
			continue
		}
		if number < base {
			break
		}
		if err := run.Step(); err != nil {
			return v, err
		}
		s, vertices := g.contract(number)
		if g.index.partial {
			if err := g.index.cover(run, graph, g.source, vertices, g.scratch()); err != nil {
				return v, err
			}
		}
		g.takeIn(s, vertices)
		v = g.choose(s)
	}
	for i := range g.sets {
		g.release(g.sets[i].queue)
	}
	g.sets = g.sets[:0]
	return v, nil
}

// contract makes one cycle of the path from the vertex with the given number up to the head.
// It returns its set, and the single vertices among its members, which it has yet to take in.
func (g *grower[K]) contract(number int32) (s *set[K], vertices []int32) {
	cycle := int32(len(g.nodes))
	g.nodes = append(g.nodes, core.Node[K]{Arc: core.None, Cycle: core.None})
	sets, at := g.sets, len(g.sets)
	for at > 0 && sets[at-1].end > number {
		at--
		g.nodes[sets[at].node].Cycle = cycle
	}
	if at == len(sets) {
		g.openSet()
	} else if at < len(sets)-1 {
		g.merge(sets[at:])
	}
	g.sets = g.sets[:at+1]
	s = &g.sets[at]
	before := max(0, s.first-number) // so many single vertices come before the first set
	s.node, s.first, s.end, s.singles = cycle, s.first-before, g.next, s.singles-before
	vertices, g.singles = g.singles[s.singles:], g.singles[:s.singles]
	return s, vertices
}

// choose lets the cycle at the head choose its cheapest arc. It returns the arc's source,
// None or stalled.
func (g *grower[K]) choose(s *set[K]) int32 {
	from, arc, before := int32(core.None), int32(core.None), s.paid
	if s.queue != nil {
		from, arc = g.pop(s)
	} else if at := g.sift(s); at < len(g.stack) {
		best := &g.stack[at]
		from, arc, s.paid = best.From, best.Arc, best.Key
	}
	cost := s.paid - before
	if g.slack != nil {
		if s.slack < cost || arc == core.None {
			return stalled
		}
		s.slack -= cost
	}
	g.nodes[s.node] = core.Node[K]{Cost: cost, Arc: arc, Cycle: core.None}
	return from
}
