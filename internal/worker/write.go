package main

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

// write takes a tree's total, its roots, its arcs, their indices in the input, and
// their support if they have any.
// It replies with the tree as a file, and with notes.
//
// The writers want an arbor.Tree, which only solving makes. The graph is long gone,
// but a tree is the only spanning forest of its own arcs.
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
	g := arbor.Graph[W]{Vertices: args.Vertices, Arcs: take[arbor.Arc[W]](in)}
	indices, figures := take[int64](in), take[float64](in)
	if args.Format == graphio.JSON || args.Format == graphio.Indices {
		g.Arcs, figures = spread(g.Arcs, indices), spread(figures, indices)
	}
	tree, err := arbor.Solve(context.Background(), g, arbor.Problem{Forest: true})
	if err != nil {
		return err
	}
	tree.Weight, tree.Roots = total, roots // a vertex outside the tree is no root
	data := &graphio.Data{Names: args.Names, Root: -1}
	data.Int64, _ = any(g).(arbor.Input[int64])
	data.Float64, _ = any(g).(arbor.Input[float64])
	data.Float32, _ = any(g).(arbor.Input[float32])
	var file bytes.Buffer
	if len(figures) > 0 && slices.Contains(graphio.SupportFormats(), args.Format) {
		out.result, err = graphio.WriteSupport(&file, data, tree, func(arc int) float64 { return figures[arc] }, args.Format)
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

// spread puts each arc, or its figure, at its index, for the formats that print it. The gaps are
// loops at vertex 0, which no tree uses.
func spread[T any](arcs []T, indices []int64) []T {
	if len(arcs) == 0 {
		return nil
	}
	all := make([]T, slices.Max(indices)+1)
	for i, arc := range arcs {
		all[indices[i]] = arc
	}
	return all
}
