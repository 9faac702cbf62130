package arbor_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"os"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/tests/oracle"
)

func TestMain(m *testing.M) {
	oracle.Seed("300")
	os.Exit(m.Run())
}

// A variant is an algorithm, perhaps forced onto a path meant for large graphs.
type variant struct {
	algorithm arbor.Algorithm
	probe     *core.Probe
}

func (v variant) String() string { return fmt.Sprintf("%s, forced %b", v.algorithm, v.probe.Force) }

func (v variant) options(more ...arbor.Option) []arbor.Option {
	return append(more, arbor.Using(v.algorithm), core.Probed[arbor.Option](v.probe))
}

func tunedVariants() (all []variant) {
	for _, probe := range []core.Probe{
		{}, {Grain: 2}, {Grain: 16},
		{Force: core.Queue, Grain: 1}, {Force: core.Gather}, {Force: core.Gather, Grain: 3},
		{Force: core.Symmetric}, {Force: core.Symmetric | core.Join, Grain: 2},
		{Force: core.Sieve}, {Force: core.Sieve | core.Queue, Grain: 2},
		{Force: core.Sieve | core.Dense}, {Force: core.Sieve | core.Dense, Grain: 2},
	} {
		all = append(all, variant{arbor.Auto, &probe})
	}
	return all
}

func variants() []variant {
	all := tunedVariants()
	for _, algorithm := range arbor.Algorithms()[1:] {
		all = append(all, variant{algorithm, new(core.Probe)})
	}
	return all
}

// A property is made anew for each test, with variants of its own.
type property func(variants []variant) func(*rapid.T)

// solveChecked solves a case, and checks the tree and its certificate.
func solveChecked[W arbor.Weight](t *rapid.T, s *arbor.Solver[W], c oracle.Case[W], v variant, threads int) (*arbor.Tree[W], error) {
	tree, err := s.Solve(context.Background(), c.Input, c.Problem, v.options(arbor.Threads(threads), arbor.Certify())...)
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

// forWeights runs a property on each type of weight. It then checks that each forced
// strategy was taken, so that a test cannot pass by never reaching it.
func forWeights(t *testing.T, makeVariants func() []variant, ints, int32s, int64s, float32s, float64s property) {
	for name, property := range map[string]property{
		"int": ints, "int32": int32s, "int64": int64s, "float32": float32s, "float64": float64s,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			variants := makeVariants()
			rapid.Check(t, property(variants))
			for _, v := range variants {
				if missed := v.probe.Force &^ v.probe.Taken; missed != 0 {
					t.Errorf("%v never took %b", v, missed)
				}
			}
		})
	}
}

// each makes a property of a function that keeps nothing between cases.
func each(check func(*rapid.T, []variant)) property {
	return func(variants []variant) func(*rapid.T) { return func(t *rapid.T) { check(t, variants) } }
}

func TestAgainstExhaustiveSearch(t *testing.T) {
	forWeights(t, variants, each(exhaustive[int]), each(exhaustive[int32]), each(exhaustive[int64]), each(exhaustive[float32]), each(exhaustive[float64]))
}

func exhaustive[W arbor.Weight](t *rapid.T, variants []variant) {
	c := oracle.Draw[W](t, 5)
	n, _ := c.Input.Size()
	solutions := oracle.Solutions(c.Input, c.Problem)
	for _, v := range variants {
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
	forWeights(t, variants, likeEdmonds[int](12), likeEdmonds[int32](24), likeEdmonds[int64](70), likeEdmonds[float32](24), likeEdmonds[float64](40))
}

// likeEdmonds reuses one Solver for each variant, so that whatever a solve
// leaves behind meets the next graph.
func likeEdmonds[W arbor.Weight](vertices int) property {
	solvers := make([]arbor.Solver[W], len(variants()))
	return each(func(t *rapid.T, variants []variant) {
		c := oracle.Draw[W](t, vertices)
		n, _ := c.Input.Size()
		want, wantErr := solveChecked(t, new(arbor.Solver[W]), c, variant{arbor.Edmonds, new(core.Probe)}, 1)
		for i, v := range variants {
			tree, err := solveChecked(t, &solvers[i], c, v, 2)
			if !reflect.DeepEqual(err, wantErr) {
				t.Fatalf("%v: error %v, want %v\n%+v", v, err, wantErr, c)
			}
			if err == nil && !sameWeight(c.Input, oracle.Incoming(tree, n), oracle.Incoming(want, n)) {
				t.Fatalf("%v: weight %v, want %v\n%+v", v, tree.Weight, want.Weight, c)
			}
		}
	})
}

func TestThreadsDoNotChangeTheAnswer(t *testing.T) {
	forWeights(t, tunedVariants, each(threadless[int]), each(threadless[int32]), each(threadless[int64]), each(threadless[float32]), each(threadless[float64]))
}

func threadless[W arbor.Weight](t *rapid.T, variants []variant) {
	c := oracle.Draw[W](t, 40)
	for _, v := range variants {
		want, wantErr := solveChecked(t, new(arbor.Solver[W]), c, v, 1)
		for _, threads := range []int{2, 7} {
			tree, err := solveChecked(t, new(arbor.Solver[W]), c, v, threads)
			if !reflect.DeepEqual(tree, want) || !reflect.DeepEqual(err, wantErr) {
				t.Fatalf("%v: %d threads give %+v, %v and one gives %+v, %v\n%+v", v, threads, tree, err, want, wantErr, c)
			}
		}
	}
}
