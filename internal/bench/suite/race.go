package suite

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/generate"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/bench/results"
)

// A race sets arbor's default solver against the fastest of the paper's. Both read
// the same file, in which a graph without a root has a super-root spelled out.
const (
	// Race names the suite of generated graphs for a race, and their data set.
	Race = "race"
	// RealRace names the data set of files that are prepared for a race.
	RealRace = "race-real"
)

// The paper's solvers that have a chance of being its fastest, by kind of graph.
var (
	sparseRivals = []string{"pq", "felerius", "spaghetti"}
	skewedRivals = []string{"pq", "felerius", "gabow"}
	denseRivals  = []string{"matrix", "gabow", "lemon"}
	realRivals   = []string{"pq", "felerius", "spaghetti", "gabow"}
)

func raceSuite() Suite {
	s := Suite{Timeout: 2 * time.Minute}
	add := func(name string, family generate.Family, rivals []string) {
		s.Instances = append(s.Instances, Instance{Key: results.Key{Dataset: Race, Name: name}, Suite: Race, Rivals: rivals, family: family, seed: 1})
	}
	add("yosupo", generate.LibraryChecker{Vertices: 200_000, Arcs: 200_049}, sparseRivals)
	s.Instances[0].rooted = true
	add("antilemon", generate.Antilemon{Vertices: 1e6}, sparseRivals)
	add("road", generate.Road{Vertices: 1e6}, sparseRivals)
	add("scattered", generate.Scattered{Vertices: 1e6}, sparseRivals)
	add("power-law", bySource{generate.PowerLaw{Vertices: 1e6, Arcs: 1e7}}, skewedRivals)
	add("social", generate.Social{Vertices: 500_000}, skewedRivals)
	add("girg50", generate.GIRG{Vertices: 10_000, Degree: 50}, skewedRivals)
	add("girg500", generate.GIRG{Vertices: 10_000, Degree: 500}, []string{"pq", "gabow", "lemon"})
	add("girg2000", generate.GIRG{Vertices: 10_000, Degree: 2000}, denseRivals)
	add("complete", generate.Complete{Vertices: 2500}, denseRivals)
	add("euclid", euclid{vertices: 2500}, denseRivals)
	return s
}

// Real returns the files of [Folder] as instances for a race.
func Real(path, out string) ([]Instance, error) {
	instances, err := Folder(path, out)
	for i := range instances {
		instances[i].Dataset, instances[i].Rivals = RealRace, realRivals
	}
	return instances, err
}

// prepareReal takes the largest component of a file, without self-loops. It keeps
// the weights if they are integers that are not negative and not all the same.
func prepareReal(ctx context.Context, path string) (Prepared, error) {
	data, err := graphio.ReadFile(ctx, path, graphio.Options{})
	if err != nil {
		return Prepared{}, err
	}
	g, weights := largestComponent(arcsOf(data)), "file"
	varied := slices.ContainsFunc(g.Arcs, func(a arbor.Arc[int64]) bool { return a.Weight != g.Arcs[0].Weight })
	usable := data.Int64 != nil && varied && !slices.ContainsFunc(g.Arcs, isNegative)
	if g.Arcs = slices.DeleteFunc(g.Arcs, isSelfLoop); !usable {
		weights = "random"
		drawWeights(g.Arcs)
	}
	return withSuperRoot(g, weights), nil
}

// withSuperRoot adds a last vertex with a heavy arc to each of the others.
func withSuperRoot(g arbor.Graph[int64], weights string) Prepared {
	root := g.Vertices
	for v := range int32(root) {
		g.Arcs = append(g.Arcs, arbor.Arc[int64]{From: int32(root), To: v, Weight: results.RootArcWeight})
	}
	g.Vertices++
	return Prepared{g, root, weights}
}

// bySource sorts the arcs of a family by source, as a crawler writes them.
type bySource struct{ generate.Family }

func (f bySource) Generate(seed uint64) (arbor.Graph[int64], error) {
	g, err := f.Family.Generate(seed)
	slices.SortFunc(g.Arcs, func(a, b arbor.Arc[int64]) int {
		if a.From != b.From {
			return cmp.Compare(a.From, b.From)
		}
		return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.Weight, b.Weight))
	})
	return g, err
}

// euclid is the complete graph on random points of a square, with their distances.
type euclid struct{ vertices int }

func (f euclid) Generate(seed uint64) (arbor.Graph[int64], error) {
	const side = 1_000_000
	random, x, y := rand.NewPCG(seed, 0), make([]int64, f.vertices), make([]int64, f.vertices)
	for v := range x {
		x[v], y[v] = int64(random.Uint64()%side), int64(random.Uint64()%side)
	}
	g, err := generate.Complete{Vertices: f.vertices}.Generate(seed)
	for i, a := range g.Arcs {
		dx, dy := x[a.From]-x[a.To], y[a.From]-y[a.To]
		g.Arcs[i].Weight = int64(math.Sqrt(float64(dx*dx + dy*dy)))
	}
	return g, err
}
