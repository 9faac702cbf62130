package graphio

import (
	"strconv"

	"github.com/arbor/arbor/internal/write/numtext"
)

// writeMatrixMarket writes a general matrix in coordinate form.
func (w *writer[W]) writeMatrixMarket() {
	field := "real"
	if numtext.IsInteger[W]() {
		field = "integer"
	}
	if w.hasParallelArcs() {
		w.note("mtx holds parallel arcs as repeated entries, which other programs may add up")
	}
	w.line("%%MatrixMarket matrix coordinate " + field + " general")
	w.header(strconv.Itoa(w.order())+" ", "")
	w.numberedArcs("", 1, true)
}
