// Package page shows a tree with its clusters and its metadata: as one HTML file to explore,
// which needs no server and no network, or as a picture in SVG.
//
// All that needs care is done here, in Go: the layout, the colours, and the links that decide
// the clusters. The script in the folder assets only draws them, and cuts the links at the slider.
package page

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/cluster"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/columns"
	"github.com/arbor/arbor/internal/walk"
	"github.com/arbor/arbor/internal/write/colour"
	"github.com/arbor/arbor/internal/write/draw"
	"github.com/arbor/arbor/internal/write/radial"
)

// A Layout is how an SVG places the vertices.
type Layout string

// The layouts. Without one, it is Tree if that folds nothing, and else Radial.
const (
	Tree   Layout = "tree"   // a column for each level, folded if the tree is large
	Radial Layout = "radial" // the page's, with every vertex
)

// Options say what to show. Nil stands for the zero value.
type Options struct {
	// Title heads the page. It may be the name of the file that was read.
	Title string
	// Problem is what the tree is an optimal solution of.
	Problem arbor.Problem
	// Undirected says that the direction of the arcs is arbitrary, though the graph lacks their
	// reverses. What support.ArbitraryDirection finds is noticed without it.
	Undirected bool
	// Support is nil, or gives the probability of an arc's index. If direction is arbitrary,
	// an arc and its reverse are added up.
	Support func(arc int) float64

	// Metadata is nil, or a table about the vertices. The page then contains it.
	Metadata *graphio.Metadata
	// Columns limits the metadata to these columns, by title or by position from 1.
	Columns []string
	// Color is the column to colour by. The default is the first that has few values.
	Color string

	// Clustered is the graph whose clusters are shown, if that is not the one that was solved.
	// It has the same vertices. For a tree that follows dates, it is the graph without them.
	Clustered *graphio.Data
	// NoClusters leaves out the clusters, which may take a pass over all arcs.
	NoClusters bool
	// Threshold is where the page's slider starts. In a radial SVG, it has the clusters shaded.
	Threshold cluster.Threshold
	// Previous is nil, or the table whose names the clusters carry at its thresholds.
	Previous *cluster.Table

	// Layout is that of [WriteSVG].
	Layout Layout
	// Threads and Progress are as in [cluster.Options].
	Threads  int
	Progress func(done float64)
}

// WriteSVG draws a tree that was solved from d.
func WriteSVG[W arbor.Weight](ctx context.Context, w io.Writer, d *graphio.Data, tree *arbor.Tree[W], o *Options) (notes []string, err error) {
	s, err := newScene(d, tree, o)
	if err != nil {
		return nil, err
	}
	var picture []byte
	switch {
	case s.Layout == Tree || s.Layout == "" && s.Threshold == "" && !s.forest.Folds():
		picture = draw.SVG(s.forest)
	case s.Layout == Radial || s.Layout == "":
		shaded, err := s.shadedClusters(ctx)
		if err != nil {
			return nil, err
		}
		picture = draw.Radial(s.forest, s.layOut(), shaded)
	default:
		return nil, fmt.Errorf("%w: unknown layout %q; there are %s and %s", graphio.ErrInvalidOption, s.Layout, Tree, Radial)
	}
	_, err = w.Write(picture)
	return s.notes, err
}

// A scene is a tree with all that is known about it.
type scene[W arbor.Weight] struct {
	Options
	data   *graphio.Data
	graph  arbor.Input[W]
	tree   *arbor.Tree[W]
	arcs   []arbor.Arc[W] // by target; a self-loop where there is none
	forest draw.Forest
	keys   []*colour.Key // of the columns that are shown
	notes  []string
}

func newScene[W arbor.Weight](d *graphio.Data, tree *arbor.Tree[W], o *Options) (s *scene[W], err error) {
	s = &scene[W]{Options: *cmp.Or(o, new(Options)), data: d, tree: tree}
	if s.graph, err = inputOf[W](d); err != nil {
		return nil, err
	}
	if err := s.findArcs(); err != nil {
		return nil, err
	}
	if s.Threshold != "" {
		if s.Threshold, err = cluster.ParseThreshold(string(s.Threshold)); err != nil {
			return nil, fmt.Errorf("%w: %w", graphio.ErrInvalidOption, err)
		}
	}
	s.Undirected = s.Undirected || walk.Arbitrary(s.graph, s.Problem, tree)
	if s.Undirected && s.Support != nil {
		s.Support = walk.EitherWay(s.graph, s.Support)
	}
	s.forest = draw.NewForest(s.graph, tree, d.Name, s.Support)
	s.forest.Undirected = s.Undirected
	return s, s.chooseColours()
}

func inputOf[W arbor.Weight](d *graphio.Data) (arbor.Input[W], error) {
	for _, input := range []any{d.Int64, d.Float64, d.Float32} {
		if g, ok := input.(arbor.Input[W]); ok {
			return g, nil
		}
	}
	return nil, fmt.Errorf("the data holds no graph with %T weights", W(0))
}

func (s *scene[W]) findArcs() error {
	errNotOfGraph := errors.New("the tree was not solved from this graph")
	n, indices := s.graph.Size()
	if s.tree == nil || slices.ContainsFunc(s.tree.Roots, func(root int) bool { return root < 0 || root >= n }) {
		return errNotOfGraph
	}
	if slices.ContainsFunc(s.tree.Arcs(), func(arc int) bool { return arc >= indices }) {
		return errNotOfGraph
	}
	s.arcs = make([]arbor.Arc[W], n)
	for v := range s.arcs {
		parent := s.tree.Parent(v)
		if parent < 0 {
			continue
		}
		a, ok := s.graph.Arc(s.tree.Arc(v))
		if !ok || int(a.From) != parent || int(a.To) != v {
			return errNotOfGraph
		}
		s.arcs[v] = a
	}
	return nil
}

// chooseColours makes a key for each column that is shown, and chooses the forest's.
func (s *scene[W]) chooseColours() error {
	shown, err := columns.Choose(s.Metadata, s.Columns)
	if err != nil {
		return err
	}
	chosen := -1
	if s.Color != "" {
		if chosen, err = columns.Find(s.Metadata, s.Color); err != nil {
			return err
		}
		if !slices.Contains(shown, chosen) {
			shown = append(shown, chosen)
		}
	}
	cells := make([]string, len(s.arcs))
	for _, column := range shown {
		for v := range cells {
			cells[v] = columns.Cell(s.Metadata, v, column)
		}
		key := colour.New(s.Metadata.Columns[column], cells)
		s.keys = append(s.keys, key)
		if column == chosen || chosen < 0 && s.forest.Key == nil && key.Plain() {
			s.forest.Key = key
		}
	}
	if s.forest.Key == nil && len(s.keys) > 0 {
		s.forest.Key = s.keys[0]
	}
	return nil
}

func (s *scene[W]) layOut() *radial.Layout {
	hasNegative := slices.ContainsFunc(s.arcs, func(a arbor.Arc[W]) bool { return a.Weight < 0 })
	return radial.New(radial.Forest{
		Vertices:  len(s.arcs),
		Parent:    s.tree.Parent,
		Weight:    func(v int) float64 { return float64(s.arcs[v].Weight) },
		Distances: !s.Problem.Maximize && !hasNegative,
	})
}
