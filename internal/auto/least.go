package auto

import (
	"cmp"
	"slices"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
)

const (
	// scanned is the size up to which a set is searched and has no heap.
	scanned = 24
	// popCost is roughly how many arcs can be purged in the time of one pop. So a
	// purge is paid for by popping that share of a set, and no more need be near.
	popCost = 16
	// pivotSample is how many arcs a pivot is chosen from.
	pivotSample = 8 * popCost
)

// least returns the cheapest arc on the stack of the set at the head that is not
// a self-loop, if there is one. The arc stays: by the time the set is looked at
// again, it is a self-loop.
func (g *grower[K]) least(s *set[K], first int32) (core.Incoming[K], bool) {
	arcs := g.arcs[s.lo:]
	if len(arcs) <= scanned || len(arcs) > 2*s.placed {
		return g.purge(s, first)
	}
	for pivot := rank(s.pivot, s.offset); s.placed < len(arcs); s.placed++ {
		if a := arcs[s.placed]; rank(a.Key, s.offset) <= pivot {
			arcs[s.placed], arcs[s.near] = arcs[s.near], a
			siftUp(arcs, s.near, s.offset)
			s.near++
		}
	}
	for ; s.near > 0 && int(s.loops) <= s.placed/popCost; s.loops++ {
		if g.visit[arcs[0].From] < first {
			if g.arcs = g.arcs[:s.lo+s.placed]; g.scattered {
				next := arcs[1:min(s.near, 1+arity)] // one of these comes to the top next
				mem.Prefetch(g.visit, next, 0, core.FromOffset)
				g.foresee(next)
			}
			return arcs[0], true
		}
		s.near, s.placed, g.work = s.near-1, s.placed-1, g.work+1
		siftDown(arcs[:s.near], 0, arcs[s.near], s.offset)
		arcs[s.near] = arcs[s.placed]
	}
	g.arcs = g.arcs[:s.lo+s.placed]
	return g.purge(s, first)
}

// purge is least by one pass over the set, which drops all self-loops. If many
// arcs remain, it divides them anew into near and far.
func (g *grower[K]) purge(s *set[K], first int32) (core.Incoming[K], bool) {
	arcs, visit := g.arcs[s.lo:], g.visit
	g.work += int64(len(arcs))
	kept := 0
	for _, a := range arcs {
		arcs[kept] = a
		kept += flag(visit[a.From] < first)
	}
	arcs, g.arcs = arcs[:kept], g.arcs[:s.lo+kept]
	s.near, s.placed, s.loops = 0, 0, 0
	switch {
	case kept == 0:
		return core.Incoming[K]{}, false
	case kept <= scanned:
		return arcs[leastOf(arcs, s.offset)], true
	}
	s.divide(arcs)
	return arcs[0], true
}

// divide makes a heap of the cheapest arcs of a large set, which stays in the
// cache where one of all would not. If the sample misleads, all arcs are near.
func (s *set[K]) divide(arcs []core.Incoming[K]) {
	offset, near := s.offset, 0
	if len(arcs) >= 8*pivotSample {
		var sample [pivotSample]K
		for i := range sample {
			sample[i] = arcs[i*(len(arcs)/pivotSample)].Key
		}
		slices.SortFunc(sample[:], func(a, b K) int { return cmp.Compare(rank(a, offset), rank(b, offset)) })
		s.pivot = sample[pivotSample/popCost]
		for i, pivot := 0, rank(s.pivot, offset); i < len(arcs); i++ {
			if a := arcs[i]; rank(a.Key, offset) <= pivot {
				arcs[i], arcs[near] = arcs[near], a
				near++
			}
		}
	}
	if near <= len(arcs)/popCost/4 {
		near, s.pivot = len(arcs), arcs[0].Key
		for _, a := range arcs {
			if rank(a.Key, offset) > rank(s.pivot, offset) {
				s.pivot = a.Key
			}
		}
	}
	s.near, s.placed = near, len(arcs)
	for i := (near - 2) / arity; i >= 0; i-- {
		siftDown(arcs[:near], i, arcs[i], offset)
	}
}
