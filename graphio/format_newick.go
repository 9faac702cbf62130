package graphio

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/arbor/arbor/internal/write/escape"
	"github.com/arbor/arbor/internal/write/outline"
)

// writeNewick writes each tree on a line, with weights as branch lengths. With tips, an
// inner vertex comes first among its own children, and its old place has no name:
// (b:2)a; becomes (a:0,b:2);
func (w *writer[W]) writeNewick() error {
	o, label := w.outline(), w.appendNewickName
	if w.tips {
		if err := w.checkTips(); err != nil {
			return err
		}
		label = w.appendTipName
	}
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

// Tips are for viewers, which match them with metadata by name. By default ete3 knows no
// quotes: it keeps them in the name, and fails on Newick's punctuation between them. So
// a tip has quotes only where other readers need them, and never has that punctuation.
var withoutPunctuation = strings.NewReplacer("(", "_", ")", "_", ",", "_", ":", "_", ";", "_")

func needsQuotes(tip string) bool {
	return tip == "" || strings.ContainsAny(tip, `'"[]`) || strings.ContainsFunc(tip, unicode.IsSpace)
}

func (w *writer[W]) appendTipName(dst []byte, name string) []byte {
	tip := withoutPunctuation.Replace(w.visible(name))
	if needsQuotes(tip) {
		return escape.AppendQuoted(dst, tip, '\'')
	}
	return append(dst, tip...)
}

// checkTips notes what a viewer may stumble on, and refuses to give two vertices one name.
func (w *writer[W]) checkTips() error {
	var changed, quoted bool
	nameOf := make(map[string]string, len(w.data.Names))
	for _, name := range w.data.Names {
		tip := withoutPunctuation.Replace(name)
		if other, taken := nameOf[tip]; taken && other != name {
			return fmt.Errorf("cannot write newick with tips: %.60q and %.60q would both become %.60q; rename one", other, name, tip)
		}
		nameOf[tip] = name
		if tip != name && !changed {
			changed = true
			w.note("tips have _ in place of ( ) , : and ; which some viewers cannot read: %.60q becomes %.60q", name, tip)
		}
		if needsQuotes(tip) && !quoted {
			quoted = true
			w.note("names such as %.60q need quotes, which ete3 takes off only with quoted_node_names=True", name)
		}
	}
	if trees := len(w.tree.Roots); trees > 1 {
		w.note("each of the %d trees has a line, and some viewers open only a file with one", trees)
	}
	return nil
}
