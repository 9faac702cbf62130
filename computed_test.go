package arbor_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/tests/oracle"
)

// computedFrom returns a graph that takes its weights from a function. It spoils those
// that are over the limit, as Fill may.
func computedFrom[W arbor.Weight](n int, bothWays bool, weight func(u, v int) (W, bool)) arbor.Computed[W] {
	return arbor.Computed[W]{Vertices: n, BothWays: bothWays, Fill: func(t *arbor.Tile[W]) error {
		cell := func(u, v int32) (W, bool) {
			w, exists := weight(int(u), int(v))
			if t.Limited && w > t.Limit {
				w = t.Limit
			}
			return w, !exists
		}
		for i, u := range t.Sources {
			for j, v := range t.Targets {
				at := i*len(t.Targets) + j
				if t.Weights[at], t.Absent[at] = cell(u, v); t.Back != nil {
					t.Back[at], t.BackAbsent[at] = cell(v, u)
				}
			}
		}
		return nil
	}}
}

// asMatrix turns a case into one on a matrix. Of parallel arcs it keeps the last.
func asMatrix[W arbor.Weight](c oracle.Case[W]) (arbor.Matrix[W], arbor.Problem) {
	g, isList := c.Input.(arbor.Graph[W])
	if !isList {
		return c.Input.(arbor.Matrix[W]), c.Problem
	}
	n, p := g.Vertices, c.Problem
	m := arbor.Matrix[W]{Vertices: n, Weights: make([]W, n*n), Absent: slices.Repeat([]bool{true}, n*n)}
	cell := func(index int) int { return int(g.Arcs[index].From)*n + int(g.Arcs[index].To) }
	for index, a := range g.Arcs {
		m.Weights[cell(index)], m.Absent[cell(index)] = a.Weight, false
	}
	for _, list := range [][]int{p.Require, p.Forbid} {
		for i, index := range list {
			list[i] = cell(index)
		}
	}
	return m, p
}

func passVariants() []variant {
	var all []variant
	for _, side := range []int{0, 1, 4} {
		all = append(all, variant{arbor.Auto, &core.Probe{Force: core.Passes, Grain: side}})
	}
	return append(all, variant{arbor.Auto, new(core.Probe)}, variant{arbor.GGST, new(core.Probe)})
}

func TestComputedLikeStored(t *testing.T) {
	forWeights(t, passVariants, likeStored(oracle.Draw[int], 6), likeStored(oracle.Draw[int32], 20), likeStored(oracle.Draw[int64], 12),
		likeStored(oracle.Draw[float32], 8), likeStored(oracle.Draw[float64], 14))
}

func TestComputedMasksLikeStored(t *testing.T) {
	rapid.Check(t, likeStored(oracle.DrawMasked[float64], 9)(passVariants()))
}

func likeStored[W arbor.Weight](draw func(*rapid.T, int) oracle.Case[W], vertices int) property {
	return each(func(t *rapid.T, variants []variant) {
		m, p := asMatrix(draw(t, vertices))
		n := m.Vertices
		// Some vertices become copies of the first, which need not make them its cheapest sources.
		copies := rapid.IntRange(0, 2).Draw(t, "copies")
		original := func(v int) int { return v * min(1, max(0, v-copies)) }
		g := computedFrom(n, rapid.Bool().Draw(t, "both ways"), func(u, v int) (W, bool) {
			if u, v = original(u), original(v); u == v {
				return 0, true
			}
			return m.Weights[u*n+v], m.Absent == nil || !m.Absent[u*n+v]
		})
		for v := range n {
			g.Twins = append(g.Twins, int32(original(v)))
		}
		stored, err := g.Matrix(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		want, wantErr := solveChecked(t, new(arbor.Solver[W]), oracle.Case[W]{Input: stored, Problem: p}, variant{arbor.Edmonds, new(core.Probe)}, 1)
		for _, v := range variants {
			c := oracle.Case[W]{Input: g, Problem: p}
			tree, err := solveChecked(t, new(arbor.Solver[W]), c, v, 1)
			if !sameFailure(err, wantErr) {
				t.Fatalf("%v: error %v, want %v\n%+v %+v", v, err, wantErr, stored, p)
			}
			if err == nil && (!sameWeight[W](g, oracle.Incoming(tree, n), oracle.Incoming(want, n)) || arbor.Verify(stored, tree.Certificate) != nil) {
				t.Fatalf("%v: weight %v, want %v\n%+v %+v", v, tree.Weight, want.Weight, stored, p)
			}
			if again, _ := solveChecked(t, new(arbor.Solver[W]), c, v, 3); !reflect.DeepEqual(again, tree) {
				t.Fatalf("%v: three threads give %+v, and one gives %+v", v, again, tree)
			}
		}
	})
}

// sameFailure compares errors. Where required arcs conflict in several ways, any will do.
func sameFailure(a, b error) bool {
	conflicts := func(err error) bool {
		infeasible, ok := errors.AsType[*arbor.InfeasibleError](err)
		return ok && len(infeasible.Conflict) > 0
	}
	return reflect.DeepEqual(a, b) || conflicts(a) && conflicts(b)
}

// The counts are of work and memory, so they do not depend on the machine.
func TestComputedShapes(t *testing.T) {
	const n, side = 640, 16
	r := rand.New(rand.NewPCG(1, 2))
	x, y := r.Perm(n), r.Perm(n)
	plane := func(u, v int) int64 { return int64(math.Hypot(float64(x[u]-x[v]), float64(y[u]-y[v]))) }
	noise := func(u, v int) int64 { return int64(rand.NewPCG(uint64(u), uint64(v)).Uint64() >> 44) }
	for _, c := range []struct {
		name   string
		passes float64
		weight func(u, v int) int64
	}{
		{"symmetric", 1.2, plane},
		{"symmetric with a price for each target", 1.3, func(u, v int) int64 { return plane(u, v) + int64(x[v]) }},
		{"all equal", 1.3, func(int, int) int64 { return 7 }},
		{"random", 6, noise},
		{"nearly symmetric", 7, func(u, v int) int64 { return plane(u, v) + noise(u, v)%20 }},
		{"a few sources cheapest for all", 7, func(u, v int) int64 { return noise(u, v) + int64(min(x[u]/4, 1))<<21 }},
		{"nested cycles", 3, func(u, v int) int64 { return int64(max(x[u], x[v])) }},
		{"nested one-way cycles", 7, func(u, v int) int64 { return int64(max(x[u]-x[v], n*(x[v]-x[u]-1))) }},
	} {
		for _, p := range []arbor.Problem{{}, {Roots: []int{5}}} {
			g := computedFrom(n, true, func(u, v int) (int64, bool) { return c.weight(u, v), true })
			probe := &core.Probe{Grain: side}
			tree, err := arbor.Solve(t.Context(), g, p, arbor.Certify(), core.Probed[arbor.Option](probe))
			if err != nil {
				t.Fatal(err)
			}
			passes := float64(probe.Visited) / (n * (n + side) / 2)
			t.Logf("%s: %.2f passes, %d solves, %d arcs a vertex", c.name, passes, probe.Solves, probe.Kept/n)
			if err := arbor.Verify(g, tree.Certificate); err != nil || probe.Taken&core.Passes == 0 || passes > c.passes || probe.Kept > 60*n {
				t.Errorf("%s, %+v: %v after %.2f passes with %d arcs a vertex", c.name, p, err, passes, probe.Kept/n)
			}
		}
	}
}

// line has its vertices on a line. All but the first and the last are twins, which keeps
// a solve short however many there are.
func line(n int) arbor.Computed[int64] {
	place := func(v int) int64 { return int64(min(v, 1) + v/(n-1)) }
	g := computedFrom(n, true, func(u, v int) (int64, bool) { return max(place(u)-place(v), place(v)-place(u)), true })
	g.Twins = slices.Repeat([]int32{1}, n)
	g.Twins[0], g.Twins[n-1] = 0, int32(n-1)
	return g
}

func TestComputedBeyondAMatrix(t *testing.T) {
	if strconv.IntSize == 32 {
		t.Skip("the indices need 64 bits")
	}
	n := 70000
	g, last := line(n), n-1
	required, forbidden := last*n+(last-1), (last-1)*n
	tree, err := arbor.Solve(t.Context(), g, arbor.Problem{Roots: []int{last}, Require: []int{required}, Forbid: []int{forbidden}}, arbor.Certify())
	if err != nil || tree.Weight != 2 || tree.Arc(last-1) != required || tree.Certificate.Arcs[last-1] != required || slices.Contains(tree.Arcs(), forbidden) {
		t.Fatalf("got %v, %v", tree.Weight, err)
	}
	_, stored := arbor.Forest(g, arbor.Using(arbor.GGST))
	_, costs := arbor.ReducedCosts(g, tree.Certificate)
	var ranked error
	for _, ranked = range arbor.Rank(t.Context(), g, arbor.Problem{}) {
		break
	}
	for _, err := range []error{stored, costs, ranked} {
		if !errors.Is(err, arbor.ErrTooLarge) || !strings.Contains(err.Error(), "whole matrix") {
			t.Errorf("got %v, want to hear that the whole matrix is needed", err)
		}
	}
}

func TestComputedFailures(t *testing.T) {
	const n = 600
	good := computedFrom(n, false, func(u, v int) (float64, bool) { return float64((u*31 + v*17) % 101), true })
	tree, err := arbor.Forest(good, arbor.Certify())
	if err != nil {
		t.Fatal(err)
	}
	changed := func(w float64) arbor.Computed[float64] {
		return computedFrom(n, false, func(u, v int) (float64, bool) {
			if u == 400 && v == 3 {
				return w, true
			}
			return float64((u*31 + v*17) % 101), true
		})
	}
	if fault, ok := errors.AsType[*arbor.VerifyError](arbor.Verify(changed(-5), tree.Certificate)); !ok || fault.Arc != 400*n+3 {
		t.Errorf("a cheaper arc gives %v", fault)
	}
	for _, w := range []float64{math.NaN(), math.Inf(-1)} {
		_, solved := arbor.Arborescence(changed(w), 3)
		for _, err := range []error{solved, arbor.Verify(changed(w), tree.Certificate)} {
			if bad, ok := errors.AsType[*arbor.ArcError](err); !ok || bad.Arc != 400*n+3 {
				t.Errorf("the weight %v gives %v", w, err)
			}
		}
	}
	broken := arbor.Computed[float64]{Vertices: n, Fill: func(*arbor.Tile[float64]) error { return errors.ErrUnsupported }}
	if _, err := arbor.Forest(broken); !errors.Is(err, errors.ErrUnsupported) || !errors.Is(arbor.Verify(broken, tree.Certificate), errors.ErrUnsupported) {
		t.Errorf("the error of Fill became %v", err)
	}
	for _, g := range []arbor.Computed[float64]{{Vertices: 2}, {Vertices: 2, Fill: good.Fill, Twins: []int32{1, 1}}} {
		if _, err := arbor.Forest(g); !errors.Is(err, arbor.ErrInvalidGraph) {
			t.Errorf("got %v for a malformed graph", err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := arbor.Solve(ctx, good, arbor.Problem{}, arbor.Progress(func(int, float64) { cancel() })); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling at the first report gives %v", err)
	}
}

// Each cycle of this graph makes another arc the best way into the next, so bars keep rising.
func TestPassesDoNotMountUp(t *testing.T) {
	const n = 1200
	times := make([]int8, n*n)
	weight := func(u, v int) (int64, bool) {
		if times[u*n+v]++; u < v {
			return int64((v - u) * (v - u)), true
		}
		return int64(u*n - 3*v), true
	}
	for _, p := range []arbor.Problem{{}, {Roots: []int{n / 2}}} {
		clear(times)
		g := computedFrom(n, len(p.Roots) > 0, weight)
		small, err := arbor.Solve(t.Context(), g, p)
		if most := slices.Max(times); err != nil || most > 10 {
			t.Fatalf("%+v: error %v, and a weight was computed %d times", p, err, most)
		}
		passes, asIfLarge := 0, core.Probed[arbor.Option](&core.Probe{Force: core.Passes})
		large := proved(t.Context(), t, g, p, asIfLarge, arbor.Progress(func(pass int, _ float64) { passes = pass }))
		if large.Weight != small.Weight || passes <= 7 || passes > 12 {
			t.Errorf("%+v: weights %d and %d, the latter in %d passes", p, small.Weight, large.Weight, passes)
		}
	}
}
