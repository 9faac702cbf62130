package arbor_test

import (
	"context"
	"errors"
	"math/bits"
	"reflect"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/generate"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/kernel"
	"github.com/arbor/arbor/internal/tests/oracle"
)

var fromZero = arbor.Problem{Roots: []int{0}}

// proved solves a problem and fails the test unless the certificate verifies.
func proved[W arbor.Weight](ctx context.Context, t testing.TB, g arbor.Input[W], p arbor.Problem, options ...arbor.Option) *arbor.Tree[W] {
	t.Helper()
	tree, err := arbor.Solve(ctx, g, p, append(options, arbor.Certify())...)
	if err == nil {
		err = arbor.Verify(g, tree.Certificate)
	}
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

// The paper's solvers have such a test in their own package.
func TestMillionNestedCycles(t *testing.T) {
	const cycles = 1_000_000
	probe := new(core.Probe)
	tree := proved(t.Context(), t, oracle.NestedCycles(2*cycles), fromZero, core.Probed[arbor.Option](probe))
	if tree.Weight != 2*cycles+3 || probe.Depth != cycles {
		t.Errorf("weight %d with cycles nested %d deep", tree.Weight, probe.Depth)
	}
}

// The work of the tuned solver is the arcs that it loads, moves, scans or pops.
// On each shape that must stay within m log m, however the arcs are ordered.
func TestShapesTakeNearLinearWork(t *testing.T) {
	for _, shape := range oracle.Shapes() {
		t.Run(shape.Name, func(t *testing.T) {
			t.Parallel()
			g := shape.Make(1 << 17)
			for _, g := range []arbor.Graph[int64]{g, oracle.Shuffled(g)} {
				for _, p := range []arbor.Problem{fromZero, {Forest: true, Maximize: true}} {
					probe := new(core.Probe)
					tree := proved(t.Context(), t, g, p, core.Probed[arbor.Option](probe))
					m := int64(len(g.Arcs))
					if probe.Work > m*int64(bits.Len64(uint64(m))) || probe.Work == 0 && tree.Contractions > 0 {
						t.Errorf("%d operations for %d arcs and %d contractions", probe.Work, m, tree.Contractions)
					}
				}
			}
		})
	}
}

func TestLargeGraphsGiveOneAnswer(t *testing.T) {
	for name, c := range map[string]struct {
		family generate.Family
		takes  core.Strategy
	}{
		"road":      {generate.Road{Vertices: 60_000}, core.Symmetric},
		"power-law": {generate.PowerLaw{Vertices: 20_000}, core.Gather},
		"girg":      {generate.GIRG{Vertices: 2000, Degree: 300}, core.Sieve},
		"complete":  {generate.Complete{Vertices: 400}, core.Sieve},
	} {
		t.Run(name, func(t *testing.T) {
			g, err := c.family.Generate(1)
			if err != nil {
				t.Fatal(err)
			}
			floats := oracle.Reweighted(g, func(w int64) float32 { return float32(w) / 10 })
			oneAnswer(t, g, c.takes)
			oneAnswer(t, floats, c.takes)
			if name == "complete" {
				oneAnswer(t, oracle.AsMatrix(g), core.Dense)
				oneAnswer(t, oracle.AsMatrix(floats), core.Dense)
			}
		})
	}
}

// oneAnswer checks that a graph takes the strategies meant for it, and that neither
// threads nor instruction sets change a thing.
func oneAnswer[W arbor.Weight](t *testing.T, g arbor.Input[W], takes core.Strategy) {
	var probe core.Probe
	want := proved(t.Context(), t, g, arbor.Problem{Forest: true}, arbor.Threads(1), core.Probed[arbor.Option](&probe))
	if probe.Taken&takes != takes || probe.Taken&core.Exact != 0 {
		t.Errorf("%T took strategies %b, want %b", g, probe.Taken, takes)
	}
	for i, level := range kernel.Levels() { // ends on the best, which is the default
		kernel.Use(level)
		if tree, err := arbor.Forest(g, arbor.Threads(2+3*i), arbor.Certify()); err != nil || !reflect.DeepEqual(tree, want) {
			t.Errorf("%T on %d threads in %s: another answer, or error %v", g, 2+3*i, level, err)
		}
	}
}

// countdown is a context that ends once it has been asked often enough.
type countdown struct {
	context.Context
	left chan struct{}
}

func (c countdown) Err() error {
	select {
	case <-c.left:
		return nil
	default:
		return context.Canceled
	}
}

func TestCancelAtAnyPoint(t *testing.T) {
	dense, err := generate.Complete{Vertices: 300, Shape: generate.Chain}.Generate(1)
	if err != nil {
		t.Fatal(err)
	}
	for _, g := range []arbor.Input[int64]{oracle.NestedCycles(3000), dense, oracle.AsMatrix(dense)} {
		want := proved(t.Context(), t, g, fromZero)
		for _, algorithm := range arbor.Algorithms() {
			var solver arbor.Solver[int64]
			for looks := 0; ; looks += 1 + looks/2 {
				ctx := countdown{t.Context(), make(chan struct{}, looks)}
				for range looks {
					ctx.left <- struct{}{}
				}
				tree, err := solver.Solve(ctx, g, fromZero, arbor.Using(algorithm))
				if errors.Is(err, context.Canceled) {
					continue
				}
				if err != nil || tree.Weight != want.Weight || looks < 2 {
					t.Errorf("%s on %T after %d looks at the context: %v, %v", algorithm, g, looks, tree != nil && tree.Weight == want.Weight, err)
				}
				break
			}
		}
	}
}
