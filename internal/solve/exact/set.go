package exact

import (
	"container/heap"
	"math/big"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
)

// A set is the ways into a cycle. Their reduced costs are their costs less offset.
type set[K core.Key] struct {
	entries []*entry[K] // a heap
	start   *start      // the cheapest way to start a tree in the cycle, or nil
	offset  big.Int
}

// An entry is the arcs into one vertex that may not be self-loops yet.
type entry[K core.Key] struct {
	arcs     []core.Incoming[K] // the first is the cheapest
	cost     big.Int            // of the first
	advances int
}

type start struct {
	vertex int32
	cost   big.Int
}

// union moves the smaller of two sets into the larger, and returns that.
func (s *set[K]) union(other *set[K]) *set[K] {
	if len(s.entries) < len(other.entries) {
		s, other = other, s
	}
	shift := other.offset.Sub(&s.offset, &other.offset)
	for _, e := range other.entries {
		e.cost.Add(&e.cost, shift)
		heap.Push(s, e)
	}
	if start := other.start; start != nil {
		if start.cost.Add(&start.cost, shift); s.start == nil || start.cost.Cmp(&s.start.cost) < 0 {
			s.start = start
		}
	}
	return s
}

// advance drops self-loops until the first arc is the cheapest that is none. Most
// vertices are asked only a few times, so arcs are searched before they are sorted.
func (e *entry[K]) advance(isLoop func(core.Incoming[K]) bool) {
	const searches = 8
	switch e.advances++; {
	case e.advances < searches:
		e.arcs = slices.DeleteFunc(e.arcs, isLoop)
		bringCheapest(e.arcs)
	case e.advances == searches:
		e.arcs = slices.DeleteFunc(e.arcs, isLoop)
		core.SortByKey(e.arcs)
	default:
		for len(e.arcs) > 0 && isLoop(e.arcs[0]) {
			e.arcs = e.arcs[1:]
		}
	}
}

// bringCheapest swaps a cheapest arc to the front.
func bringCheapest[K core.Key](arcs []core.Incoming[K]) {
	for i := range arcs {
		if arcs[i].Key < arcs[0].Key {
			arcs[0], arcs[i] = arcs[i], arcs[0]
		}
	}
}

// The methods of [heap.Interface].

func (s *set[K]) Len() int           { return len(s.entries) }
func (s *set[K]) Less(i, j int) bool { return s.entries[i].cost.Cmp(&s.entries[j].cost) < 0 }
func (s *set[K]) Swap(i, j int)      { s.entries[i], s.entries[j] = s.entries[j], s.entries[i] }
func (s *set[K]) Push(e any)         { s.entries = append(s.entries, e.(*entry[K])) }

func (s *set[K]) Pop() any {
	last := s.entries[len(s.entries)-1]
	s.entries = s.entries[:len(s.entries)-1]
	return last
}
