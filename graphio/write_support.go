package graphio

import (
	"io"
	"iter"
	"strconv"

	"github.com/arbor/arbor"
)

// SupportFormats returns the formats that [WriteSupport] writes.
func SupportFormats() []Format { return append(MarginalFormats(), Indented, SVG) }

// MarginalFormats returns the formats that [WriteMarginals] writes.
func MarginalFormats() []Format { return []Format{TSV, CSV, JSON, GraphML, DOT} }

// WriteSupport is [WriteTree] with a figure from 0 to 1 for each arc, under the name
// "support". The function gives it for an arc's index.
func WriteSupport[W arbor.Weight](w io.Writer, d *Data, tree *arbor.Tree[W], support func(arc int) float64, format Format) (notes []string, err error) {
	return WriteTreeWith(w, d, tree, format, TreeOptions{Support: support})
}

// WriteMarginals writes the arcs of d, each with its "probability". W is the type of d's
// weights. Unless only is nil, it yields the indices of the arcs to write, and may be run
// more than once.
func WriteMarginals[W arbor.Weight](w io.Writer, d *Data, probability func(arc int) float64, only iter.Seq[int], format Format) (notes []string, err error) {
	out, err := newWriter[W](w, d, format, MarginalFormats())
	if err != nil {
		return nil, err
	}
	out.figure, out.only = figure{name: "probability", of: probability}, only
	return out.finish(out.row.graph(out))
}

// A figure is a probability that goes with each arc. The zero value stands for none.
type figure struct {
	name string
	of   func(arc int) float64
}

// writeFigure appends an arc's figure after a text, if there is one. Twelve digits
// hide the rounding, so that a certain arc has 1.
func (w *writer[W]) writeFigure(before string, arc int) {
	if w.figure.of != nil {
		w.text(before)
		w.buf = strconv.AppendFloat(w.buf, w.figure.of(arc), 'g', 12, 64)
	}
}
