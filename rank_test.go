package arbor_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/generate"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/tests/oracle"
)

func TestRankAgainstEnumeration(t *testing.T) {
	forWeights(t, pooledVariants, each(ranks[int]), each(ranks[int32]), each(ranks[int64]), each(ranks[float32]), each(ranks[float64]))
}

// pooledVariants has each algorithm, with and without a pool that starts tiny.
func pooledVariants() (all []variant) {
	for _, algorithm := range arbor.Algorithms() {
		all = append(all, variant{algorithm, new(core.Probe)})
	}
	pooled := &core.Probe{Force: core.Pool}
	for _, algorithm := range arbor.Algorithms() {
		all = append(all, variant{algorithm, pooled})
	}
	return all
}

func ranks[W arbor.Weight](t *rapid.T, variants []variant) {
	const most = 60
	c := oracle.Draw[W](t, 5)
	v := rapid.SampledFrom(variants).Draw(t, "variant")
	n, _ := c.Input.Size()
	want, seen, size := oracle.Solutions(c.Input, c.Problem), map[string]bool{}, largestWeight(c.Input)
	for tree, err := range arbor.Rank(context.Background(), c.Input, c.Problem, v.options(arbor.Certify())...) {
		place := len(seen)
		if _, infeasible := errors.AsType[*arbor.InfeasibleError](err); infeasible && len(want) == 0 {
			return
		}
		if place < len(want) && errors.Is(err, arbor.ErrOverflow) && overflows[W](want[place].Weight) {
			return
		}
		if err != nil || place >= len(want) {
			t.Fatalf("tree %d of %d: %v\n%+v", place, len(want), err, c)
		}
		if err := errors.Join(oracle.Check(c.Input, c.Problem, tree), arbor.Verify(c.Input, tree.Certificate)); err != nil {
			t.Fatalf("tree %d: %v\n%+v", place, err, c)
		}
		arcs := oracle.Incoming(tree, n)
		if seen[fmt.Sprint(arcs)] || !oracle.Close[W](oracle.Weigh(c.Input, arcs), want[place].Weight, size) {
			t.Fatalf("tree %d is %v with weight %v; want a new one like %v\n%+v", place, arcs, tree.Weight, want[place].Arcs, c)
		}
		if c.Problem.Forest && len(tree.Roots) != n-len(positive(want[0].Arcs)) {
			t.Fatalf("tree %d has roots %v, want as few as %v\n%+v", place, tree.Roots, want[0].Arcs, c)
		}
		if seen[fmt.Sprint(arcs)] = true; len(seen) == most {
			return
		}
	}
	if len(seen) != len(want) || len(want) == 0 {
		t.Fatalf("%d trees and no error, want %d\n%+v", len(seen), len(want), c)
	}
}

// On a matrix the trees come from a small pool of arcs, at about two solves each, and
// must be those that all arcs give.
func TestRankFromAPool(t *testing.T) {
	const trees = 300
	for _, shape := range []generate.Family{generate.Complete{Vertices: 60}, generate.Complete{Vertices: 60, Shape: generate.Chain}} {
		list, err := shape.Generate(1)
		if err != nil {
			t.Fatal(err)
		}
		// The same order with a mask that no tree uses: that is ranked exactly, on all arcs.
		masked := oracle.Reweighted(list, func(w int64) float64 { return float64(w) })
		masked.Arcs = append(masked.Arcs, arbor.Arc[float64]{From: 1, To: 2, Weight: 1e30})
		var pooled, whole core.Probe
		got, want := rankedWeights(t, oracle.AsMatrix(list), trees, &pooled), rankedWeights(t, masked, trees, &whole)
		if !slices.Equal(got, want) || len(got) != trees {
			t.Errorf("%+v: weights %v, want %v", shape, got, want)
		}
		if pooled.Taken&core.Pool == 0 || whole.Taken&core.Pool != 0 || whole.Solves > 2*trees || pooled.Solves > 3*trees {
			t.Errorf("%+v: strategies %b in %d solves, and %b in %d", shape, pooled.Taken, pooled.Solves, whole.Taken, whole.Solves)
		}
	}
}

func rankedWeights[W arbor.Weight](t *testing.T, g arbor.Input[W], count int, probe *core.Probe) (weights []float64) {
	for tree, err := range arbor.Rank(t.Context(), g, fromZero, core.Probed[arbor.Option](probe)) {
		if err != nil {
			t.Fatal(err)
		}
		if weights = append(weights, float64(tree.Weight)); len(weights) == count {
			break
		}
	}
	return weights
}

func positive(arcs []int) (indices []int) {
	for _, index := range arcs {
		if index >= 0 {
			indices = append(indices, index)
		}
	}
	return indices
}

func largestWeight[W arbor.Weight](g arbor.Input[W]) (largest float64) {
	_, m := g.Size()
	for index := range m {
		if a, _ := g.Arc(index); !math.IsInf(float64(a.Weight), 0) {
			largest = max(largest, math.Abs(float64(a.Weight)))
		}
	}
	return largest
}
