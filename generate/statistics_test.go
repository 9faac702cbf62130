package generate

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/solve/core"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.4g, want %.4g ± %.2g", what, got, want, tolerance)
	}
}

func degrees(g graph) []float64 {
	degree := make([]float64, g.Vertices)
	for _, a := range g.Arcs {
		degree[a.From]++
		degree[a.To]++
	}
	return degree
}

// tailExponent is Hill's estimate from the top 3% of the degrees.
func tailExponent(g graph) float64 {
	degree := degrees(g)
	slices.Sort(degree)
	tail, sum := degree[len(degree)*97/100:], 0.0
	for _, d := range tail {
		sum += math.Log(d / (tail[0] - 0.5))
	}
	return 1 + float64(len(tail))/sum
}

// edges returns the pairs of adjacent vertices, the lesser first.
func edges(g graph) map[[2]int32]bool {
	set := map[[2]int32]bool{}
	for _, a := range g.Arcs {
		set[[2]int32{min(a.From, a.To), max(a.From, a.To)}] = true
	}
	return set
}

// clustering returns how often two random neighbours of a vertex are adjacent.
func clustering(g graph) float64 {
	adjacent, neighbours := edges(g), make([][]int32, g.Vertices)
	for _, a := range g.Arcs {
		neighbours[a.From], neighbours[a.To] = append(neighbours[a.From], a.To), append(neighbours[a.To], a.From)
	}
	random, closed, all := newSource(1, 0), 0.0, 0.0
	for _, list := range neighbours {
		if len(list) >= 2 {
			shuffle(random, list)
			if all++; adjacent[[2]int32{min(list[0], list[1]), max(list[0], list[1])}] {
				closed++
			}
		}
	}
	return closed / all
}

func TestGIRGDegreeAndDirection(t *testing.T) {
	for _, p := range []GIRG{
		{Degree: 4}, {Degree: 200}, {Degree: 20, Dimension: 2, Exponent: 2.1}, {Degree: 20, Dimension: 5, Exponent: 3.5},
		{Degree: 20, Temperature: 0.01}, {Degree: 20, Dimension: 3, Temperature: 0.9},
	} {
		p.Vertices = 3000
		g := mustGenerate(t, p, 1)
		near(t, fmt.Sprintf("the degree of %+v", p), stat.Mean(degrees(g), nil), p.Degree, 0.04*p.Degree)
		if len(edges(g)) != len(g.Arcs) {
			t.Errorf("%+v joins a pair twice", p)
		}
		out := make([]float64, g.Vertices)
		for _, a := range g.Arcs {
			out[a.From]++
		}
		degree := degrees(g)
		hub := slices.Index(degree, slices.Max(degree))
		near(t, "the hub's share of outgoing arcs", out[hub]/degree[hub], 0.5, 2/math.Sqrt(degree[hub]))
	}
}

// The sampler must join each pair with the chance that the model gives it.
func TestGIRGMatchesItsDefinition(t *testing.T) {
	for _, p := range []GIRG{{Dimension: 1}, {Dimension: 3}, {Dimension: 1, Temperature: 0.8}, {Dimension: 2, Temperature: 0.4}} {
		p.Vertices, p.Degree, p.Exponent, p.MaxWeight = 1000, 30, 2.5, 1
		s := sampler{GIRG: p, random: newSource(1, 0)}
		sites := s.scatter()
		s.scale = p.fitScale(sites)
		s.joinLayers(sites)
		joined := edges(graph{Arcs: s.arcs})
		var got, want, variance [12]float64 // by the binary logarithm of the chance
		for i, u := range sites {
			for _, v := range sites[:i] {
				distance := 0.0
				for axis, x := range s.point(u.vertex) {
					distance = max(distance, math.Abs(math.Remainder(x-s.point(v.vertex)[axis], 1)))
				}
				chance := min(1, math.Pow(s.scale*u.mass*v.mass/math.Pow(2*distance, float64(p.Dimension)), 1/p.Temperature))
				class := int(min(math.Ceil(-math.Log2(chance)), 11))
				want[class] += chance
				variance[class] += chance * (1 - chance)
				if joined[[2]int32{min(u.vertex, v.vertex), max(u.vertex, v.vertex)}] {
					got[class]++
				}
			}
		}
		for class := range got {
			near(t, fmt.Sprintf("class %d of %+v", class, p), got[class], want[class], 4*math.Sqrt(variance[class]))
		}
	}
}

func TestGIRGClusteringFallsWithTemperature(t *testing.T) {
	previous := 1.0
	for _, temperature := range []float64{0, 0.5, 0.9} {
		c := clustering(mustGenerate(t, GIRG{Vertices: 5000, Temperature: temperature}, 1))
		if c > previous-0.1 || temperature == 0 && c < 0.6 {
			t.Errorf("clustering is %.2f at temperature %v, after %.2f", c, temperature, previous)
		}
		previous = c
	}
}

func TestTailExponents(t *testing.T) {
	for _, exponent := range []float64{2.3, 3} {
		for _, f := range []Family{GIRG{Vertices: 30_000, Degree: 20, Exponent: exponent}, PowerLaw{Vertices: 30_000, Exponent: exponent}} {
			near(t, fmt.Sprintf("the exponent of %#v", f), tailExponent(mustGenerate(t, f, 1)), exponent, 0.2)
		}
	}
}

func TestUniformFamilies(t *testing.T) {
	for f, meanWeight := range map[Family]float64{
		ErdosRenyi{Vertices: 2000, Arcs: 40_000}:     10.5,
		LibraryChecker{Vertices: 2000, Arcs: 40_000}: 5e8,
	} {
		g, distinct, sum := mustGenerate(t, f, 1), map[[2]int32]bool{}, 0.0
		for _, a := range g.Arcs {
			distinct[[2]int32{a.From, a.To}] = true
			sum += float64(a.Weight)
		}
		near(t, "the number of distinct arcs", float64(len(distinct)), 40_000, 0)
		near(t, "the mean weight", sum/40_000, meanWeight, 0.02*meanWeight)
		near(t, "the variance of the degree", stat.Variance(degrees(g), nil), 40, 4) // Poisson's is its mean
	}
}

func TestRoadIsSparseAndSymmetric(t *testing.T) {
	g, present := mustGenerate(t, Road{20_000}, 1), map[arc]bool{}
	near(t, "arcs a vertex", float64(len(g.Arcs))/20_000, 2.4, 0.03)
	near(t, "the greatest degree", slices.Max(degrees(g)), 8, 0)
	for _, a := range g.Arcs {
		present[a] = true
	}
	for _, a := range g.Arcs {
		if !present[arc{From: a.To, To: a.From, Weight: a.Weight}] {
			t.Fatalf("%v runs one way", a)
		}
	}
}

func TestContractionsFromTheRoot(t *testing.T) {
	for _, c := range []struct {
		family              Family
		contractions, depth [2]int // least and most
	}{
		{Antilemon{300}, [2]int{150, 150}, [2]int{150, 150}},
		{Complete{129, Chain}, [2]int{127, 127}, [2]int{127, 127}},
		{Complete{129, Cycles}, [2]int{127, 127}, [2]int{7, 7}},
		{Complete{129, Random}, [2]int{0, 40}, [2]int{0, 40}},
		{LibraryChecker{Vertices: 500, Arcs: 499}, [2]int{0, 0}, [2]int{0, 0}},
		{Road{500}, [2]int{250, 499}, [2]int{5, 499}},
	} {
		var probe core.Probe
		tree, err := arbor.Solve(t.Context(), mustGenerate(t, c.family, 1), arbor.Problem{Roots: []int{0}}, arbor.Using(arbor.Edmonds), core.Probed[arbor.Option](&probe))
		if err != nil {
			t.Fatalf("%#v: %v", c.family, err)
		}
		if n, depth := tree.Contractions, probe.Depth; n < c.contractions[0] || n > c.contractions[1] || depth < c.depth[0] || depth > c.depth[1] {
			t.Errorf("%#v has %d contractions, %d deep; want %v and %v", c.family, n, depth, c.contractions, c.depth)
		}
	}
}

func TestHalfAsManyArcsAsVerticesEnterAntilemonsCycles(t *testing.T) {
	const n = 100
	g := mustGenerate(t, Antilemon{n}, 1)
	for last := int32(2); last <= n/2+1; last++ { // a cycle holds the vertices from 1 to last
		inside, entering := func(v int32) bool { return v >= 1 && v <= last }, 0
		for _, a := range g.Arcs {
			if inside(a.To) && !inside(a.From) {
				entering++
			}
		}
		if entering < n/2 {
			t.Errorf("%d arcs enter the cycle up to vertex %d", entering, last)
		}
	}
}
