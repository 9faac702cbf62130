// Package binheap keeps arc sets in binary heaps, for the pq solver.
//
// Binary heaps cannot be melded, so the arcs of the smaller move into the larger
// one by one. An arc moves O(log n) times, for O(m log² n) time in all. Costs
// change through one offset per heap, applied as an arc enters or leaves.
package binheap

import (
	"math"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// moved is set in the Arc field of an arc that has changed heaps.
const moved = math.MinInt32

// Sets holds a heap of incoming arcs for each vertex.
type Sets[K core.Key] struct {
	groups core.Groups[K] // backs each heap until it outgrows its place
	heaps  []heap[K]
	probe  *core.Probe
}

// In a heap, an arc costs its Key less the offset, and arc i costs no more than
// arcs 2i+1 and 2i+2. Keys may wrap round, so only costs are compared.
type heap[K core.Key] struct {
	arcs   []core.Incoming[K]
	offset K
}

// Load builds the heaps bottom up, in O(n + m) time.
func (s *Sets[K]) Load(run *core.Run, g *core.Graph[K]) error {
	s.heaps, s.probe = mem.Resize(s.heaps, g.N), run.Probe
	return s.groups.LoadEach(run, g, func(v int32, arcs []core.Incoming[K]) {
		h := &s.heaps[v]
		*h = heap[K]{arcs: arcs}
		for i := len(arcs)/2 - 1; i >= 0; i-- {
			h.sink(i, arcs[i])
		}
	})
}

// ExtractMin removes the cheapest arc from v's set, if there is one.
func (s *Sets[K]) ExtractMin(v int32) (arc core.Incoming[K], ok bool) {
	h := &s.heaps[v]
	if len(h.arcs) == 0 {
		return arc, false
	}
	arc, last := h.arcs[0], h.arcs[len(h.arcs)-1]
	if h.arcs = h.arcs[:len(h.arcs)-1]; len(h.arcs) > 0 {
		h.sink(0, last)
	}
	arc.Key -= h.offset
	arc.Arc &^= moved
	return arc, true
}

// Subtract lowers all costs in v's set.
func (s *Sets[K]) Subtract(v int32, amount K) { s.heaps[v].offset += amount }

// Merge unites the sets of a cycle, smaller into larger.
func (s *Sets[K]) Merge(into int32, cycle []int32) {
	largest, size := into, 0
	for _, v := range cycle {
		if size += len(s.heaps[v].arcs); len(s.heaps[v].arcs) > len(s.heaps[largest].arcs) {
			largest = v
		}
	}
	all := s.heaps[largest]
	s.heaps[largest] = heap[K]{}
	if size > cap(all.arcs) {
		all.arcs = append(make([]core.Incoming[K], 0, 2*size), all.arcs...)
	}
	firstMoves := 0
	for _, v := range cycle {
		firstMoves += all.absorb(s.heaps[v])
		s.heaps[v] = heap[K]{}
	}
	s.heaps[into] = all
	if s.probe != nil {
		s.probe.Moved += firstMoves
	}
}

// absorb inserts the arcs of another heap, for which h must have room. It returns
// how many of them had never moved.
func (h *heap[K]) absorb(other heap[K]) (firstMoves int) {
	for _, arc := range other.arcs {
		if arc.Arc&moved == 0 {
			firstMoves++
		}
		arc.Arc |= moved
		arc.Key = arc.Key - other.offset + h.offset
		h.arcs = h.arcs[:len(h.arcs)+1]
		h.rise(len(h.arcs)-1, 0, arc)
	}
	return firstMoves
}

// sink puts an arc into the subtree with a hole at top. Most arcs belong near the
// leaves, so it moves the hole all the way down and lets the arc rise from there.
func (h *heap[K]) sink(top int, arc core.Incoming[K]) {
	arcs, offset, hole := h.arcs, h.offset, top
	for child := 2*hole + 1; child < len(arcs); child = 2*hole + 1 {
		if child+1 < len(arcs) && arcs[child+1].Key-offset < arcs[child].Key-offset {
			child++
		}
		arcs[hole], hole = arcs[child], child
	}
	h.rise(hole, top, arc)
}

// rise puts an arc at the hole or above it, but no higher than top.
func (h *heap[K]) rise(hole, top int, arc core.Incoming[K]) {
	arcs, offset := h.arcs, h.offset
	for hole > top {
		parent := (hole - 1) >> 1
		if arcs[parent].Key-offset <= arc.Key-offset {
			break
		}
		arcs[hole], hole = arcs[parent], parent
	}
	arcs[hole] = arc
}
