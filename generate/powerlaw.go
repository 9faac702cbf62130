package generate

import (
	"cmp"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/system/par"
)

// PowerLaw resembles a large web or social network. It is the model of Chung and
// Lu: both ends of each arc are drawn independently, with preferences that make
// the degrees follow a power law. Parallel arcs occur. It needs no memory
// besides its arcs.
type PowerLaw struct {
	// Vertices is at least 2, and 1000 by default.
	Vertices int
	// Arcs is 10 a vertex by default.
	Arcs int
	// Exponent is above 2, and 2.5 by default. The share of vertices with degree
	// k falls as k to the power -Exponent.
	Exponent float64
	// MaxWeight is the greatest weight, 20 by default. The least is 1.
	MaxWeight int64
}

// Generate implements [Family].
func (p PowerLaw) Generate(seed uint64) (arbor.Graph[int64], error) {
	n, exponent := cmp.Or(p.Vertices, defaultVertices), cmp.Or(p.Exponent, defaultExponent)
	m, most := cmp.Or(int64(p.Arcs), 10*int64(n)), cmp.Or(p.MaxWeight, defaultMaxWeight)
	if err := cmp.Or(
		checkVertices(n, 2), checkExponent(exponent), checkMaxWeight(most),
		require(m > 0, "arcs must be positive, not %d", m), checkRoom(float64(m), arcBytes),
	); err != nil {
		return graph{}, err
	}
	// Multiplying by a prime above any n permutes the ranks, and scatters the hubs.
	const prime = 2654435761
	shift, skew := newSource(seed, 0).below(uint64(n)), (exponent-1)/(exponent-2)
	draw := func(random *source) int32 {
		rank := uint64(float64(n) * pow(random.unit(), skew))
		return int32((rank*prime + shift) % uint64(n))
	}
	const block = 1 << 16 // arcs drawn from one stream
	arcs := make([]arc, m)
	par.Do(par.Threads(0), (len(arcs)-1)/block+1, func(_, task int) {
		random, rest := newSource(seed, 1+task), arcs[task*block:]
		for i := range min(block, len(rest)) {
			from, to := draw(random), draw(random)
			if from == to {
				to = random.other(from, n)
			}
			rest[i] = arc{From: from, To: to, Weight: random.weight(most)}
		}
	})
	return graph{Vertices: n, Arcs: arcs}, nil
}
