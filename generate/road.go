package generate

import (
	"cmp"
	"math"

	"github.com/arbor/arbor"
)

// Road resembles the road networks of the 9th DIMACS challenge: connected, with
// about 2.4 arcs a vertex, and each road an arc both ways that weighs its length.
// Both arcs of a short road form a cycle, so there are many contractions.
//
// The vertices are scattered points of a square grid, numbered row by row.
type Road struct {
	// Vertices is 1000 by default.
	Vertices int
}

// roadArcs is a little more than the arcs that a Road has for each vertex.
const roadArcs = 2.41

// Generate implements [Family].
func (p Road) Generate(seed uint64) (arbor.Graph[int64], error) {
	const (
		spacing   = 1000
		bothOneIn = 5 // the other vertices join only one earlier neighbour
	)
	n := cmp.Or(p.Vertices, defaultVertices)
	room := float64(roadArcs*float64(n)) + 1000
	if err := cmp.Or(checkVertices(n, 1), checkRoom(room, arcBytes)); err != nil {
		return graph{}, err
	}
	random, width := newSource(seed, 0), int(math.Ceil(math.Sqrt(float64(n))))
	arcs := make([]arc, 0, int(room))
	latest := make([]junction, width) // in each column
	for v := range n {
		row, column := v/width, v%width
		here := junction{
			vertex: int32(v),
			x:      int64(column)*spacing + random.weight(spacing),
			y:      int64(row)*spacing + random.weight(spacing),
		}
		left, up := column > 0, row > 0
		if left && up && random.index(bothOneIn) != 0 {
			left = random.index(2) == 0
			up = !left
		}
		if left {
			arcs = appendRoad(arcs, latest[column-1], here)
		}
		if up {
			arcs = appendRoad(arcs, latest[column], here)
		}
		latest[column] = here
	}
	return graph{Vertices: n, Arcs: arcs}, nil
}

type junction struct {
	vertex int32
	x, y   int64
}

func appendRoad(arcs []arc, a, b junction) []arc {
	dx, dy := a.x-b.x, a.y-b.y
	length := int64(math.Sqrt(float64(dx*dx + dy*dy)))
	return append(arcs, arc{From: a.vertex, To: b.vertex, Weight: length}, arc{From: b.vertex, To: a.vertex, Weight: length})
}
