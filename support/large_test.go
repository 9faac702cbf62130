package support_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/support"
)

func matrixOf[W arbor.Weight](n int, weight func(u, v int) W) arbor.Matrix[W] {
	m := arbor.Matrix[W]{Vertices: n, Weights: make([]W, n*n)}
	for i := range m.Weights {
		m.Weights[i] = weight(i/n, i%n)
	}
	return m
}

// listOf keeps the indices of a matrix, whose diagonal becomes self-loops.
func listOf[W arbor.Weight](m arbor.Matrix[W]) arbor.Graph[W] {
	g := arbor.Graph[W]{Vertices: m.Vertices, Arcs: make([]arbor.Arc[W], len(m.Weights))}
	for i := range g.Arcs {
		g.Arcs[i], _ = m.Arc(i)
	}
	return g
}

// computedOf makes full use of its freedom to stop at the limit.
func computedOf[W arbor.Weight](m arbor.Matrix[W]) arbor.Computed[W] {
	return arbor.Computed[W]{Vertices: m.Vertices, Fill: func(t *arbor.Tile[W]) error {
		for i := range t.Weights {
			if t.Weights[i] = m.Weights[int(t.Sources[i/len(t.Targets)])*m.Vertices+int(t.Targets[i%len(t.Targets)])]; t.Limited {
				t.Weights[i] = min(t.Weights[i], t.Limit)
			}
		}
		return nil
	}}
}

var problems = []arbor.Problem{
	{}, {Forest: true, Maximize: true}, {Branching: true}, {Roots: []int{3}}, {Roots: []int{0, 5}, Reachable: true},
	{Roots: []int{2}, SingleChild: true}, {Roots: []int{0}, Require: []int{7}, Forbid: []int{8}},
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sameDistribution(t *testing.T, what string, got, want *support.Distribution) {
	t.Helper()
	for arc, p := range want.Probabilities() {
		if !near(got.Probability(arc), p) {
			t.Fatalf("%s: arc %d has %v, want %v", what, arc, got.Probability(arc), p)
		}
	}
	if !near(got.LogPartition, want.LogPartition) || !near(got.Entropy, want.Entropy) {
		t.Fatalf("%s: totals %v and %v, want %v and %v", what, got.LogPartition, got.Entropy, want.LogPartition, want.Entropy)
	}
}

func TestCayleysFormula(t *testing.T) {
	for _, n := range []int{2, 3, 10, 33, 150} {
		g, p := matrixOf(n, func(_, _ int) int { return 7 }), arbor.Problem{Roots: []int{1}}
		want := new(big.Int).Exp(big.NewInt(int64(n)), big.NewInt(int64(n-2)), nil)
		all, optimal := must(support.Count(t.Context(), g, p, nil)), must(support.CountOptimal(t.Context(), g, p, nil))
		if all.Cmp(want) != 0 || optimal.Cmp(want) != 0 {
			t.Errorf("%d vertices: %v trees and %v optimal ones, want %v", n, all, optimal, want)
		}
	}
}

// Integer weights at a tiny temperature are as at zero, but take another path.
func TestKindsOfInputAgree(t *testing.T) {
	const n = 270
	r := rand.New(rand.NewPCG(1, 2))
	m := matrixOf(n, func(u, v int) int64 { return r.Int64N(40) - 1 + int64(min(1, max(u%9-v%9, v%9-u%9))*50) })
	for _, p := range problems {
		want := must(support.Marginals(t.Context(), listOf(m), p, 0, nil))
		sameDistribution(t, "matrix", must(support.Marginals(t.Context(), m, p, 0, nil)), want)
		sameDistribution(t, "computed", must(support.Marginals(t.Context(), computedOf(m), p, 0, nil)), want)
		cold := must(support.Marginals(t.Context(), m, p, 1e-6, nil))
		cold.LogPartition, cold.Entropy = want.LogPartition, want.Entropy
		sameDistribution(t, "cold", cold, want)
		var mantissa big.Float
		exponent := new(big.Float).SetInt(must(support.CountOptimal(t.Context(), m, p, nil))).MantExp(&mantissa)
		if f, _ := mantissa.Float64(); !near(math.Log(f)+float64(exponent)*math.Ln2, want.Entropy) {
			t.Errorf("%+v: the count is %v·2^%d, but the entropy %v", p, f, exponent, want.Entropy)
		}
		sameDistribution(t, "warm", must(support.Marginals(t.Context(), m, p, 2, nil)), must(support.Marginals(t.Context(), listOf(m), p, 2, nil)))
	}
}

// An arc's probability is also the share of the partition function that is left when it is required.
func TestConfidentScoresOnManyVertices(t *testing.T) {
	const n = 40
	r := rand.New(rand.NewPCG(3, 4))
	for _, p := range problems[:6] {
		score := confident(r)
		m := matrixOf(n, func(u, v int) float64 {
			if u/4 == v/4 {
				return -1000 + r.Float64()
			}
			return score(0)/3 + 600
		})
		d, into := must(support.Marginals(t.Context(), m, p, 1, nil)), make([]float64, n)
		for arc, probability := range d.Arcs() {
			if into[arc%n] += probability; probability > 0.2 {
				with := p
				with.Require = []int{arc}
				if want := math.Exp(must(support.Marginals(t.Context(), m, with, 1, nil)).LogPartition - d.LogPartition); !near(probability, want) {
					t.Fatalf("%+v: arc %d has %v, want %v", p, arc, probability, want)
				}
			}
		}
		for v, sum := range into {
			if len(p.Roots) > 0 && !slices.Contains(p.Roots, v) && !near(sum, 1) {
				t.Errorf("%+v: the arcs into %d add up to %v", p, v, sum)
			}
		}
	}
}

// twoWayRing has n trees from any root: one for each edge that is left out.
func twoWayRing(n int) arbor.Graph[int] {
	g := arbor.Graph[int]{Vertices: n}
	for v := range int32(n) {
		next := (v + 1) % int32(n)
		g.Arcs = append(g.Arcs, arbor.Arc[int]{From: v, To: next, Weight: 1}, arbor.Arc[int]{From: next, To: v, Weight: 1})
	}
	return g
}

func TestSparseComponentsNeedNoMatrix(t *testing.T) {
	const n = 20000
	d := must(support.Marginals(t.Context(), twoWayRing(n), arbor.Problem{Roots: []int{0}}, 0, nil))
	for v := range n - 1 {
		if want := float64(n-1-v) / n; !near(d.Probability(2*v), want) {
			t.Fatalf("the arc out of %d has %v, want %v", v, d.Probability(2*v), want)
		}
	}
	if count := must(support.Count(t.Context(), twoWayRing(1000), arbor.Problem{}, nil)); count.Int64() != 1000*1000 {
		t.Errorf("a ring of 1000 has %v rooted trees", count)
	}
}

func TestLargeComponentIsRefused(t *testing.T) {
	const n = 4000
	g, r := twoWayRing(n), rand.New(rand.NewPCG(5, 6))
	for range 40 * n {
		g.Arcs = append(g.Arcs, arbor.Arc[int]{From: r.Int32N(n), To: r.Int32N(n)})
	}
	if _, err := support.Count(t.Context(), g, arbor.Problem{}, nil); !errors.Is(err, arbor.ErrTooLarge) || !strings.Contains(err.Error(), "4000 vertices") {
		t.Errorf("got %v", err)
	}
}

func TestProgressAndCancelling(t *testing.T) {
	m := matrixOf(400, func(u, v int) float64 { return float64(u*v%7) / 7 })
	for name, work := range map[string]func(context.Context, *support.Options) error{
		"marginals": func(ctx context.Context, o *support.Options) error {
			_, err := support.Marginals(ctx, m, arbor.Problem{}, 1, o)
			return err
		},
		"count": func(ctx context.Context, o *support.Options) error {
			_, err := support.Count(ctx, m, arbor.Problem{}, o)
			return err
		},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		var calls atomic.Int32
		err := work(ctx, &support.Options{Progress: func(float64) {
			if calls.Add(1) == 20 {
				cancel()
			}
		}})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v after %d reports", name, err, calls.Load())
		}
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	const n = 200
	r := rand.New(rand.NewPCG(7, 8))
	m := matrixOf(n, func(_, _ int) float64 { return r.NormFloat64() })
	result := func(threads int) (all []float64) {
		o := &support.Options{Threads: threads}
		for _, p := range must(support.Marginals(t.Context(), m, arbor.Problem{}, 1, o)).Arcs() {
			all = append(all, p)
		}
		for tree, err := range support.Sample(t.Context(), m, arbor.Problem{}, 1, 42, o) {
			if all = append(all, must(tree, err).Weight); len(all) > n*n {
				break
			}
		}
		return all
	}
	if !slices.Equal(result(1), result(3)) {
		t.Error("one thread and three disagree")
	}
}

func TestBadArguments(t *testing.T) {
	g := twoWayRing(3)
	for _, temperature := range []float64{-1, math.NaN()} {
		if _, err := support.Marginals(t.Context(), g, arbor.Problem{}, temperature, nil); !errors.Is(err, arbor.ErrInvalidProblem) {
			t.Errorf("temperature %v: %v", temperature, err)
		}
	}
	if _, err := support.OfTree(t.Context(), g, must(arbor.Forest(g)), 0, nil); !errors.Is(err, arbor.ErrInvalidProblem) {
		t.Errorf("no certificate: %v", err)
	}
	intoRoot := matrixOf(3, func(_, v int) float64 { return []float64{math.NaN(), 1, 1}[v] })
	for name, c := range map[string]struct {
		m    arbor.Matrix[float64]
		root int
		want error
	}{
		"NaN into the root": {intoRoot, 0, arbor.ErrInvalidGraph},
		"no such root":      {intoRoot, 3, arbor.ErrInvalidProblem},
		"too few cells":     {arbor.Matrix[float64]{Vertices: 3}, 0, arbor.ErrInvalidGraph},
	} {
		if _, err := support.Marginals(t.Context(), c.m, arbor.Problem{Roots: []int{c.root}}, 1, nil); !errors.Is(err, c.want) {
			t.Errorf("%s: %v", name, err)
		}
	}
	if _, err := support.Count[float32](t.Context(), nil, arbor.Problem{}, nil); !errors.Is(err, arbor.ErrInvalidGraph) {
		t.Errorf("no graph: %v", err)
	}
}
