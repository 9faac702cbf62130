// Package ggst is the algorithm of Gabow, Galil, Spencer and Tarjan, as in
// section 2.3 of the paper. It takes O(n log n + m) time.
//
// The source of the last chosen arc chooses next, so the chosen arcs form a growth
// path. Each vertex has an exit list of its arcs into that path, the one closest to
// the head first. Only this first arc, the active one, can enter the head. So the
// heaps of the active forest hold one arc per vertex rather than all arcs, and
// every other arc costs constant time.
//
// The three optimisations of section 3 are here. There are no dummy arcs: a path
// that can grow no further is finished, and a new one starts. Lists are arrays,
// stored back to front. And exit lists and passive lists do not refer to each
// other: see [Solver.consolidate].
package ggst

import (
	"github.com/arbor/arbor/internal/paper/dsu"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// A Solver contracts graphs. It keeps most of its memory between calls.
type Solver[K core.Key] struct {
	record     *core.Record[K]
	incoming   core.Groups[K]
	contracted dsu.Offsets[K] // an arc costs its key less the offset of its target
	forest     activeForest[K]

	// exits holds each exit list but for its first arc, which is in the forest.
	exits lists[arc[K]]
	// passive holds the sources of the passive arcs into each vertex on the path.
	passive lists[int32]

	path []step // the growth path, head last
	// joined numbers the vertices from 1 as they join a path. A representative
	// is closer to the head than those with lower numbers.
	joined []int32
	// Vertices up to number finished are on earlier paths, and those up to number
	// reached are on some path.
	finished, reached int32
}

// A step is a vertex on the growth path.
type step struct {
	vertex int32 // its representative
	node   int32 // its place in the record
}

// An arc is an entry of an exit list.
type arc[K core.Key] struct {
	key       K
	to, index int32
}

// Contract implements [core.Contractor]. It reports the work of the active
// forest to the probe.
func (s *Solver[K]) Contract(run *core.Run, g *core.Graph[K], record *core.Record[K]) error {
	if err := s.incoming.Load(run, g); err != nil {
		return err
	}
	s.contracted.Reset(g.N)
	s.forest.reset(g.N, &s.contracted)
	s.exits.reset(g.N)
	s.passive.reset(g.N)
	s.record, s.joined, s.reached = record, mem.Zeroed(s.joined, g.N), 0
	s.path = mem.Resize(s.path, g.N)
	run.End(core.Initialization)

	for v := range int32(g.N) {
		if s.joined[v] != 0 {
			continue
		}
		if err := s.grow(run, v); err != nil {
			return err
		}
	}
	run.Count(s.forest.work)
	return nil
}

// grow is Algorithm 1 of the paper. It follows a path until it meets an earlier
// one or no arc enters its head.
func (s *Solver[K]) grow(run *core.Run, start int32) error {
	s.path, s.finished = s.path[:0], s.reached
	s.extend(start)
	for {
		if err := run.Step(); err != nil {
			return err
		}
		head := s.path[len(s.path)-1]
		u, cost := s.forest.query(head.vertex)
		if u == core.None {
			return nil
		}
		if head.node != head.vertex {
			cost = max(cost, 0) // only rounding makes a cycle's cost negative
		}
		s.record.Choose(head.node, s.forest.active(u).index, cost)
		switch {
		case s.joined[u] == 0:
			s.extend(u)
		case s.joined[u] > s.finished:
			s.contract(u)
		default:
			return nil
		}
	}
}

// extend makes u the head of the path, and puts each arc into u at the front of
// its source's exit list.
func (s *Solver[K]) extend(u int32) {
	s.reached++
	s.joined[u] = s.reached
	s.path = append(s.path, step{vertex: u, node: u})
	for _, in := range s.incoming.Into(u) {
		x, _ := s.contracted.Find(in.From)
		a, first := arc[K]{key: in.Key, to: u, index: in.Arc}, s.forest.active(x)
		if first.index == core.None {
			s.forest.insert(x, a, u)
			continue
		}
		home, _ := s.contracted.Find(first.to)
		if home == u && first.key <= a.key {
			continue // an exit list keeps only the cheapest arc to each vertex
		}
		if home != u && s.joined[home] > s.finished { // an earlier path needs no arcs
			s.exits.push(x, first)
			s.passive.push(home, x)
		}
		s.forest.replace(x, home, a, u)
	}
}

// contract turns the prefix of the path that ends at u into its new head.
func (s *Solver[K]) contract(u int32) {
	end := len(s.path) - 1
	for s.path[end].vertex != u {
		end--
	}
	prefix, node := s.path[end:], s.record.NewCycle()
	for _, v := range prefix {
		member := &s.record.Nodes[v.node]
		member.Cycle = node
		s.contracted.Add(v.vertex, member.Cost)
		// Arcs out of the cycle are self-loops, or will be before they matter.
		s.exits.clear(v.vertex)
		s.forest.delete(v.vertex)
	}
	cycle := prefix[len(prefix)-1].vertex
	for i := len(prefix) - 2; i >= 0; i-- {
		cycle = s.forest.merge(cycle, prefix[i].vertex)
	}
	for _, v := range prefix {
		s.consolidate(v.vertex, cycle)
	}
	s.path = append(s.path[:end], step{vertex: cycle, node: node})
}

// consolidate empties the passive list of v, which has just become part of cycle.
//
// The arcs from a vertex into the cycle are at the front of its exit list, and all
// but one of them are passive. So deleting the dearer of the first two, once for
// each passive arc, leaves the cheapest. No arc needs to be looked up.
func (s *Solver[K]) consolidate(v, cycle int32) {
	for _, x := range s.passive.all(v) {
		if source, _ := s.contracted.Find(x); source == cycle {
			continue // the arc went when x's exit list was cleared
		}
		if second := s.exits.pop(x); s.forest.cost(second) < s.forest.cost(s.forest.active(x)) {
			s.forest.replace(x, cycle, second, cycle)
		}
	}
	s.passive.clear(v)
}
