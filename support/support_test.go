package support_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/tests/oracle"
	"github.com/arbor/arbor/support"
)

func TestMain(m *testing.M) {
	oracle.Seed("400")
	os.Exit(m.Run())
}

// A truth is a distribution found by listing all solutions. Their weights are exact, so
// each chance is right to a few units in its last place.
type truth struct {
	solutions             []oracle.Solution
	chances               []float64
	arcs                  map[int]float64
	possible              int64
	logPartition, entropy float64
}

func truthOf(solutions []oracle.Solution, maximize bool, temperature float64) truth {
	t := truth{solutions: solutions, arcs: map[int]float64{}}
	sum := 0.0
	for _, s := range solutions {
		gap, chance := new(big.Rat).Sub(s.Weight, solutions[0].Weight), 1.0
		if excess, _ := gap.Float64(); gap.Sign() != 0 && !math.IsInf(temperature, 1) {
			chance = math.Exp(-math.Abs(excess) / temperature)
		}
		t.chances, sum = append(t.chances, chance), sum+chance
	}
	for i, s := range solutions {
		if t.chances[i] /= sum; t.chances[i] > 0 {
			t.possible++
			t.entropy -= t.chances[i] * math.Log(t.chances[i])
		}
		for _, arc := range s.Arcs {
			t.arcs[arc] += t.chances[i]
		}
	}
	if t.logPartition = math.Log(sum); temperature > 0 && len(solutions) > 0 {
		best, _ := solutions[0].Weight.Float64()
		if !maximize {
			best = -best
		}
		t.logPartition += best / temperature
	}
	return t
}

func near(got, want float64) bool {
	return got == want || math.Abs(got-want) <= 1e-9*max(1, math.Abs(want))
}

// check compares counts and marginals with enumeration.
func check[W arbor.Weight](t *rapid.T, c oracle.Case[W], temperatures ...float64) {
	solutions := oracle.Solutions(c.Input, c.Problem)
	for _, temperature := range temperatures {
		want := truthOf(solutions, c.Problem.Maximize, temperature)
		d, err := support.Marginals(t.Context(), c.Input, c.Problem, temperature, nil)
		switch {
		case errors.Is(err, arbor.ErrOverflow):
			return
		case len(solutions) == 0 && errors.As(err, new(*arbor.InfeasibleError)):
		case err != nil:
			t.Fatalf("T=%v, %+v: %v", temperature, c, err)
		default:
			_, arcs := c.Input.Size()
			for arc := range arcs {
				if !near(d.Probability(arc), want.arcs[arc]) {
					t.Fatalf("T=%v, %+v: arc %d has %v, want %v", temperature, c, arc, d.Probability(arc), want.arcs[arc])
				}
			}
			if !near(d.LogPartition, want.logPartition) || !near(d.Entropy, want.entropy) {
				t.Fatalf("T=%v, %+v: totals %v and %v, want %v and %v", temperature, c, d.LogPartition, d.Entropy, want.logPartition, want.entropy)
			}
		}
		if count := map[float64]func() (*big.Int, error){
			0:           func() (*big.Int, error) { return support.CountOptimal(t.Context(), c.Input, c.Problem, nil) },
			math.Inf(1): func() (*big.Int, error) { return support.Count(t.Context(), c.Input, c.Problem, nil) },
		}[temperature]; count != nil {
			if got, err := count(); err != nil || got.Cmp(big.NewInt(want.possible)) != 0 {
				t.Fatalf("T=%v, %+v: count %v, %v; want %d", temperature, c, got, err, want.possible)
			}
		}
	}
}

// reweigh returns a case with new weights.
func reweigh[V, W arbor.Weight](c oracle.Case[V], weight func(V) W) oracle.Case[W] {
	if m, ok := c.Input.(arbor.Matrix[V]); ok {
		other := arbor.Matrix[W]{Vertices: m.Vertices, Absent: m.Absent}
		for _, w := range m.Weights {
			other.Weights = append(other.Weights, weight(w))
		}
		return oracle.Case[W]{Input: other, Problem: c.Problem}
	}
	g := c.Input.(arbor.Graph[V])
	other := arbor.Graph[W]{Vertices: g.Vertices}
	for _, a := range g.Arcs {
		other.Arcs = append(other.Arcs, arbor.Arc[W]{From: a.From, To: a.To, Weight: weight(a.Weight)})
	}
	return oracle.Case[W]{Input: other, Problem: c.Problem}
}

func randomOf(t *rapid.T) *rand.Rand { return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1)) }

// confident returns scores from -1000 to 1000 that often come close to each other.
func confident(r *rand.Rand) func(int64) float64 {
	return func(int64) float64 { return float64(r.IntN(5)-2)*499 + r.NormFloat64()/2 }
}

func TestIntegers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		check(t, oracle.Draw[int64](t, 5), 0, 0.01, 1, 1e17, math.Inf(1))
		check(t, oracle.Draw[int32](t, 4), 0, 3)
	})
}

func TestFloats(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		check(t, oracle.Draw[float64](t, 5), 1e-7, 1, math.Inf(1))
		check(t, oracle.Draw[float32](t, 4), 1)
	})
}

func TestScoresSpanningThousands(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { check(t, reweigh(oracle.Draw[int64](t, 5), confident(randomOf(t))), 1) })
}

func TestMasks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		check(t, oracle.DrawMasked[float64](t, 5), 1)
		r := randomOf(t)
		mask := []float64{1e9, -1e30, 1e300}[r.IntN(3)]
		check(t, reweigh(oracle.Draw[int64](t, 5), func(int64) float64 { return []float64{0, 1, 2, mask, mask}[r.IntN(5)] }), 0, 1)
	})
}

func TestRoundingBreaksNoTie(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := randomOf(t)
		c := reweigh(oracle.Draw[int64](t, 7), func(int64) int64 { return r.Int64N(5) - 1 })
		tenths := reweigh(c, func(w int64) float64 { return float64(w) / 10 })
		thirds := reweigh(c, func(w int64) float32 { return float32(w) / 3 })
		want, _ := support.CountOptimal(t.Context(), c.Input, c.Problem, nil)
		a, errA := support.CountOptimal(t.Context(), tenths.Input, c.Problem, nil)
		b, errB := support.CountOptimal(t.Context(), thirds.Input, c.Problem, nil)
		if errA != nil || errB != nil || a.Cmp(want) != 0 || b.Cmp(want) != 0 {
			t.Fatalf("%+v: %v in tenths and %v in thirds, want %v (%v, %v)", c, a, b, want, errA, errB)
		}
	})
}

func TestSamplesFitTheDistribution(t *testing.T) {
	statistic, freedom, cases := 0.0, 0, 0 // -short leaves out most cases
	rapid.Check(t, func(t *rapid.T) {
		cases++
		r := randomOf(t)
		temperature, weight := 1.0, confident(r)
		if kind := r.IntN(3); kind < 2 {
			temperature, weight = float64(kind), func(int64) float64 { return float64(r.IntN(3)) }
		}
		c := reweigh(oracle.Draw[int64](t, 5), weight)
		want := truthOf(oracle.Solutions(c.Input, c.Problem), c.Problem.Maximize, temperature)
		if want.possible == 0 {
			return
		}
		const draws = 300
		n, _ := c.Input.Size()
		seen, count := map[string]float64{}, 0
		for tree, err := range support.Sample(t.Context(), c.Input, c.Problem, temperature, r.Uint64(), &support.Options{Threads: 1}) {
			if err == nil && count < 10 {
				err = oracle.Check(c.Input, c.Problem, tree)
			}
			if err != nil {
				t.Fatalf("%+v: %v", c, err)
			}
			seen[fmt.Sprint(oracle.Incoming(tree, n))]++
			if count++; count == draws {
				break
			}
		}
		// Solutions are pooled, rarest first, until at least five draws are expected.
		var own, got, expected, total float64
		classes := 0
		for i, s := range slices.Backward(want.solutions) {
			if times := seen[fmt.Sprint(s.Arcs)]; want.chances[i] > 1e-12 {
				got, expected, total = got+times, expected+draws*want.chances[i], total+times
			}
			if expected >= 5 || i == 0 {
				own, got, expected, classes = own+(got-expected)*(got-expected)/expected, 0, 0, classes+1
			}
		}
		if total != draws || classes > 1 && (distuv.ChiSquared{K: float64(classes - 1)}).Survival(own) < 1e-7 {
			t.Fatalf("T=%v, %+v: %v possible draws, with χ² = %v in %d classes", temperature, c, total, own, classes)
		}
		statistic, freedom = statistic+own, freedom+classes-1
	})
	if p := (distuv.ChiSquared{K: float64(freedom)}).Survival(statistic); freedom < cases*5/4 || p < 0.001 || p > 0.999 {
		t.Errorf("χ² = %v with %d degrees of freedom", statistic, freedom)
	}
}
