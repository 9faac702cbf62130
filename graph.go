package arbor

import "github.com/arbor/arbor/internal/computed/tile"

// Weight is the set of types that an arc can weigh. Integer problems are solved
// exactly. Floating-point problems are solved in float64 arithmetic.
type Weight interface {
	~int | ~int32 | ~int64 | ~float32 | ~float64
}

// An Arc leads from its source vertex to its target vertex.
//
// A floating-point weight of +Inf when minimising, or -Inf when maximising,
// means that there is no such arc. The other infinity and NaN are errors.
type Arc[W Weight] struct {
	From, To int32
	Weight   W
}

// Input is a [Graph], a [Matrix] or a [Computed]. Nothing in this package modifies
// one. It has at most 2³⁰-1 vertices, and stores at most 2³¹-1 arcs or cells.
type Input[W Weight] interface {
	// Size returns the number of vertices and the number of arc indices.
	Size() (vertices, arcs int)
	// Arc returns the arc with the given index, and whether there is one.
	Arc(index int) (Arc[W], bool)

	parts() parts[W]
}

// parts is any kind of Input laid open.
type parts[W Weight] struct {
	vertices int
	dense    bool
	arcs     []Arc[W]
	cells    []W
	absent   []bool
	computed *tile.Graph[W]
}

// A Graph is a list of arcs over the vertices 0 to Vertices-1. Parallel arcs
// and self-loops are allowed. An arc's index is its position in Arcs.
type Graph[W Weight] struct {
	Vertices int
	Arcs     []Arc[W]
}

// Size returns the number of vertices and the number of arcs.
func (g Graph[W]) Size() (vertices, arcs int) { return g.Vertices, len(g.Arcs) }

// Arc returns g.Arcs[index], or false if the index is out of range.
func (g Graph[W]) Arc(index int) (Arc[W], bool) {
	if index < 0 || index >= len(g.Arcs) {
		return Arc[W]{}, false
	}
	return g.Arcs[index], true
}

func (g Graph[W]) parts() parts[W] { return parts[W]{vertices: g.Vertices, arcs: g.Arcs} }

// A Matrix is a dense graph. The arc from u to v has the index u*Vertices+v,
// and its weight stands at that index in Weights. The diagonal is ignored.
type Matrix[W Weight] struct {
	Vertices int
	Weights  []W
	// Absent is nil, or as long as Weights and true where there is no arc.
	Absent []bool
}

// Size returns the number of vertices and the number of cells.
func (m Matrix[W]) Size() (vertices, arcs int) { return m.Vertices, len(m.Weights) }

// Arc returns the arc in the given cell, or false if the cell is out of range,
// on the diagonal or absent.
func (m Matrix[W]) Arc(index int) (Arc[W], bool) {
	if index < 0 || index >= len(m.Weights) || m.Vertices <= 0 {
		return Arc[W]{}, false
	}
	from, to := index/m.Vertices, index%m.Vertices
	if from == to || index < len(m.Absent) && m.Absent[index] {
		return Arc[W]{}, false
	}
	return Arc[W]{From: int32(from), To: int32(to), Weight: m.Weights[index]}, true
}

func (m Matrix[W]) parts() parts[W] {
	return parts[W]{vertices: m.Vertices, dense: true, cells: m.Weights, absent: m.Absent}
}
