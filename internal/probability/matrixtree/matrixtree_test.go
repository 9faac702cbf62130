package matrixtree

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/arbor/arbor/internal/solve/core"
)

// randomGroup returns a strongly connected group whose weights are powers of two, with
// exponents up to the given span. Its arcs are ordered by target.
func randomGroup(r *rand.Rand, n, degree, span int, single bool) (g *Group, weights []Number, integers []*big.Int) {
	g = &Group{Vertices: n, Single: single}
	for v := range int32(n) {
		parents := []int32{(v + 1) % int32(n)}
		if v%3 == 0 {
			parents = append(parents, int32(n))
		}
		for range degree {
			parents = append(parents, r.Int32N(int32(n)))
		}
		for _, u := range slices.DeleteFunc(parents, func(u int32) bool { return u == v }) {
			exponent := r.IntN(span + 1)
			g.Arcs, weights = append(g.Arcs, Arc{u, v}), append(weights, Number{1, bias + int64(exponent)})
			integers = append(integers, new(big.Int).Lsh(big.NewInt(1), uint(exponent)))
		}
	}
	return g, weights, integers
}

// The sum is linear in each weight, so doubling one adds its arc's share.
func TestProbabilitiesEqualExactArithmetic(t *testing.T) {
	r, run := rand.New(rand.NewPCG(1, 2)), &Run{Context: t.Context(), Threads: 2}
	var solver Solver
	var counter Counter
	for i, c := range []struct{ n, degree, span int }{{1, 0, 9}, {2, 1, 3000}, {13, 9, 5}, {12, 3, 2900}, {21, 2, 400}, {90, 1, 9}, {70, 1, 300}} {
		for _, single := range []bool{false, true} {
			g, weights, integers := randomGroup(r, c.n, c.degree, c.span, single)
			if _, err := solver.Solve(run, g, weights, false); err != nil {
				t.Fatal(err)
			}
			sum := func() *big.Int {
				sums, err := counter.Count(run, g, integers, false)
				if err != nil {
					t.Fatal(err)
				}
				return sums[0]
			}
			whole := sum()
			for _, j := range r.Perm(len(g.Arcs))[:min(len(g.Arcs), 6)] {
				integers[j].Lsh(integers[j], 1)
				want, _ := new(big.Rat).SetFrac(new(big.Int).Sub(sum(), whole), whole).Float64()
				integers[j].Rsh(integers[j], 1)
				if got := weights[j].Times(solver.Gradient(g.Arcs[j])).Float(); math.Abs(got-want) > 1e-12 {
					t.Errorf("case %d, single %v: arc %d has %v, want %v", i, single, j, got, want)
				}
			}
		}
	}
}

func TestVectorKernelsGiveTheSameBits(t *testing.T) {
	if !vector {
		t.Skip("there are none on this processor")
	}
	hasAVX512 := avx512
	defer func() { vector, avx512 = true, hasAVX512 }()
	r, run := rand.New(rand.NewPCG(3, 4)), &Run{Context: t.Context(), Threads: 1}
	powers := []float64{0, math.Inf(-1), leastPower, leastPower - 1e-9}
	for range 4000 {
		powers = append(powers, -720*r.Float64())
	}
	var results [3][]float64
	for i := range results {
		vector, avx512 = i > 0, i > 1 && hasAVX512
		results[i] = slices.Clone(powers)
		exponentiate(results[i])
		for _, n := range []int{1, 3, 4, 7, 8, 11, 12, 20, 41, 430} {
			var solver Solver
			g, weights, _ := randomGroup(rand.New(rand.NewPCG(5, 6)), n, n, 20, n%2 == 0)
			if _, err := solver.Solve(run, g, weights, false); err != nil {
				t.Fatal(err)
			}
			results[i] = append(results[i], solver.dense.gradient...)
		}
	}
	if !slices.Equal(results[0], results[1]) || !slices.Equal(results[0], results[2]) {
		t.Error("the results differ")
	}
	for i, x := range powers {
		if want := math.Exp(x); x >= leastPower && math.Abs(results[0][i]-want) > 1e-15*want {
			t.Errorf("exp(%v) = %v, want %v", x, results[0][i], want)
		}
	}
}

// Walks would find most of these trees, so halving is called directly.
func TestHalvingDrawsFairly(t *testing.T) {
	const n, draws = 5, 20000
	r, run := rand.New(rand.NewPCG(7, 8)), &Run{Context: t.Context(), Threads: 1}
	g, weights, _ := randomGroup(r, n, 2, 2, false)
	sum, err := new(Solver).Solve(run, g, weights, false)
	if err != nil {
		t.Fatal(err)
	}
	sampler, seen := NewSampler(*g, weights), map[[n]int32]float64{}
	for range draws {
		var chosen [n]int32
		if err := sampler.halve(t.Context(), r, core.None, chosen[:]); err != nil {
			t.Fatal(err)
		}
		seen[chosen]++
	}
	statistic := -float64(draws) // this form also accounts for the trees that never came up
	for chosen, times := range seen {
		weight := One
		for _, j := range chosen {
			weight = weight.Times(weights[j])
		}
		statistic += times * times / (draws * weight.Over(sum).Float())
	}
	if p := (distuv.ChiSquared{K: float64(len(seen) - 1)}).Survival(statistic); len(seen) < 20 || p < 0.001 || p > 0.999 {
		t.Errorf("χ² = %v for %d trees", statistic, len(seen))
	}
}

// A near-certain cycle sends the whole core to the slow path, which is large enough here for threads.
func TestSlowPathOnThreads(t *testing.T) {
	const n = 280
	g, weights, _ := randomGroup(rand.New(rand.NewPCG(9, 10)), n, n/2, 3, false)
	g.Arcs, weights = append(g.Arcs, Arc{0, 1}, Arc{1, 0}), append(weights, Exp(5000), Exp(5000))
	var solver Solver
	if _, err := solver.Solve(&Run{Context: t.Context(), Threads: 3}, g, weights, false); err != nil {
		t.Fatal(err)
	}
	into, cycle := make([]float64, n), 0.0
	for i, a := range g.Arcs {
		p := weights[i].Times(solver.Gradient(a)).Float()
		if into[a.To] += p; i >= len(g.Arcs)-2 {
			cycle += p
		}
	}
	if math.Abs(cycle-1) > 1e-11 || slices.Min(into) < 1-1e-11 || slices.Max(into) > 1+1e-11 {
		t.Errorf("the cycle's arcs add up to %v, and those into a vertex to between %v and %v", cycle, slices.Min(into), slices.Max(into))
	}
}
