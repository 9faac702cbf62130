package arbor_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"os"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/oracle"
)

func TestMain(m *testing.M) {
	oracle.Seed("300")
	os.Exit(m.Run())
}

// A variant is an algorithm, perhaps steered onto a path meant for large graphs.
type variant struct {
	algorithm arbor.Algorithm
	steer     core.Steer
}

func variants() []variant {
	var all []variant
	for _, algorithm := range arbor.Algorithms() {
		all = append(all, variant{algorithm: algorithm})
	}
	for _, steer := range []core.Steer{{Grain: 2}, {Grain: 16}, {Sieve: 1}, {Sieve: 3, Grain: 5}, {Dense: true}, {Dense: true, Grain: 2},
		{Blocks: true, Grain: 3}, {Blocks: true, Grain: 16}} {
		all = append(all, variant{arbor.Auto, steer})
	}
	return all
}

// solveChecked solves a case, and checks the tree and its certificate.
func solveChecked[W arbor.Weight](t *rapid.T, s *arbor.Solver[W], c oracle.Case[W], v variant, threads int) (*arbor.Tree[W], error) {
	ctx := core.WithProbe(context.Background(), &core.Probe{Steer: v.steer})
	tree, err := s.Solve(ctx, c.Input, c.Problem, arbor.Using(v.algorithm), arbor.Threads(threads), arbor.Certify())
	if err != nil {
		return nil, err
	}
	if err := errors.Join(oracle.Check(c.Input, c.Problem, tree), arbor.Verify(c.Input, tree.Certificate)); err != nil {
		t.Fatalf("%v: %v\n%+v\n%+v", v, err, c, tree.Certificate)
	}
	return tree, nil
}

// sameWeight reports whether two solutions weigh the same, up to the rounding
// of their own arcs.
func sameWeight[W arbor.Weight](g arbor.Input[W], a, b []int) bool {
	x, y, size := oracle.Weigh(g, a), oracle.Weigh(g, b), oracle.Size(g, a)+oracle.Size(g, b)
	if oracle.IsFloat[W]() {
		return oracle.Close[float64](x, y, size)
	}
	return x.Cmp(y) == 0
}

func overflows[W arbor.Weight](weight *big.Rat) bool {
	if oracle.IsFloat[W]() {
		f, _ := weight.Float64()
		return math.IsInf(float64(W(f)), 0)
	}
	return oracle.Exact(W(weight.Num().Int64())).Cmp(weight) != 0
}

// forWeights runs a property on each type of weight.
func forWeights(t *testing.T, ints, int32s, int64s, float32s, float64s func(*rapid.T)) {
	for name, property := range map[string]func(*rapid.T){
		"int": ints, "int32": int32s, "int64": int64s, "float32": float32s, "float64": float64s,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			rapid.Check(t, property)
		})
	}
}

func TestAgainstExhaustiveSearch(t *testing.T) {
	forWeights(t, exhaustive[int], exhaustive[int32], exhaustive[int64], exhaustive[float32], exhaustive[float64])
}

func exhaustive[W arbor.Weight](t *rapid.T) {
	c := oracle.Draw[W](t, 5)
	n, _ := c.Input.Size()
	solutions := oracle.Solutions(c.Input, c.Problem)
	for _, v := range variants() {
		tree, err := solveChecked(t, new(arbor.Solver[W]), c, v, 3)
		var infeasible *arbor.InfeasibleError
		switch {
		case len(solutions) == 0:
			if !errors.As(err, &infeasible) || len(infeasible.Unreached)+len(infeasible.Sources)+len(infeasible.Conflict) == 0 {
				t.Fatalf("%v: want infeasible with evidence, got %v\n%+v", v, err, c)
			}
		case overflows[W](solutions[0].Weight):
			if !errors.Is(err, arbor.ErrOverflow) {
				t.Fatalf("%v: want overflow, got %v\n%+v", v, err, c)
			}
		case err != nil:
			t.Fatalf("%v: %v\n%+v", v, err, c)
		case !sameWeight(c.Input, oracle.Incoming(tree, n), solutions[0].Arcs):
			t.Fatalf("%v: arcs %v weigh %v, but %v weigh %v\n%+v", v, tree.Arcs(), tree.Weight, solutions[0].Arcs, solutions[0].Weight.FloatString(3), c)
		}
	}
}

func TestAgainstEdmonds(t *testing.T) {
	forWeights(t, likeEdmonds[int](12), likeEdmonds[int32](24), likeEdmonds[int64](70), likeEdmonds[float32](24), likeEdmonds[float64](40))
}

// likeEdmonds reuses one Solver for each variant, so that whatever a solve
// leaves behind meets the next graph.
func likeEdmonds[W arbor.Weight](vertices int) func(*rapid.T) {
	solvers := make([]arbor.Solver[W], len(variants()))
	return func(t *rapid.T) {
		c := oracle.Draw[W](t, vertices)
		n, _ := c.Input.Size()
		want, wantErr := solveChecked(t, new(arbor.Solver[W]), c, variant{algorithm: arbor.Edmonds}, 1)
		for i, v := range variants() {
			tree, err := solveChecked(t, &solvers[i], c, v, 2)
			if !reflect.DeepEqual(err, wantErr) {
				t.Fatalf("%v: error %v, want %v\n%+v", v, err, wantErr, c)
			}
			if err == nil && !sameWeight(c.Input, oracle.Incoming(tree, n), oracle.Incoming(want, n)) {
				t.Fatalf("%v: weight %v, want %v\n%+v", v, tree.Weight, want.Weight, c)
			}
		}
	}
}

func TestThreadsDoNotChangeTheAnswer(t *testing.T) {
	forWeights(t, threadless[int], threadless[int32], threadless[int64], threadless[float32], threadless[float64])
}

func threadless[W arbor.Weight](t *rapid.T) {
	c := oracle.Draw[W](t, 40)
	v := rapid.SampledFrom(slices.DeleteFunc(variants(), func(v variant) bool { return v.algorithm != arbor.Auto })).Draw(t, "variant")
	want, wantErr := solveChecked(t, new(arbor.Solver[W]), c, v, 1)
	for _, threads := range []int{2, 7} {
		tree, err := solveChecked(t, new(arbor.Solver[W]), c, v, threads)
		if !reflect.DeepEqual(tree, want) || !reflect.DeepEqual(err, wantErr) {
			t.Fatalf("%v: %d threads give %+v, %v and one gives %+v, %v\n%+v", v, threads, tree, err, want, wantErr, c)
		}
	}
}
