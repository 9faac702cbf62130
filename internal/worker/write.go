package main

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

// write takes a tree's total, its roots, its arcs, their indices in the input, and
// their support if they have any.
// It replies with the tree as a file, and with notes.
//
// The writers want a graph as well. That is long gone, so the tree's own arcs stand in for it.
func write[W weight](in *request, out *reply) error {
	args, err := arguments[struct {
		Vertices  int            `json:"vertices"`
		Names     []string       `json:"names"`
		Format    graphio.Format `json:"format"`
		Extension string         `json:"extension"` // chooses the format, if that is empty
	}](in)
	if err != nil {
		return err
	}
	if args.Format == "" {
		if args.Format, err = formatFor(args.Extension); err != nil {
			return err
		}
	}
	total, roots := take[W](in)[0], convert[int](take[int64](in))
	arcs, indices, figures := take[arbor.Arc[W]](in), convert[int](take[int64](in)), take[float64](in)
	var g arbor.Input[W] = arbor.Graph[W]{Vertices: args.Vertices, Arcs: arcs}
	if args.Format == graphio.JSON || args.Format == graphio.Indices {
		g = spread(args.Vertices, arcs, indices)
	} else { // no other format prints indices
		for i := range indices {
			indices[i] = i
		}
	}
	tree, err := arbor.NewTree(g, roots, indices)
	if err != nil {
		return err
	}
	tree.Weight = total
	data := &graphio.Data{Names: args.Names, Root: -1}
	data.Int64, _ = any(g).(arbor.Input[int64])
	data.Float64, _ = any(g).(arbor.Input[float64])
	data.Float32, _ = any(g).(arbor.Input[float32])
	var file bytes.Buffer
	if len(figures) > 0 && slices.Contains(graphio.SupportFormats(), args.Format) {
		figureOf := make(map[int]float64, len(figures))
		for i, index := range indices {
			figureOf[index] = figures[i]
		}
		out.result, err = graphio.WriteSupport(&file, data, tree, func(arc int) float64 { return figureOf[arc] }, args.Format)
	} else {
		out.result, err = graphio.WriteTree(&file, data, tree, args.Format)
	}
	put(out, file.Bytes())
	return err
}

func formatFor(extension string) (graphio.Format, error) {
	for _, format := range graphio.TreeFormats() {
		if string(format) == extension || slices.Contains(format.Extensions(), "."+extension) {
			return format, nil
		}
	}
	return "", fmt.Errorf("the extension %q names no format of a tree; format takes one of %v", extension, graphio.TreeFormats())
}

// spread returns a graph that has each of the arcs at its index. Its other arcs mean nothing.
func spread[W weight](vertices int, arcs []arbor.Arc[W], indices []int) arbor.Input[W] {
	cells := true // the indices are those of a matrix, which may be far too large to store
	for i, arc := range arcs {
		cells = cells && indices[i] == int(arc.From)*vertices+int(arc.To)
	}
	if !cells {
		all := make([]arbor.Arc[W], slices.Max(indices)+1)
		for i, arc := range arcs {
			all[indices[i]] = arc
		}
		return arbor.Graph[W]{Vertices: vertices, Arcs: all}
	}
	weightInto := make([]W, vertices)
	for _, arc := range arcs {
		weightInto[arc.To] = arc.Weight
	}
	return arbor.Computed[W]{Vertices: vertices, Fill: func(t *arbor.Tile[W]) error {
		for cell := range t.Weights {
			t.Weights[cell] = weightInto[t.Targets[cell%len(t.Targets)]]
		}
		return nil
	}}
}
