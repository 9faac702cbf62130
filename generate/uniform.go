package generate

import (
	"cmp"

	"github.com/arbor/arbor"
)

// ErdosRenyi is the directed Erdős–Rényi graph G(n, m): distinct arcs, chosen
// uniformly at random.
type ErdosRenyi struct {
	// Vertices is 1000 by default.
	Vertices int
	// Arcs is 10 a vertex by default, or as many as can be distinct.
	Arcs int
	// MaxWeight is the greatest weight, 20 by default. The least is 1.
	MaxWeight int64
}

// Generate implements [Family].
func (p ErdosRenyi) Generate(seed uint64) (arbor.Graph[int64], error) {
	n := cmp.Or(p.Vertices, defaultVertices)
	m, most := cmp.Or(p.Arcs, defaultArcs(n, 10)), cmp.Or(p.MaxWeight, defaultMaxWeight)
	if err := cmp.Or(checkVertices(n, 1), checkMaxWeight(most), checkDistinct(n, m, 0)); err != nil {
		return graph{}, err
	}
	random := newSource(seed, 0)
	arcs := addDistinct(random, make([]arc, 0, m), n, m)
	for i := range arcs {
		arcs[i].Weight = random.weight(most)
	}
	return graph{Vertices: n, Arcs: arcs}, nil
}

// LibraryChecker is the random family of Library Checker's Directed MST problem,
// which the paper calls yosupo: a random tree from vertex 0 and further distinct
// random arcs, shuffled.
type LibraryChecker struct {
	// Vertices is 1000 by default.
	Vertices int
	// Arcs is at least Vertices-1. It is 2 a vertex by default, or as many as
	// can be distinct.
	Arcs int
	// MaxWeight is the greatest weight, 10⁹ by default. The least is 0.
	MaxWeight int64
}

// Generate implements [Family].
func (p LibraryChecker) Generate(seed uint64) (arbor.Graph[int64], error) {
	n := cmp.Or(p.Vertices, defaultVertices)
	m, most := cmp.Or(p.Arcs, defaultArcs(n, 2)), cmp.Or(p.MaxWeight, 1e9)
	if err := cmp.Or(checkVertices(n, 1), checkMaxWeight(most), checkDistinct(n, m, n-1)); err != nil {
		return graph{}, err
	}
	random := newSource(seed, 0)
	arcs, order := make([]arc, 0, m), random.order(n)
	for i := 1; i < n; i++ {
		arcs = append(arcs, arc{From: order[random.index(i)], To: order[i]})
	}
	arcs = addDistinct(random, arcs, n, m)
	shuffle(random, arcs)
	for i := range arcs {
		arcs[i].Weight = int64(random.below(uint64(most) + 1))
	}
	return graph{Vertices: n, Arcs: arcs}, nil
}

func checkDistinct(n, m, least int) error {
	const setBytes = 32 // an arc's share of the set in addDistinct
	return cmp.Or(
		require(m >= least && int64(m) <= orderedPairs(n),
			"arcs must be from %d to %d on %d vertices, not %d", least, orderedPairs(n), n, m),
		checkRoom(float64(m), arcBytes+setBytes),
	)
}

// addDistinct appends random arcs of weight 0 that the list lacks, until it has m.
func addDistinct(random *source, arcs []arc, n, m int) []arc {
	key := func(a arc) uint64 { return uint64(a.From)<<32 | uint64(a.To) }
	present := make(map[uint64]struct{}, m)
	for _, a := range arcs {
		present[key(a)] = struct{}{}
	}
	for len(arcs) < m {
		from := random.index(n)
		a := arc{From: from, To: random.other(from, n)}
		if present[key(a)] = struct{}{}; len(present) > len(arcs) {
			arcs = append(arcs, a)
		}
	}
	return arcs
}
