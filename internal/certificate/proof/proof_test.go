package proof

import (
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"
)

func TestCommonIsTheSmallestSetAroundBoth(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		// A short reach makes deep chains, and a long one bushes.
		count, reach := 1+random.Int32N(30*blockSize), int32(1)<<random.IntN(11)
		within := make([]int32, count)
		for s := range count {
			within[s] = min(s+1+random.Int32N(reach), count)
		}
		var f family
		f.build(new(memory), 2, count, func(s int32) int32 { return within[s] }, func(int32) integer { return integer{} })
		for range 500 {
			s, u := random.Int32N(count+1), random.Int32N(count+1)
			a, b := s, u
			for a != b {
				a, b = within[min(a, b)], max(a, b)
			}
			if s != u && f.common(&f.sets[s], &f.sets[u]) != a {
				t.Fatalf("sets %d and %d of %v: got %d, want %d", s, u, within, f.common(&f.sets[s], &f.sets[u]), a)
			}
		}
	}
}

// chain returns a true claim that is large enough for threads and huge pages.
// Vertex 0 is the root, and 1 to v make up a set of value 1 for each v > 1. Each
// vertex v > 1 has an arc from v-1, which the solution takes, and one to vertex 1.
func chain[W Weight]() *Claim[W] {
	const n = 40_000
	c := &Claim[W]{Vertices: n, Roots: []int{0}, Arcs: []Arc[W]{{0, 1, n - 1}}, Weight: n - 1}
	c.Incoming, c.Within, c.Values = []int{-1, 0}, []int{-1, n}, slices.Repeat([]W{1}, 2*n-2)
	c.Values[0] = 0
	for v := 2; v < n; v++ {
		c.Incoming, c.Within, c.Weight = append(c.Incoming, len(c.Arcs)), append(c.Within, n+v-2), c.Weight+1
		c.Arcs = append(c.Arcs, Arc[W]{int32(v - 1), int32(v), 1}, Arc[W]{int32(v), 1, W(v - 1)})
	}
	for s := n; s < 2*n-3; s++ {
		c.Within = append(c.Within, s+1)
	}
	c.Within = append(c.Within, -1)
	return c
}

func TestFaultDoesNotDependOnThreads(t *testing.T) {
	t.Run("int64", faultsOnThreads[int64])
	t.Run("float64", faultsOnThreads[float64])
}

func faultsOnThreads[W Weight](t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	const first = 30_000
	for name, spoil := range map[string]func(c *Claim[W], index int){
		"nothing":   nil,
		"too light": func(c *Claim[W], index int) { c.Arcs[index].Weight-- },
		"wrong arc": func(c *Claim[W], index int) { c.Incoming[index/2] = index },
	} {
		c := chain[W]()
		for index := first; spoil != nil && index < len(c.Arcs); index += 1000 {
			spoil(c, index)
		}
		for _, threads := range []int{1, 2, 8} {
			runtime.GOMAXPROCS(threads)
			if f := Check(t.Context(), 3, c, nil); (f == nil) != (spoil == nil) || f != nil && f.Arc != first {
				t.Errorf("%s, on %d threads: %+v", name, threads, f)
			}
		}
	}
}

// The sieve is skipped when costs are wanted, which must not change the verdict.
func TestSieveHidesNoFault(t *testing.T) {
	t.Run("int64", func(t *testing.T) { sieveHidesNoFault[int64](t, 1, 1<<59) })
	t.Run("float64", func(t *testing.T) { sieveHidesNoFault[float64](t, 0.1, 1e300) })
}

func sieveHidesNoFault[W Weight](t *testing.T, units ...W) {
	random, reasons := rand.New(rand.NewPCG(3, 4)), map[string]bool{}
	for range 10_000 {
		c := nested(random, units[random.IntN(len(units))])
		got, want := Check(t.Context(), 3, c, nil), Check(t.Context(), 3, c, make([]W, len(c.Arcs)))
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v for %+v", got, want, c)
		}
		if want != nil {
			reasons[want.Reason] = true
		}
	}
	for _, reason := range []string{"the arc's weight is better than the values of the sets it enters", "the arc enters a set that the certificate takes to be a source"} {
		if !reasons[reason] {
			t.Errorf("no claim had the fault %q", reason)
		}
	}
}

// nested returns a claim with random sets and a few random arcs, whose solution is a
// star of weight 0 from vertex 0.
func nested[W Weight](random *rand.Rand, unit W) *Claim[W] {
	n := 2 + random.IntN(8)
	c := &Claim[W]{Vertices: n, Forest: true, Maximize: random.IntN(2) == 0, Incoming: []int{-1}}
	if c.Maximize {
		unit = -unit
	}
	for v := 1; v < n; v++ {
		c.Incoming, c.Arcs = append(c.Incoming, v-1), append(c.Arcs, Arc[W]{0, int32(v), 0})
	}
	for range 3 {
		c.Arcs = append(c.Arcs, Arc[W]{random.Int32N(int32(n)), random.Int32N(int32(n)), W(random.IntN(12)-2) * unit})
	}
	loose := random.Perm(n)
	for range n {
		c.Within, c.Values = append(c.Within, -1), append(c.Values, W(random.IntN(5)-2)*unit)
	}
	for len(loose) > 1 && random.IntN(12) > 0 {
		i, set := random.IntN(len(loose)-1), len(c.Within)
		c.Within[loose[i]], c.Within[loose[i+1]] = set, set
		c.Within, c.Values, loose = append(c.Within, -1), append(c.Values, W(random.IntN(6))*unit), slices.Replace(loose, i, i+2, set)
	}
	return c
}

func TestMalformedArcsAreFaults(t *testing.T) {
	for _, bad := range []Arc[float64]{{-1, 1, 9}, {2, 1, 9}, {0, -1, 9}, {0, 2, 9}, {1, 1, math.NaN()}, {1, 0, math.Inf(-1)}} {
		// The bad arc is unused, chosen, required, or passed over in search of a child.
		for _, c := range []Claim[float64]{{Incoming: []int{-1, 0}}, {Incoming: []int{-1, 1}}, {Incoming: []int{-1, 0}, Require: []int{1}}, {Incoming: []int{-1, 0}, SingleChild: true}} {
			c.Vertices, c.Roots, c.Arcs = 2, []int{0}, []Arc[float64]{{0, 1, 3}, bad}
			c.Weight, c.Within, c.Values = 3, []int{-1, -1}, []float64{0, 3}
			if Check(t.Context(), 3, &c, nil) == nil {
				t.Errorf("accepted %+v", c)
			}
		}
	}
}
