package walk

import (
	"math"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/system/mem"
)

// This file finds the weakly connected components of a graph: the parts that
// hang together if arcs may be followed either way.

// Components returns the number of components, and the vertices of the largest in
// increasing order. Of two as large, that is the one with the first vertex. An
// infinite weight is no arc. It needs at most eight bytes a vertex. Weights that
// cannot be computed count as missing.
func Components[W arbor.Weight](g arbor.Input[W]) (count int, largest []int32) {
	n, _ := g.Size()
	if n == 0 {
		return 0, nil
	}
	s := sets(mem.Filled(nil, n, int32(-1)))
	count = n
	for _, arc := range Arcs(g, new(error)) {
		if !math.IsInf(float64(arc.Weight), 0) {
			if a, b := s.first(arc.From), s.first(arc.To); a != b {
				a, b = min(a, b), max(a, b)
				s[a], s[b] = s[a]+s[b], a
				count--
			}
		}
	}
	best := int32(0)
	for v := range int32(n) {
		if s[v] < s[best] {
			best = v
		}
	}
	largest = make([]int32, 0, -s[best])
	for v := range int32(n) {
		if s.first(v) == best {
			largest = append(largest, v)
		}
	}
	return count, largest
}

// Positions returns for each of n vertices its position among those kept, or -1.
func Positions(kept []int32, n int) []int32 {
	positions := mem.Filled(nil, n, int32(-1))
	for i, v := range kept {
		positions[v] = int32(i)
	}
	return positions
}

// sets holds for each vertex an earlier one of its set, or minus the size of the
// set if it is the first.
type sets []int32

func (s sets) first(v int32) int32 {
	for s[v] >= 0 {
		if grandparent := s[s[v]]; grandparent >= 0 {
			s[v] = grandparent
		}
		v = s[v]
	}
	return v
}
