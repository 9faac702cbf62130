package main

import (
	"context"
	"time"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/certificate/certfile"
)

// A file is what was read from a source.
type file struct {
	*graphio.Data
	source   source
	readTime time.Duration
}

// A graph is a file whose weight type is known.
type graph[W arbor.Weight] struct {
	file
	input arbor.Input[W]
}

// anyGraph is a graph of whichever weight type. Each method is the part of a
// command that follows the reading.
type anyGraph interface {
	solve(context.Context, *solveFlags) error
	cluster(context.Context, *clusterFlags) error
	rank(context.Context, *rankFlags) error
	count(context.Context, *countFlags) error
	marginals(context.Context, *marginalsFlags) error
	sample(context.Context, *sampleFlags) error
	verify(ctx context.Context, proof *certfile.File, threads int) error
	convert(*convertFlags) error
	info(*infoFlags) error
}

func typed(f file) anyGraph {
	switch {
	case f.Int64 != nil:
		return graph[int64]{f, f.Int64}
	case f.Float32 != nil:
		return graph[float32]{f, f.Float32}
	}
	return graph[float64]{f, f.Float64}
}

// counts returns the numbers of vertices and arcs. A matrix's diagonal and its
// empty cells are no arcs.
func (g graph[W]) counts() (vertices, arcs int) {
	vertices, arcs = g.input.Size()
	if _, computed := g.input.(arbor.Computed[W]); computed {
		return vertices, arcs - vertices - g.Backward
	}
	m, dense := g.input.(arbor.Matrix[W])
	if !dense {
		return vertices, arcs
	}
	arcs -= vertices
	for _, absent := range m.Absent {
		if absent {
			arcs--
		}
	}
	for cell := 0; cell < len(m.Absent); cell += vertices + 1 {
		if m.Absent[cell] { // on the diagonal, and so taken off twice
			arcs++
		}
	}
	return vertices, arcs
}
