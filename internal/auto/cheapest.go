package auto

import (
	"sync/atomic"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
	"github.com/arbor/arbor/internal/par"
)

// chooseCheapest gives each vertex its cheapest arc, the last of equals, in one
// pass that needs no index. It also fills s.source, and counts the arcs into
// each vertex for s.index.
//
// Each part of the arcs has a table of its own. A table is made of nodes whose
// Cycle field counts arcs for now, so that the first two tables fit in the
// record and its room for cycles.
func (s *Solver[K]) chooseCheapest(j *job[K]) error {
	n, m := j.graph.N, j.graph.Len()
	parts := max(1, min(j.run.Threads, m/j.grain, 1+m/(2*n)))
	s.tables = mem.Resize(s.tables, max(0, parts-2)*n)
	table := func(part int) []core.Node[K] {
		if part < 2 {
			return j.record.Nodes[part*n : (part+1)*n]
		}
		return s.tables[(part-2)*n : (part-1)*n]
	}
	var unfit atomic.Bool
	par.Do(parts, parts, func(_, part int) {
		best := table(part)
		mem.Fill(best, core.Node[K]{Cost: core.Top[K](), Arc: core.None})
		for first, arcs := range j.batches(parts, part) {
			if !keepCheapest(best, arcs, first, j.graph.Order) {
				unfit.Store(true)
				return
			}
		}
	})
	if err := j.failure(&unfit); err != nil {
		return err
	}

	s.source = mem.Resize(s.source, n)
	s.index.reset(n, parts)
	j.overVertices(func(lo, hi int) {
		best := j.record.Nodes[lo:hi]
		for part := range parts {
			counts := s.index.counts(part)[lo:hi]
			for v, node := range table(part)[lo:hi] {
				counts[v] = node.Cycle
				if node.Arc != core.None && node.Cost <= best[v].Cost {
					best[v] = node
				}
			}
		}
		source, root := s.source[lo:hi], j.graph.Root[lo:hi]
		for v := range best {
			if best[v].Cycle = core.None; root[v] || best[v].Arc == core.None {
				best[v].Cost, best[v].Arc, source[v] = 0, core.None, core.None
			} else {
				source[v] = j.graph.Arc(best[v].Arc).From
			}
		}
	})
	return nil
}

// keepCheapest reports false if it meets an unfit arc. It stores without asking
// whether the arc is better: a mispredicted branch would keep the processor
// from overlapping the cache misses of a large table.
func keepCheapest[K core.Key](best []core.Node[K], arcs []core.Arc[K], first int32, order core.Order[K]) bool {
	for i, a := range arcs {
		if uint(a.From) >= uint(len(best)) || uint(a.To) >= uint(len(best)) {
			return false
		}
		key, node := order.Key(a.Weight), &best[a.To]
		if !core.Ordinary(key) {
			if !core.Missing(key) {
				return false
			}
			if a.From != a.To {
				node.Cycle++
			}
			continue
		}
		if a.From == a.To {
			continue
		}
		bits, least, arc := bitsOf(key), bitsOf(node.Cost), node.Arc
		if key <= node.Cost {
			least, arc = bits, first+int32(i)
		}
		*node = core.Node[K]{Cost: fromBits[K](least), Arc: arc, Cycle: node.Cycle + 1}
	}
	return true
}

// findCycles follows the cheapest arcs backwards. It marks as finished in
// s.visit the vertices that they lead from a source to, leaves the others
// unvisited, and lists one vertex of each cycle in s.cycles.
func (s *Solver[K]) findCycles(n int) {
	// A walk marks its trail with its own number. Most walks end in a cycle, or
	// most in a source; those that end in a source go back and say so.
	s.visit, s.cycles = mem.Zeroed(s.visit, n), mem.Resize(s.cycles, n/2)[:0]
	visit, source := s.visit, s.source
	for start := range int32(n) {
		if visit[start] != unvisited {
			continue
		}
		walk, v := ^start, start
		for ; v != core.None && visit[v] == unvisited; v = source[v] {
			visit[v] = walk
		}
		if v == core.None || visit[v] == finished {
			for u := start; u != v; u = source[u] {
				visit[u] = finished
			}
		} else if visit[v] == walk {
			s.cycles = append(s.cycles, v)
		}
	}
	if len(s.cycles) > 0 {
		for v, mark := range visit {
			visit[v] = max(mark, unvisited)
		}
	}
}
