package graphio

import (
	"github.com/arbor/arbor/internal/write/escape"
	"github.com/arbor/arbor/internal/write/outline"
)

// writeNewick writes each tree on a line, with weights as branch lengths. With tips, an
// inner vertex comes first among its own children, and its old place has no name:
// (b:2)a; becomes (a:0,b:2);
func (w *writer[W]) writeNewick() error {
	o, label := w.outline(), w.appendNewickName
	isInner := func(at outline.Visit) bool { return len(o.Children(at.Vertex)) > 0 }
	enter := func(at outline.Visit) bool {
		if at.Depth > 0 && isInner(at) {
			w.char('(')
			if w.tips {
				w.name(int(at.Vertex), label)
				w.text(":0,")
			}
		}
		return w.err == nil
	}
	o.Walk(o.Top(), enter, func(at outline.Visit) {
		if at.Depth == 0 {
			return
		}
		if !w.tips || !isInner(at) {
			w.name(int(at.Vertex), label)
		}
		if at.Depth == 1 {
			w.line(";")
			return
		}
		w.char(':')
		w.weight(w.weightInto(int(at.Vertex)))
		if at.Last {
			w.char(')')
		} else {
			w.char(',')
		}
		w.spill()
	})
	return nil
}

func (w *writer[W]) outline() *outline.Outline {
	return outline.New(w.order(), w.tree.Roots, w.tree.Parent)
}

func (w *writer[W]) appendNewickName(dst []byte, name string) []byte {
	return escape.AppendNewick(dst, w.visible(name))
}
