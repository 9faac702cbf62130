package generate

import (
	"cmp"

	"github.com/arbor/arbor"
)

// Antilemon is a sparse family on which solvers that merge lists of arcs take
// quadratic time. From root 0 it needs n/2 nested contractions, and at least n/2
// arcs enter each cycle.
//
// Half of the vertices form a chain with cheap arcs both ways, which is
// contracted link by link from its start. Each of the others is reached from the
// root and has a dear arc to that start. Only their weights are random.
type Antilemon struct {
	// Vertices is at least 3, and 1000 by default.
	Vertices int
}

// Generate implements [Family].
func (p Antilemon) Generate(seed uint64) (arbor.Graph[int64], error) {
	n := cmp.Or(p.Vertices, defaultVertices)
	if err := cmp.Or(checkVertices(n, 3), checkRoom(2*float64(n), arcBytes)); err != nil {
		return graph{}, err
	}
	random := newSource(seed, 0)
	// Each contraction lowers the arcs into the chain by 1, so these stay dear.
	dear := func() int64 { return int64(n) + random.weight(int64(n)) }
	const start = 1
	end := start + int32(n/2)
	arcs := make([]arc, 0, 2*n)
	arcs = append(arcs, arc{To: start, Weight: dear()}, arc{To: end, Weight: dear()})
	for v := int32(start); v < end; v++ {
		arcs = append(arcs, arc{From: v, To: v + 1, Weight: 1}, arc{From: v + 1, To: v, Weight: 2})
	}
	for v := end + 1; int(v) < n; v++ {
		arcs = append(arcs, arc{To: v, Weight: 1}, arc{From: v, To: start, Weight: dear()})
	}
	return graph{Vertices: n, Arcs: arcs}, nil
}
