package support_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/support"
)

func TestOfTreeRefusesChangedWeights(t *testing.T) {
	weights := []int64{0, 10, 12, 0, 0, 4, 0, 1, 0}
	inputs := func(weights []int64) []arbor.Input[int64] {
		list := arbor.Graph[int64]{Vertices: 3}
		for cell, w := range weights {
			list.Arcs = append(list.Arcs, arbor.Arc[int64]{From: int32(cell / 3), To: int32(cell % 3), Weight: w})
		}
		computed := arbor.Computed[int64]{Vertices: 3, Fill: func(t *arbor.Tile[int64]) error {
			for at := range t.Weights {
				t.Weights[at] = weights[3*t.Sources[at/len(t.Targets)]+t.Targets[at%len(t.Targets)]]
			}
			return nil
		}}
		return []arbor.Input[int64]{list, arbor.Matrix[int64]{Vertices: 3, Weights: weights}, computed}
	}
	for kind, g := range inputs(weights) {
		tree, err := arbor.Arborescence(g, 0, arbor.Certify())
		if err != nil {
			t.Fatal(err)
		}
		// The tree has cells 2 and 7. Cell 5 can get dearer without harm.
		for _, c := range []struct {
			cell  int
			by    int64
			stale bool
		}{{2, 1, true}, {7, -1, true}, {1, -5, true}, {5, 1, false}} {
			changed := slices.Clone(weights)
			changed[c.cell] += c.by
			for _, temperature := range []float64{0, 1} {
				d, err := support.OfTree(t.Context(), inputs(changed)[kind], tree, temperature, nil)
				if errors.Is(err, arbor.ErrInvalidProblem) != c.stale {
					t.Errorf("%T, %+v at T = %v: %v", g, c, temperature, err)
				} else if !c.stale && !(max(d.Probability(1)+d.Probability(7)-1, 1-d.Probability(1)-d.Probability(7)) < 1e-9) {
					t.Errorf("%T, %+v at T = %v: %v", g, c, temperature, d.Probabilities())
				}
			}
		}
	}
}
