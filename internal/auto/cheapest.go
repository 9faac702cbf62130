package auto

import (
	"sync/atomic"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
	"github.com/arbor/arbor/internal/par"
)

// chooseCheapest gives each vertex its cheapest arc, the first of equals, in one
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
		if parts == 1 {
			mem.Share(best, j.run.Threads)
		}
		mem.Fill(best, core.Node[K]{Cost: core.Top[K](), Arc: core.None})
		for first, arcs := range j.batches(parts, part) {
			for i := 0; i < len(arcs); i += mem.Ahead {
				mem.Prefetch(best, arcs, i+mem.Ahead, core.ToOffset)
				if !keepCheapest(best, arcs[i:min(len(arcs), i+mem.Ahead)], first+int32(i), j.graph.Order) {
					unfit.Store(true)
					return
				}
			}
		}
	})
	if err := j.failure(&unfit); err != nil {
		return err
	}

	s.source = j.run.Spare[:n]
	s.index.reset(n, parts)
	j.over(n, func(lo, hi int) {
		best := j.record.Nodes[lo:hi]
		for part := range parts {
			counts := s.index.counts(part)[lo:hi]
			for v, node := range table(part)[lo:hi] {
				counts[v] = node.Cycle
				if node.Cost < best[v].Cost || best[v].Arc == core.None {
					best[v] = node
				}
			}
		}
		source, root := s.source[lo:hi], j.graph.Root[lo:hi]
		for v := range best {
			if v%mem.Ahead == 0 {
				mem.Prefetch(j.graph.Arcs, best, v+mem.Ahead, core.ArcOffset)
			}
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
		if flag(key < node.Cost)|flag(arc == core.None) != 0 {
			least, arc = bits, first+int32(i)
		}
		*node = core.Node[K]{Cost: fromBits[K](least), Arc: arc, Cycle: node.Cycle + 1}
	}
	return true
}

// findCycles follows the cheapest arcs backwards. It marks as finished in
// s.visit the vertices that they lead to from a source, leaves the others
// unvisited, and lists at least one vertex of each cycle in s.cycles.
func (s *Solver[K]) findCycles(j *job[K]) {
	// Vertex v has the place v+2, and place 1 stands for all sources. A place
	// holds the place of an ancestor, or once a walk has been there, its mark.
	const shift = finished + 1
	n := j.graph.N
	up := mem.Share(j.run.Spare[n:][:n+shift], j.run.Threads)
	s.cycles = s.cycles[:0]
	up[finished] = finished
	for v, u := range s.source {
		up[v+shift] = u + shift
	}
	// Each step of a walk waits for memory, and its length cannot be predicted.
	// Jumping to the ancestor's ancestor has neither cost, and shortens the walks.
	for range 2 {
		for place := shift; place < len(up); place++ {
			up[place] = up[up[place]]
		}
	}
	var trail []int32
	for start := int32(shift); int(start) < len(up); start++ {
		place, mark := start, -start
		for trail = trail[:0]; up[place] > finished; {
			trail = append(reserve(trail, 1), place)
			place, up[place] = up[place], mark
		}
		switch up[place] {
		case finished:
			for _, place := range trail {
				up[place] = finished
			}
		case mark:
			s.cycles = append(reserve(s.cycles, 1), place-shift)
		}
	}
	s.visit = up[shift:]
	if len(s.cycles) > 0 {
		for v, mark := range s.visit {
			s.visit[v] = max(mark, unvisited)
		}
	}
}
