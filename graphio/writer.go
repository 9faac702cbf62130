package graphio

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/walk"
	"github.com/arbor/arbor/internal/write/escape"
	"github.com/arbor/arbor/internal/write/numtext"
)

// A writer writes a graph, or the part of it that a tree covers.
type writer[W arbor.Weight] struct {
	lineBuffer
	format  Format
	row     format[W]
	data    *Data
	graph   arbor.Input[W]
	tree    *arbor.Tree[W] // nil when writing the whole graph
	rank    int            // of the tree in a ranking, or 0
	only    iter.Seq[int]  // nil, or the indices of the arcs to write in place of all
	figure  figure
	notes   []string
	renamed bool // a note says that names were changed

	undirected, tips bool // as in TreeOptions
}

func newWriter[W arbor.Weight](w io.Writer, d *Data, format Format, allowed []Format) (*writer[W], error) {
	if !slices.Contains(allowed, format) {
		return nil, fmt.Errorf("%w: cannot write %q; the formats are %v", ErrInvalidOption, format, allowed)
	}
	for _, input := range []any{d.Int64, d.Float64, d.Float32} {
		if graph, ok := input.(arbor.Input[W]); ok {
			return &writer[W]{lineBuffer: lineBuffer{dst: w}, format: format, row: findFormat[W](format), data: d, graph: graph}, nil
		}
	}
	return nil, fmt.Errorf("the data holds no graph with %T weights", W(0))
}

func (w *writer[W]) finish(err error) ([]string, error) {
	if err != nil {
		return nil, err
	}
	w.flush()
	return w.notes, w.err
}

func (w *writer[W]) note(format string, args ...any) {
	w.notes = append(w.notes, fmt.Sprintf(format, args...))
}

// noteRenamed adds a note for the first name that cannot be kept exact.
func (w *writer[W]) noteRenamed(format, name string) {
	if !w.renamed {
		w.renamed = true
		w.note(format, name)
	}
}

func (w *writer[W]) setTree(tree *arbor.Tree[W]) error {
	n := w.order()
	if tree == nil || slices.ContainsFunc(tree.Roots, func(r int) bool { return r < 0 || r >= n }) {
		return errNotOfGraph
	}
	w.tree = tree
	_, arcs := w.graph.Size()
	for v := range n {
		if tree.Parent(v) >= n || tree.Arc(v) >= arcs {
			return errNotOfGraph
		}
	}
	return nil
}

var errNotOfGraph = errors.New("the tree was not solved from this graph")

// checkGraph rejects a graph that no reader would have returned.
func (w *writer[W]) checkGraph() error {
	n, cells := w.graph.Size()
	if n < 0 || w.isMatrix() && int64(cells) != int64(n)*int64(n) {
		return fmt.Errorf("%w: its size is %d vertices and %d arcs", arbor.ErrInvalidGraph, n, cells)
	}
	if w.isMatrix() {
		return nil
	}
	for i, a := range w.arcs() {
		if a.From < 0 || int(a.From) >= n || a.To < 0 || int(a.To) >= n {
			return &arbor.ArcError{Arc: i, Reason: "an endpoint is out of range"}
		}
	}
	return nil
}

// order returns the number of vertices of the graph.
func (w *writer[W]) order() int {
	n, _ := w.graph.Size()
	return n
}

func (w *writer[W]) hasRoot() bool { return w.data.Root >= 0 && w.data.Root < w.order() }

// vertices yields the vertices to write, until writing fails.
func (w *writer[W]) vertices() iter.Seq[int] {
	return func(yield func(int) bool) {
		for v := range w.order() {
			if w.covers(v) && (w.err != nil || !yield(v)) {
				return
			}
		}
	}
}

func (w *writer[W]) covers(v int) bool {
	if w.tree == nil || w.tree.Parent(v) >= 0 {
		return true
	}
	_, isRoot := slices.BinarySearch(w.tree.Roots, v)
	return isRoot
}

// arcs yields the arcs to write with their indices, until writing fails. Those
// of a tree come in the order of their targets.
func (w *writer[W]) arcs() iter.Seq2[int, arbor.Arc[W]] {
	return func(yield func(int, arbor.Arc[W]) bool) {
		if w.only != nil {
			w.only(func(i int) bool {
				a, ok := w.graph.Arc(i)
				return !ok || w.err == nil && yield(i, a)
			})
			return
		}
		if w.tree == nil {
			walk.Arcs(w.graph, &w.err)(func(i int, a arbor.Arc[W]) bool { return w.err == nil && yield(i, a) })
			return
		}
		for v := range w.order() {
			i := w.tree.Arc(v)
			if a, ok := w.graph.Arc(i); ok && (w.err != nil || !yield(i, a)) {
				return
			}
		}
	}
}

// weightInto returns the weight of the tree's arc into v.
func (w *writer[W]) weightInto(v int) W {
	a, _ := w.graph.Arc(w.tree.Arc(v))
	return a.Weight
}

// name appends the name of v. Only a name that is not a number needs escaping.
func (w *writer[W]) name(v int, escaped func(dst []byte, name string) []byte) {
	if v < len(w.data.Names) {
		w.buf = escaped(w.buf, w.data.Names[v])
	} else {
		w.integer(w.data.numbering.id(v))
	}
}

// weight appends a weight. A graph's float32 weights get all their digits,
// since text is read back as float64.
func (w *writer[W]) weight(weight W) {
	if w.tree == nil && !numtext.IsInteger[W]() {
		w.buf = numtext.Append(w.buf, float64(weight))
	} else {
		w.buf = numtext.Append(w.buf, weight)
	}
}

// visible spells out the control characters in a name, and says so.
func (w *writer[W]) visible(name string) string {
	visible := escape.Visible(name)
	if visible != name {
		w.noteRenamed(string(w.format)+" spells out control characters in names such as %q; tsv and json keep them exact", name)
	}
	return visible
}

func (w *writer[W]) isMatrix() bool {
	_, isList := w.graph.(arbor.Graph[W])
	return !isList
}
