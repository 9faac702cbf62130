package graphio

import (
	"github.com/arbor/arbor/internal/read/gexf"
	"github.com/arbor/arbor/internal/read/graphml"
	"github.com/arbor/arbor/internal/write/escape"
	"github.com/arbor/arbor/internal/write/numtext"
)

// graphMLSigns claims all XML but GEXF, so that any other is refused by the name of its root.
func graphMLSigns(head []byte) evidence {
	return signature(hasAnyPrefix(head, "<?xml", "<graphml", "<!--", "<!DOCTYPE") && !gexf.Starts(head), "XML")
}

func (r *reader) readGraphML() error { return r.readAttributed(graphml.Parse) }

// writeGraphML writes a directed graph whose ids are the names.
func (w *writer[W]) writeGraphML() error {
	id, weightType := w.appendXMLName, "double"
	if numtext.IsInteger[W]() {
		weightType = "long"
	}
	w.line(`<?xml version="1.0" encoding="UTF-8"?>`)
	w.line(`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`)
	w.line(`  <key id="weight" for="edge" attr.name="weight" attr.type="` + weightType + `"/>`)
	if name := w.figure.name; name != "" {
		w.line(`  <key id="` + name + `" for="edge" attr.name="` + name + `" attr.type="double"/>`)
	}
	w.line(`  <graph edgedefault="directed">`)
	for v := range w.vertices() {
		w.text(`    <node id="`)
		w.name(v, id)
		w.line(`"/>`)
	}
	figureKey := `</data><data key="` + w.figure.name + `">`
	for i, a := range w.arcs() {
		w.text(`    <edge source="`)
		w.name(int(a.From), id)
		w.text(`" target="`)
		w.name(int(a.To), id)
		w.text(`"><data key="weight">`)
		w.weight(a.Weight)
		w.writeFigure(figureKey, i)
		w.line(`</data></edge>`)
	}
	w.line("  </graph>\n</graphml>")
	return nil
}

func (w *writer[W]) appendXMLName(dst []byte, name string) []byte {
	if !escape.FitsXML(name) {
		name = w.visible(name)
	}
	return escape.AppendXML(dst, name)
}
