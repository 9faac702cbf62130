package arbor_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/oracle"
)

func TestRankAgainstEnumeration(t *testing.T) {
	forWeights(t, ranks[int], ranks[int32], ranks[int64], ranks[float32], ranks[float64])
}

func ranks[W arbor.Weight](t *rapid.T) {
	const most = 60
	c := oracle.Draw[W](t, 5)
	v := rapid.SampledFrom(variants()).Draw(t, "variant")
	n, _ := c.Input.Size()
	want, seen, size := oracle.Solutions(c.Input, c.Problem), map[string]bool{}, largestWeight(c.Input)
	probe := &core.Probe{Steer: v.steer}
	for tree, err := range arbor.Rank(core.WithProbe(context.Background(), probe), c.Input, c.Problem, arbor.Using(v.algorithm), arbor.Certify()) {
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
		if seen[fmt.Sprint(arcs)] = true; probe.Solves > 2*place+1 {
			t.Fatalf("%d solves for %d trees", probe.Solves, len(seen))
		}
		if len(seen) == most {
			return
		}
	}
	if len(seen) != len(want) || len(want) == 0 {
		t.Fatalf("%d trees and no error, want %d\n%+v", len(seen), len(want), c)
	}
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
