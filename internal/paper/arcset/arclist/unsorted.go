package arclist

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// Unsorted holds a list of incoming arcs for each vertex, and merges as LEMON
// does: through one reused array that collects the cheapest arc per source.
type Unsorted[K core.Key] struct {
	lists[K]
	collected []core.Incoming[K]
	place     []int32 // by source: its index in collected; None between merges
}

// Load builds the lists in O(n + m) time.
func (s *Unsorted[K]) Load(run *core.Run, g *core.Graph[K]) error {
	s.reset(g.N)
	s.place = mem.Filled(s.place, g.N, core.None)
	return s.groups.LoadEach(run, g, func(v int32, arcs []core.Incoming[K]) {
		s.byVertex[v] = list[K]{arcs: arcs}
	})
}

// Merge unites the sets of a cycle, in time linear in their sizes.
func (s *Unsorted[K]) Merge(into int32, cycle []int32) {
	self, collected, place := s.join(cycle), s.collected[:0], s.place
	for _, v := range cycle {
		member := s.byVertex[v]
		for _, arc := range member.arcs {
			arc.From, arc.Key = s.contracted.Find(arc.From), arc.Key-member.offset
			switch i := place[arc.From]; {
			case arc.From == self:
			case i == core.None:
				place[arc.From] = int32(len(collected))
				collected = append(collected, arc)
			case arc.Key < collected[i].Key:
				collected[i] = arc
			}
		}
	}
	for _, arc := range collected {
		place[arc.From] = core.None
	}
	s.store(into, cycle, collected)
	s.collected = collected
}
