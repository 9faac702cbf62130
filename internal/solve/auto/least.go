package auto

import (
	"cmp"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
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
// a self-loop, if there is one. The arc stays in the set.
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
			g.arcs = g.arcs[:s.lo+s.placed]
			return arcs[0], true
		}
		s.pop(arcs)
		g.work++
	}
	g.arcs = g.arcs[:s.lo+s.placed]
	return g.purge(s, first)
}

// pop removes the top of the heap, and closes the gap with the last far arc.
func (s *set[K]) pop(arcs []core.Incoming[K]) {
	s.near, s.placed = s.near-1, s.placed-1
	siftDown(arcs[:s.near], 0, arcs[s.near], s.offset)
	arcs[s.near] = arcs[s.placed]
}

// tighten moves the arcs that have come to cost nothing from the heap of the set at
// the head to the tight ones. Where they are many, one pass does that faster than
// popping them.
func (g *grower[K]) tighten(s *set[K]) {
	if s.near == 0 {
		return
	}
	arcs := g.arcs[s.lo:]
	s.pop(arcs) // the chosen one, which will be a self-loop
	for pops := 0; s.near > 0 && arcs[0].Key == s.offset; pops++ {
		if pops > s.near/popCost {
			g.tightenAll(s, arcs)
			break
		}
		g.tight = append(reserve(g.run.Slab, g.tight, 1), tightArc{arcs[0].From, arcs[0].Arc})
		s.pop(arcs)
		g.work++
	}
	g.arcs = g.arcs[:s.lo+s.placed]
	g.foresee(arcs[:s.near])
}

func (g *grower[K]) tightenAll(s *set[K], arcs []core.Incoming[K]) {
	tight, kept := reserve(g.run.Slab, g.tight, s.near), 0
	for _, a := range arcs[:s.near] {
		isTight := flag(a.Key == s.offset)
		tight, arcs[kept] = append(tight, tightArc{a.From, a.Arc})[:len(tight)+isTight], a
		kept += 1 - isTight
	}
	gap := s.near - kept
	copy(arcs[kept:], arcs[max(s.near, s.placed-gap):s.placed])
	g.tight, g.work, s.near, s.placed = tight, g.work+int64(s.near), kept, s.placed-gap
	heapify(arcs[:kept], s.offset)
}

// purge is least by one pass over the set, which drops all self-loops. If many
// arcs remain, it divides them anew into near and far.
func (g *grower[K]) purge(s *set[K], first int32) (core.Incoming[K], bool) {
	arcs := g.arcs[s.lo:]
	kept, least := dropLoops(arcs, g.visit, first, s.offset)
	g.work += int64(len(arcs))
	arcs, g.arcs = arcs[:kept], g.arcs[:s.lo+kept]
	s.near, s.placed, s.loops = 0, 0, 0
	switch {
	case kept == 0:
		return core.Incoming[K]{}, false
	case kept <= scanned:
		return arcs[least], true
	}
	s.divide(arcs)
	return arcs[0], true
}

// dropLoops moves the arcs from vertices numbered below first to the front. It returns
// how many they are, and the position of the first of the cheapest.
func dropLoops[K core.Key](arcs []core.Incoming[K], visit []int32, first int32, offset K) (kept, least int) {
	if kept, least, ok := dropLoopsFast(arcs, visit, first, offset); ok {
		return kept, least
	}
	for _, a := range arcs {
		arcs[kept] = a
		kept += flag(visit[a.From] < first)
	}
	return kept, leastOf(arcs[:kept], offset)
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
	heapify(arcs[:near], offset)
}
