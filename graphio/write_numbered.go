package graphio

import (
	"fmt"
	"math"
	"strconv"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/write/numtext"
)

// This file serves the formats that number their vertices.

// numberedFrom reports whether the names count up from first.
func (w *writer[W]) numberedFrom(first int64) bool {
	for v := range w.order() {
		want := first + int64(v)
		if v < len(w.data.Names) {
			if w.data.Names[v] != strconv.FormatInt(want, 10) {
				return false
			}
		} else if w.data.numbering.id(v) != want {
			return false
		}
	}
	return true
}

// noteNumbering says if numbering the vertices from first changes their names.
func (w *writer[W]) noteNumbering(first int64) {
	if last := w.order() - 1; !w.numberedFrom(first) {
		w.note("%s numbers the vertices in place of their names: %q becomes %d and %q becomes %d",
			w.format, w.data.Name(0), first, w.data.Name(last), first+int64(last))
	}
}

// refuse returns the error for an arc that the format cannot hold.
func (w *writer[W]) refuse(a arbor.Arc[W], problem, remedy string) error {
	return fmt.Errorf("cannot write %s: the arc %q -> %q of weight %s %s; %s",
		w.format, w.data.Name(int(a.From)), w.data.Name(int(a.To)), numtext.String(a.Weight), problem, remedy)
}

// needIntegers refuses a weight that would not be written as plain digits.
func (w *writer[W]) needIntegers() error {
	if numtext.IsInteger[W]() {
		return nil
	}
	for _, a := range w.arcs() {
		if f := float64(a.Weight); f != math.Trunc(f) || math.Abs(f) >= 1e15 {
			return w.refuse(a, "needs a float, and the format holds integers", "tsv and mtx hold floats")
		}
	}
	return nil
}

// header writes a line of the given start, the numbers of vertices and of arcs,
// and the given end.
func (w *writer[W]) header(start, end string) {
	n, count := w.graph.Size()
	if w.isMatrix() {
		count = 0
		for range w.arcs() {
			count++
		}
	}
	w.line(fmt.Sprintf("%s%d %d%s", start, n, count, end))
}

// numberedArcs writes a line for each arc, with vertices numbered from first.
func (w *writer[W]) numberedArcs(start string, first int64, weighted bool) {
	w.noteNumbering(first)
	for _, a := range w.arcs() {
		w.text(start)
		w.integer(first + int64(a.From))
		w.char(' ')
		w.integer(first + int64(a.To))
		if weighted {
			w.char(' ')
			w.weight(a.Weight)
		}
		w.line("")
	}
}
