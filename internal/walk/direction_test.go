package walk

import (
	"testing"

	"github.com/arbor/arbor"
)

func TestOneUnequalPairGivesDirection(t *testing.T) {
	m := arbor.Matrix[float64]{Vertices: 3, Weights: []float64{0, 1, 9, 1, 0, 2, 9, 2, 0}}
	check := func(p arbor.Problem, want bool) {
		list := arbor.Graph[float64]{Vertices: m.Vertices}
		for _, a := range Arcs(m, new(error)) {
			list.Arcs = append(list.Arcs, a)
		}
		for _, g := range []arbor.Input[float64]{m, list} {
			tree, err := arbor.Solve(t.Context(), g, p)
			if err != nil || Arbitrary(g, p, tree) != want {
				t.Errorf("%T %v, %+v: want %v; error %v", g, g, p, want, err)
			}
		}
	}
	check(arbor.Problem{}, true)
	check(arbor.Problem{Forest: true, Maximize: true}, true)
	check(arbor.Problem{Branching: true}, false) // which has no arc
	check(arbor.Problem{Roots: []int{0}}, false)
	check(arbor.Problem{Forbid: []int{1}}, false)
	m.Weights[7] = 3
	check(arbor.Problem{}, false)
	m.Weights[7], m.Absent = 2, []bool{7: true, 8: false}
	check(arbor.Problem{}, false)
}

func TestParallelArcsPairUpByWeight(t *testing.T) {
	g := arbor.Graph[int64]{Vertices: 3, Arcs: []arbor.Arc[int64]{
		{From: 0, To: 1, Weight: 5}, {From: 1, To: 0, Weight: 3}, {From: 0, To: 1, Weight: 3}, {From: 1, To: 0, Weight: 5}, {From: 2, To: 1, Weight: 1},
	}}
	link := EitherWay(g, func(arc int) float64 { return float64(int(1)<<arc) / 32 })
	for arc, want := range []float64{1 + 8, 2 + 4, 2 + 4, 1 + 8, 16, 0} {
		if link(arc) != want/32 {
			t.Errorf("arc %d: got %g/32, want %g/32", arc, 32*link(arc), want)
		}
	}
}
