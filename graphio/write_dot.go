package graphio

import "strings"

// writeDOT writes a Graphviz digraph. Each arc has its weight as the attribute
// weight, and again as a label to be seen.
func (w *writer[W]) writeDOT() {
	id := w.appendDOTName
	w.line("digraph {")
	for v := range w.vertices() {
		w.text("  ")
		w.name(v, id)
		w.line(";")
	}
	for _, a := range w.arcs() {
		w.text("  ")
		w.name(int(a.From), id)
		w.text(" -> ")
		w.name(int(a.To), id)
		w.text(` [weight="`)
		w.weight(a.Weight)
		w.text(`", label="`)
		w.weight(a.Weight)
		w.line(`"];`)
	}
	w.line("}")
}

// appendDOTName quotes a name so that Graphviz displays it as it is.
func (w *writer[W]) appendDOTName(dst []byte, name string) []byte {
	return append(append(append(dst, '"'), dotQuoter.Replace(w.visible(name))...), '"')
}

var dotQuoter = strings.NewReplacer(`\`, `\\`, `"`, `\"`)
