// Package draw draws a forest as SVG, in the tree layout or in the radial one.
package draw

import (
	"fmt"
	"strconv"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/write/colour"
	"github.com/arbor/arbor/internal/write/numtext"
	"github.com/arbor/arbor/internal/write/outline"
)

// A Forest is what to draw.
type Forest struct {
	*outline.Outline
	// Name returns the name of a vertex, and Weight the weight of its arc.
	Name, Weight func(v int) string
	// Total is the weight of the forest.
	Total string
	// Support is nil, or returns the probability of a vertex's arc.
	Support func(v int) float64
	// Undirected says that the direction of the arcs is arbitrary.
	Undirected bool
	// Key is nil, or colours the vertices.
	Key *colour.Key
}

// NewForest returns the forest of a solution, with floats rounded to be read at a glance.
// support is nil, or takes the index of an arc.
func NewForest[W arbor.Weight](g arbor.Input[W], tree *arbor.Tree[W], name func(v int) string, support func(arc int) float64) Forest {
	n, _ := g.Size()
	f := Forest{Outline: outline.New(n, tree.Roots, tree.Parent), Name: name, Total: rounded(tree.Weight, 10)}
	f.Weight = func(v int) string {
		a, _ := g.Arc(tree.Arc(v))
		return rounded(a.Weight, 5)
	}
	if support != nil {
		f.Support = func(v int) float64 { return support(tree.Arc(v)) }
	}
	return f
}

func rounded[W arbor.Weight](weight W, digits int) string {
	full := numtext.String(weight)
	if numtext.IsInteger[W]() {
		return full
	}
	near, _ := strconv.ParseFloat(strconv.FormatFloat(float64(weight), 'e', digits-1, 64), 64)
	if short := numtext.String(near); len(short) < len(full) {
		return "≈" + short
	}
	return full
}

// Folds reports whether the forest is too large to be drawn whole in the tree layout.
func (f *Forest) Folds() bool {
	shown, _ := f.Hang(f.Undirected)
	return measure(shown).budget == folded
}

// Summary is the first caption of a picture with so many vertices.
func (f *Forest) Summary(vertices int) string {
	return fmt.Sprintf("%s, %s, weight %s", count(vertices, "vertex", "vertices"), count(len(f.Children(f.Top())), "tree", "trees"), f.Total)
}

// linkLabel is the text at the arc into a vertex.
func (f *Forest) linkLabel(v int) string {
	if f.Support != nil {
		return f.Weight(v) + " (" + numtext.Percent(f.Support(v)) + ")"
	}
	return f.Weight(v)
}
