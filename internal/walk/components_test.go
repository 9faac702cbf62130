package walk

import (
	"math"
	"slices"
	"testing"

	"github.com/arbor/arbor"
)

func TestFirstVertexBreaksTies(t *testing.T) {
	g := arbor.Graph[float64]{Vertices: 7, Arcs: []arbor.Arc[float64]{
		{From: 2, To: 3}, {From: 4, To: 3}, {From: 6, To: 5}, {From: 6, To: 1}, {From: 0, To: 2, Weight: math.Inf(1)},
	}}
	count, largest := Components(g)
	if positions := Positions(largest, 7); count != 3 || !slices.Equal(positions, []int32{-1, 0, -1, -1, -1, 1, 2}) {
		t.Errorf("%d components, the largest %v at %v", count, largest, positions)
	}
	if count, largest := Components(arbor.Graph[int]{}); count != 0 || len(largest) != 0 {
		t.Errorf("the empty graph has %d components, the largest %v", count, largest)
	}
}
