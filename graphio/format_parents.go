package graphio

import "github.com/arbor/arbor/internal/write/escape"

// writeParents writes Library Checker's answer: the weight, and on a second
// line the parent of each vertex. A root is its own parent, and a vertex
// outside the tree has -1.
func (w *writer[W]) writeParents() error {
	if !w.numberedFrom(0) && !w.numberedFrom(1) {
		w.note("parents does not show which vertex each entry belongs to: they go from %q to %q in the order that json lists; tsv names both ends",
			w.data.Name(0), w.data.Name(w.order()-1))
	}
	w.weight(w.tree.Weight)
	w.line("")
	word := func(dst []byte, name string) []byte { return escape.AppendCell(dst, w.visible(name), ` "`) }
	for v := range w.order() {
		if v > 0 {
			w.char(' ')
		}
		switch parent := w.tree.Parent(v); {
		case parent >= 0:
			w.name(parent, word)
		case w.covers(v):
			w.name(v, word)
		default:
			w.text("-1")
		}
		w.spill()
	}
	w.line("")
	return nil
}
