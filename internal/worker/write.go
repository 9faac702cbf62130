package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/cluster"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/page"
)

type writeArguments struct {
	tables
	Vertices  int            `json:"vertices"`
	Format    graphio.Format `json:"format"`
	Extension string         `json:"extension"` // chooses the format, if that is empty

	Problem    arbor.Problem     `json:"problem"`
	Undirected bool              `json:"undirected"`
	Tips       bool              `json:"tips"`
	Color      string            `json:"color"`
	Layout     page.Layout       `json:"layout"`
	Threshold  cluster.Threshold `json:"threshold"`
	Graph      *graphShape       `json:"graph"` // to cluster
}

const htmlFormat graphio.Format = "html"

// write takes a tree's total, its roots, its arcs, their indices in the input, the support of
// the arcs and that of their links if they have any, and perhaps a graph to cluster.
// It replies with the tree as a file, and with notes.
//
// The writers want a graph as well. That is long gone, so the tree's own arcs stand in for it.
func write[W weight](in *request, out *reply) error {
	args, err := arguments[writeArguments](in)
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
	isPicture := args.Format == htmlFormat || args.Format == graphio.SVG
	links := take[float64](in)
	if len(links) > 0 && (isPicture || args.Format == graphio.Indented) {
		figures = links
	}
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
	var support func(arc int) float64
	if len(figures) > 0 && (isPicture || slices.Contains(graphio.SupportFormats(), args.Format)) {
		figureOf := make(map[int]float64, len(figures))
		for i, index := range indices {
			figureOf[index] = figures[i]
		}
		support = func(arc int) float64 { return figureOf[arc] }
	}
	var file bytes.Buffer
	switch {
	case args.Tips && args.Format != graphio.Newick:
		return errors.New("tips needs the format newick")
	case isPicture:
		out.result, err = writePicture(&file, in, &args, dataOf(g, args.Names), tree, support)
	case args.Metadata != "" || args.Previous != "" || args.Color != "" || args.Threshold != "" || args.Layout == page.Radial:
		return errors.New("metadata, color, layout, threshold and previous need the format html or svg")
	default:
		options := graphio.TreeOptions{Support: support, Undirected: args.Undirected, Tips: args.Tips}
		var notes []string
		notes, err = graphio.WriteTreeWith(&file, dataOf(g, args.Names), tree, args.Format, options)
		if support != nil && len(links) > 0 && !slices.Equal(figures, links) {
			notes = append(notes, "with symmetric weights and no root, a link's support is split between its two arcs; solve with either_way=True to add them up")
		}
		out.result = notes
	}
	put(out, file.Bytes())
	return err
}

func writePicture[W weight](w io.Writer, in *request, args *writeArguments, d *graphio.Data, tree *arbor.Tree[W], support func(arc int) float64) ([]string, error) {
	metadata, previous, notes, err := args.read(d)
	if err != nil {
		return nil, err
	}
	o := &page.Options{
		Problem: args.Problem, Undirected: args.Undirected, Support: support, Layout: args.Layout,
		Metadata: metadata, Columns: args.Columns, Color: args.Color, Threshold: args.Threshold, Previous: previous,
	}
	if args.Graph != nil {
		g, err := takeGraph[W](in, *args.Graph)
		if err != nil {
			return nil, err
		}
		o.Clustered = dataOf(g, args.Names)
	} else if o.NoClusters = !args.Undirected || args.Problem.Branching; o.NoClusters && (args.Format == htmlFormat || args.Threshold != "") {
		notes = append(notes, "the picture shows no clusters, since this tree alone does not decide them; pass what was solved as graph=")
	}
	write := page.WriteSVG[W]
	if args.Format == htmlFormat {
		write = page.Write[W]
	}
	more, err := write(context.Background(), w, d, tree, o)
	return append(notes, more...), err
}

func formatFor(extension string) (graphio.Format, error) {
	formats := append(graphio.TreeFormats(), htmlFormat)
	for _, format := range formats {
		if string(format) == extension || slices.Contains(format.Extensions(), "."+extension) {
			return format, nil
		}
	}
	return "", fmt.Errorf("the extension %q names no format of a tree; format takes one of %v", extension, formats)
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
