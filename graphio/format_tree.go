package graphio

import (
	"github.com/arbor/arbor/internal/write/escape"
	"github.com/arbor/arbor/internal/write/numtext"
	"github.com/arbor/arbor/internal/write/outline"
)

// maxIndent is the most levels in one block of an indented tree. It keeps lines
// on the screen, and the output linear in the size of the tree.
const maxIndent = 16

// writeIndented draws the tree in text. A subtree that would be indented too
// far continues in a block of its own.
func (w *writer[W]) writeIndented() error {
	o, link := w.outline().Hang(w.undirected)
	var blocks []int32
	var indent []byte
	var ends [maxIndent + 1]int // the length of the indent below each depth
	visible := func(dst []byte, name string) []byte { return escape.AppendVisible(dst, name, "") }
	enter := func(at outline.Visit) bool {
		v := int(at.Vertex)
		if at.Depth == 0 {
			w.name(v, visible)
			if len(blocks) > 0 {
				w.text(" (continued)")
			}
			w.line("")
			return w.err == nil
		}
		branch, below := "├── ", "│   "
		if at.Last {
			branch, below = "└── ", "    "
		}
		indent = indent[:ends[at.Depth-1]]
		w.buf = append(append(w.buf, indent...), branch...)
		indent = append(indent, below...)
		ends[at.Depth] = len(indent)
		w.name(v, visible)
		w.text(" (")
		w.weight(w.weightInto(int(link[v])))
		if w.figure.of != nil {
			w.text(", " + numtext.Percent(w.figure.of(w.tree.Arc(int(link[v])))))
		}
		if at.Depth == maxIndent && len(o.Children(at.Vertex)) > 0 {
			blocks = append(blocks, at.Vertex)
			w.line(") … continued below")
			return false
		}
		w.line(")")
		return w.err == nil
	}
	for _, root := range o.Children(o.Top()) {
		o.Walk(root, enter, nil)
		for ; len(blocks) > 0; blocks = blocks[1:] {
			w.line("")
			o.Walk(blocks[0], enter, nil)
		}
	}
	return nil
}
