package graphio

import (
	"math"
	"strings"
)

// maxDOTWeight is the greatest total that is written under the attribute
// weight. Graphviz's layout adds up multiples of that attribute in 32 bits, and
// crashes when they overflow.
const maxDOTWeight = 1e7

// writeDOT writes a Graphviz digraph. Each arc has its weight as an attribute,
// and again as a label to be seen.
func (w *writer[W]) writeDOT() {
	id, vertex, attribute := w.appendDOTName, w.appendDOTVertex, " ["+w.dotAttribute()+`="`
	w.line("digraph {")
	for v := range w.vertices() {
		w.text("  ")
		w.name(v, vertex)
		w.line(";")
	}
	for _, a := range w.arcs() {
		w.text("  ")
		w.name(int(a.From), id)
		w.text(" -> ")
		w.name(int(a.To), id)
		w.text(attribute)
		w.weight(a.Weight)
		w.text(`", label="`)
		w.weight(a.Weight)
		w.line(`"];`)
	}
	w.line("}")
}

// dotAttribute returns the name under which weights are safe to write.
func (w *writer[W]) dotAttribute() string {
	total := 0.0
	for _, a := range w.arcs() {
		if total += math.Abs(float64(a.Weight)); total > maxDOTWeight {
			w.note(`dot has the weights under "cost", since a "weight" this large can crash Graphviz`)
			return "cost"
		}
	}
	return "weight"
}

var dotQuoter = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

func (w *writer[W]) appendDOTName(dst []byte, name string) []byte {
	return append(append(append(dst, '"'), dotQuoter.Replace(w.visible(name))...), '"')
}

// appendDOTVertex adds a label where Graphviz would not display the name: it
// expands HTML entities, and replaces a name that starts with a percent sign.
func (w *writer[W]) appendDOTVertex(dst []byte, name string) []byte {
	dst = w.appendDOTName(dst, name)
	if strings.HasPrefix(name, "%") || strings.Contains(name, "&") {
		dst = append(w.appendDOTName(append(dst, " [label="...), strings.ReplaceAll(name, "&", "&amp;")), ']')
	}
	return dst
}
