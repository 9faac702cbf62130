package graphio

import (
	"strconv"

	"github.com/arbor/arbor/internal/write/draw"
	"github.com/arbor/arbor/internal/write/numtext"
)

// writeSVG draws the tree, with floats rounded to be read at a glance.
func (w *writer[W]) writeSVG() error {
	rounded := func(weight W, digits int) string {
		if f := float64(weight); !numtext.IsInteger[W]() {
			f, _ = strconv.ParseFloat(strconv.FormatFloat(f, 'e', digits-1, 64), 64)
			if short, full := numtext.String(f), numtext.String(weight); len(short) < len(full) {
				return "≈" + short
			}
		}
		return numtext.String(weight)
	}
	forest := draw.Forest{
		Outline: w.outline(),
		Name:    w.data.Name,
		Weight:  func(v int) string { return rounded(w.weightInto(v), 5) },
		Total:   rounded(w.tree.Weight, 10),
	}
	if w.figure.of != nil {
		forest.Support = func(v int) float64 { return w.figure.of(w.tree.Arc(v)) }
	}
	w.buf = draw.SVG(forest)
	return nil
}
