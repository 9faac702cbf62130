package arclist

import (
	"cmp"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
)

// Sorted holds a list of incoming arcs for each vertex, in order of source and
// with one arc per source. It merges as Tofigh and Sjölund do, like merge sort.
type Sorted[K core.Key] struct {
	lists[K]
	merged []core.Incoming[K] // scratch for Merge
}

// Load sorts the arcs into each vertex, and keeps the cheapest of parallel ones.
func (s *Sorted[K]) Load(run *core.Run, g *core.Graph[K]) error {
	s.reset(g.N)
	return s.groups.LoadEach(run, g, func(v int32, arcs []core.Incoming[K]) {
		slices.SortFunc(arcs, func(a, b core.Incoming[K]) int {
			if a.From != b.From {
				return int(a.From - b.From)
			}
			return cmp.Compare(a.Key, b.Key)
		})
		s.byVertex[v] = list[K]{arcs: slices.CompactFunc(arcs, func(a, b core.Incoming[K]) bool { return a.From == b.From })}
	})
}

// Merge unites the sets of a cycle, in O(n) time for each. It merges them in
// pairs and then pairs of pairs, so that a long cycle of short lists is cheap.
func (s *Sorted[K]) Merge(into int32, cycle []int32) {
	self := s.join(cycle)
	for _, v := range cycle {
		s.settle(&s.byVertex[v], self)
	}
	for step := 1; step < len(cycle); step *= 2 {
		for i := 0; i+step < len(cycle); i += 2 * step {
			a, b := cycle[i], cycle[i+step]
			s.merged = mergeBySource(s.merged[:0], s.byVertex[a].arcs, s.byVertex[b].arcs)
			s.store(a, []int32{a, b}, s.merged)
		}
	}
	s.byVertex[into], s.byVertex[cycle[0]] = s.byVertex[cycle[0]], s.byVertex[into]
}

// settle applies a list's offset, and drops the arcs from the cycle itself.
func (s *Sorted[K]) settle(l *list[K], self int32) {
	kept, offset := l.arcs[:0], l.offset
	for _, arc := range l.arcs {
		if s.contracted.Find(arc.From) != self {
			arc.Key -= offset
			kept = append(kept, arc)
		}
	}
	*l = list[K]{arcs: kept}
}

// mergeBySource appends two lists to out in order, with the cheaper arc from a
// source that is in both.
func mergeBySource[K core.Key](out, a, b []core.Incoming[K]) []core.Incoming[K] {
	i, j := 0, 0
	for i < len(a) && j < len(b) {
		switch x, y := a[i], b[j]; {
		case x.From < y.From:
			out, i = append(out, x), i+1
		case y.From < x.From:
			out, j = append(out, y), j+1
		case y.Key < x.Key:
			out, i, j = append(out, y), i+1, j+1
		default:
			out, i, j = append(out, x), i+1, j+1
		}
	}
	return append(append(out, a[i:]...), b[j:]...)
}
