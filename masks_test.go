package arbor_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/tests/oracle"
)

func TestMaskHidesNothing(t *testing.T) {
	const r, a, b, c = 0, 1, 2, 3
	for _, mask := range []float64{1e10, 1e17, 1e30, math.MaxFloat64} {
		g := graph(4, [3]float64{r, a, mask}, [3]float64{r, b, mask}, [3]float64{r, c, mask},
			[3]float64{a, b, 5}, [3]float64{b, a, 1}, [3]float64{b, c, 2}, [3]float64{c, b, 9})
		for _, algorithm := range arbor.Algorithms() {
			if tree := proved(t.Context(), t, g, fromZero, arbor.Using(algorithm)); !slices.Equal(tree.Arcs(), []int{4, 1, 5}) {
				t.Errorf("%s with a mask of %g: arcs %v", algorithm, mask, tree.Arcs())
			}
		}
	}
}

func TestMaskedSolvesAreExact(t *testing.T) {
	t.Run("float32", rapid.MakeCheck(solvesExactly[float32]))
	t.Run("float64", rapid.MakeCheck(solvesExactly[float64]))
}

func solvesExactly[W float32 | float64](t *rapid.T) {
	c := oracle.DrawMasked[W](t, 5)
	n, _ := c.Input.Size()
	want := oracle.Solutions(c.Input, c.Problem)
	for _, v := range variants() {
		tree, err := solveChecked(t, new(arbor.Solver[W]), c, v, 2)
		if err != nil && (len(want) == 0 || errors.Is(err, arbor.ErrOverflow) && overflows[W](want[0].Weight)) {
			continue
		}
		if err != nil || len(want) == 0 || oracle.Weigh(c.Input, oracle.Incoming(tree, n)).Cmp(want[0].Weight) != 0 {
			t.Fatalf("%v: %+v and error %v, want %v\n%+v", v, tree, err, want[:min(1, len(want))], c)
		}
	}
}

func TestMaskedRankingsAreExact(t *testing.T) {
	t.Run("float32", rapid.MakeCheck(ranksExactly[float32]))
	t.Run("float64", rapid.MakeCheck(ranksExactly[float64]))
}

func ranksExactly[W float32 | float64](t *rapid.T) {
	const most = 40
	c := oracle.DrawMasked[W](t, 5)
	n, _ := c.Input.Size()
	want, seen := oracle.Solutions(c.Input, c.Problem), map[string]bool{}
	for tree, err := range arbor.Rank(context.Background(), c.Input, c.Problem) {
		place := len(seen)
		if err != nil && (len(want) == 0 || place < len(want) && errors.Is(err, arbor.ErrOverflow) && overflows[W](want[place].Weight)) {
			return
		}
		if err != nil || place >= len(want) {
			t.Fatalf("tree %d of %d: %v\n%+v", place, len(want), err, c)
		}
		arcs := oracle.Incoming(tree, n)
		if seen[fmt.Sprint(arcs)] || oracle.Weigh(c.Input, arcs).Cmp(want[place].Weight) != 0 {
			t.Fatalf("tree %d is %v; want a new one like %v\n%+v", place, arcs, want[place].Arcs, c)
		}
		if seen[fmt.Sprint(arcs)] = true; len(seen) == most {
			return
		}
	}
	if len(seen) != len(want) {
		t.Fatalf("%d trees, want %d\n%+v", len(seen), len(want), c)
	}
}

// A mask of -1e30 must give the heads that one of -1e6 gives, which leaves small whole
// scores exact.
func TestMaskedDecodingIsExact(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for round := range 400 {
		n, share := 2+r.IntN(30), r.Float64()
		mild, harsh := make([]float32, n*n), make([]float32, n*n)
		for i := range mild {
			if mild[i] = float32(r.IntN(1000)); i < n || r.Float64() < share {
				mild[i], harsh[i] = -1e6, -1e30
			} else {
				harsh[i] = mild[i]
			}
		}
		d := arbor.Decoder[float32]{SingleChild: round%2 == 0}
		score := func(scores []float32) (total float64) {
			heads := make([]int, n)
			if err := d.Decode(scores, heads); err != nil {
				t.Fatal(err)
			}
			for v, head := range heads[1:] {
				total += float64(mild[head*n+v+1])
			}
			return total
		}
		if got, want := score(harsh), score(mild); got != want {
			t.Fatalf("round %d: the heads score %v, want %v", round, got, want)
		}
	}
}

func TestOrdinaryInputIsNotSolvedTwice(t *testing.T) {
	const n = 60
	var r *rand.Rand
	for name, weight := range map[string]func(from int) float64{
		"normal":        func(int) float64 { return r.NormFloat64() },
		"probabilities": func(int) float64 { return -math.Exp(-40 * r.Float64()) },
		"unused masks": func(from int) float64 {
			return []float64{r.Float64() + float64(1/(from+1)), 1e30}[min(from, r.IntN(2))]
		},
		"root arcs 1e9":  func(from int) float64 { return []float64{1e9, float64(1 + r.IntN(20))}[min(from, 1)] },
		"all very large": func(int) float64 { return 1e300 * r.Float64() },
	} {
		r = rand.New(rand.NewPCG(4, 4))
		g := arbor.Matrix[float64]{Vertices: n, Weights: make([]float64, n*n)}
		for i := range g.Weights {
			g.Weights[i] = weight(i / n)
		}
		var probe core.Probe
		if tree := proved(t.Context(), t, g, fromZero, core.Probed[arbor.Option](&probe)); probe.Taken&core.Exact != 0 || tree.Contractions == 0 {
			t.Errorf("%s: strategies %b and %d contractions", name, probe.Taken, tree.Contractions)
		}
	}
}

// Weights that no tree can have must not hide that the others lie in tiers.
func TestUselessArcsLeaveTiersApart(t *testing.T) {
	const r, a, b, spare = 0, 1, 2, 3
	for name, c := range map[string]struct {
		from, to float64
		forbid   bool
		problem  arbor.Problem
	}{
		"into the root":       {from: a, to: r, problem: fromZero},
		"forbidden":           {from: r, to: a, problem: fromZero, forbid: true},
		"beside a required":   {from: a, to: spare, problem: arbor.Problem{Roots: []int{r}, Require: []int{4}}},
		"from the unreached":  {from: spare + 1, to: a, problem: arbor.Problem{Roots: []int{r}, Reachable: true}},
		"dearer and parallel": {from: a, to: b, problem: fromZero},
		"from a dead end":     {from: spare, to: a, problem: fromZero},
		"with a single child": {from: a, to: r, problem: arbor.Problem{Roots: []int{r}, SingleChild: true}},
	} {
		for _, pair := range [][2]float64{{1, 5}, {5, 1}} {
			arcs, p := [][3]float64{{r, a, 1e30}, {r, b, 1e30}, {a, b, pair[0]}, {b, a, pair[1]}, {a, spare, 0}}, c.problem
			for weight := 1e3; weight < 1e29; weight *= 1e3 {
				if c.forbid {
					p.Forbid = append(p.Forbid, len(arcs))
				}
				arcs = append(arcs, [3]float64{c.from, c.to, weight})
			}
			g := graph(int(max(spare, c.from))+1, arcs...)
			want := oracle.Solutions(g, p)
			if tree := proved(t.Context(), t, g, p); !slices.Equal(oracle.Incoming(tree, g.Vertices), want[0].Arcs) {
				t.Errorf("%s: arcs %v, want %v", name, tree.Arcs(), want[0].Arcs)
			}
			place := 0
			for tree, err := range arbor.Rank(t.Context(), g, p) {
				if err != nil || oracle.Weigh(g, oracle.Incoming(tree, g.Vertices)).Cmp(want[place].Weight) != 0 {
					t.Fatalf("%s: tree %d is %v, %v", name, place, tree, err)
				}
				place++
			}
		}
	}
}

// Beside a weight near the largest float, keys are scaled down, and the least floats become zero.
func TestCertificatesKeepTheLeastFloatsBesideTheLargest(t *testing.T) {
	const least = math.SmallestNonzeroFloat64
	g := arbor.Graph[float64]{Vertices: 3, Arcs: []arbor.Arc[float64]{
		{From: 1, To: 2, Weight: least}, {From: 2, To: 1, Weight: least},
		{From: 0, To: 1, Weight: 9 * least}, {From: 0, To: 2, Weight: math.MaxFloat64},
	}}
	if tree := proved(t.Context(), t, g, fromZero); !slices.Contains(tree.Certificate.Values, 8*least) {
		t.Errorf("no cycle has the value %v among %v", 8*least, tree.Certificate.Values)
	}
}
