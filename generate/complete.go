package generate

import (
	"cmp"
	"math/bits"

	"github.com/arbor/arbor"
)

// Complete has an arc from every vertex to every other, in the manner of the
// contest problem Fastest Speedrun. Its weights are positive and below 10⁹.
type Complete struct {
	// Vertices is 1000 by default.
	Vertices int
	// Shape is [Random] by default.
	Shape Shape
}

// A Shape says which arcs of a [Complete] graph are cheap.
type Shape string

// The shapes. The contractions are those from root 0.
const (
	// Random has independent weights, and few contractions.
	Random Shape = "random"
	// Chain has a path of cheap arcs both ways: n-2 contractions, each around
	// the one before.
	Chain Shape = "chain"
	// Cycles has cheap pairs, dearer pairs of pairs, and so on: n-2
	// contractions, nested log₂ n deep.
	Cycles Shape = "cycles"
)

// Generate implements [Family]. The arcs are ordered by source, then target.
func (p Complete) Generate(seed uint64) (arbor.Graph[int64], error) {
	n, err := p.check(arcBytes)
	if err != nil {
		return graph{}, err
	}
	arcs := make([]arc, 0, n*(n-1))
	p.each(seed, n, func(from, to int, weight int64) {
		arcs = append(arcs, arc{From: int32(from), To: int32(to), Weight: weight})
	})
	return graph{Vertices: n, Arcs: arcs}, nil
}

// Matrix returns the same graph as [Complete.Generate], in half the memory.
func (p Complete) Matrix(seed uint64) (arbor.Matrix[int64], error) {
	n, err := p.check(arcBytes / 2)
	if err != nil {
		return arbor.Matrix[int64]{}, err
	}
	weights := make([]int64, n*n)
	p.each(seed, n, func(from, to int, weight int64) { weights[from*n+to] = weight })
	return arbor.Matrix[int64]{Vertices: n, Weights: weights}, nil
}

// check returns the number of vertices.
func (p Complete) check(bytesEach float64) (int, error) {
	n, shape := cmp.Or(p.Vertices, defaultVertices), cmp.Or(p.Shape, Random)
	return n, cmp.Or(
		checkVertices(n, 1),
		require(shape == Random || shape == Chain || shape == Cycles,
			"the shape must be %s, %s or %s, not %q", Random, Chain, Cycles, shape),
		checkRoom(float64(n)*float64(n), bytesEach),
	)
}

func (p Complete) each(seed uint64, n int, visit func(from, to int, weight int64)) {
	random := newSource(seed, 0)
	place := random.order(n)
	for from := range n {
		for to := range n {
			if from != to {
				visit(from, to, p.Shape.weight(random, place[from], place[to]))
			}
		}
	}
}

// weight draws the weight of an arc, given the places of its ends in a hidden
// order that starts with the root.
func (s Shape) weight(random *source, from, to int32) int64 {
	const (
		spread = 1_000_000 // more than the contractions can take off an arc of a chain
		level  = 20 * spread
		noise  = level / 64 // too little, summed over all levels, to make up one
	)
	rooted := from == 0 || to == 0
	switch {
	case s == Chain && !rooted && to == from+1:
		return 1
	case s == Chain && !rooted && to == from-1:
		return 2
	case s == Chain:
		return spread + random.weight(spread)
	case s == Cycles && rooted:
		return 32*level + random.weight(noise)
	case s == Cycles:
		return int64(bits.Len32(uint32((from-1)^(to-1))))*level + random.weight(noise)
	}
	return random.weight(spread)
}
