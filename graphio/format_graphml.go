package graphio

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"

	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/write/escape"
	"github.com/arbor/arbor/internal/write/numtext"
)

func graphMLSigns(head []byte) evidence {
	return signature(hasAnyPrefix(head, "<?xml", "<graphml", "<!--", "<!DOCTYPE", "<gexf"), "XML")
}

// A graphMLReader follows the elements of a GraphML file. Nested graphs become
// part of the outer one, and ports are ignored.
type graphMLReader struct {
	*attributedGraph
	keys   map[string]*attribute // by id; nil for the keys that are not for edges
	open   []graphMLElement
	value  []byte // the text of the open data or default element
	graphs int    // at the top level
	line   int
}

// A graphMLElement is an open element with what it passes on to those inside.
type graphMLElement struct {
	name       string // empty if it means nothing here
	undirected bool
	arc        int
	attribute  *attribute
}

func (r *reader) readGraphML() error {
	text, err := r.text.All(r.size())
	if err != nil {
		return err
	}
	g := &graphMLReader{attributedGraph: r.newAttributedGraph(), keys: map[string]*attribute{}}
	if err := g.parse(text); err != nil {
		return err
	}
	if g.graphs == 0 {
		return errors.New("there is no <graph> inside a <graphml>")
	}
	weights, err := g.chooseWeight()
	if err != nil {
		return err
	}
	return g.finish(weights, false)
}

func (g *graphMLReader) parse(text []byte) error {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		token, err := decoder.Token()
		g.line, _ = decoder.InputPos()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			err = fmt.Errorf("malformed XML: %.200s", syntax.Msg)
		}
		switch token := token.(type) {
		case xml.StartElement:
			err = g.start(token)
		case xml.EndElement:
			err = g.end()
		case xml.CharData:
			if len(g.open) > 0 && g.open[len(g.open)-1].holdsValue() {
				g.value = append(g.value, token...)
			}
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return textio.At(g.line, err)
		}
	}
}

func (e graphMLElement) holdsValue() bool {
	return e.attribute != nil && (e.name == "data" || e.name == "default")
}

func xmlAttribute(element xml.StartElement, name string) (string, bool) {
	for _, a := range element.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value, true
		}
	}
	return "", false
}

func (g *graphMLReader) start(element xml.StartElement) (err error) {
	if len(g.open) == 0 {
		if element.Name.Local != "graphml" {
			return fmt.Errorf("the document is <%.40s>, and the only XML that can be read is <graphml>", element.Name.Local)
		}
		g.open = append(g.open, graphMLElement{name: "graphml"})
		return nil
	}
	parent := g.open[len(g.open)-1]
	e := parent
	e.name = element.Name.Local
	switch parent.name + "/" + e.name {
	case "graphml/key":
		e.attribute = g.declareKey(element)
	case "key/default":
		g.value = g.value[:0]
	case "graphml/graph", "node/graph", "edge/graph":
		e.undirected, err = g.startGraph(element, parent.name == "graphml")
	case "graph/node":
		_, err = g.endpoint(element, "id")
	case "graph/edge":
		e.arc, err = g.addEdge(element, e.undirected)
	case "edge/data":
		e.attribute, g.value = g.useKey(element), g.value[:0]
	case "graph/hyperedge", "graph/locator", "graphml/node", "graphml/edge", "node/node", "node/edge", "edge/edge", "edge/node":
		err = fmt.Errorf("a <%s> inside a <%s> cannot be read", e.name, parent.name)
	default:
		e.name = ""
	}
	g.open = append(g.open, e)
	return cmp.Or(err, g.limits.CheckNesting(len(g.open)))
}

func (g *graphMLReader) end() error {
	e := g.open[len(g.open)-1]
	g.open = g.open[:len(g.open)-1]
	switch {
	case !e.holdsValue():
	case e.name == "data":
		return e.attribute.set(e.arc, g.value, g.line)
	default:
		if number, ok := e.attribute.parse(g.value, g.line); ok {
			e.attribute.fallback = &number
		}
	}
	return nil
}

func (g *graphMLReader) declareKey(element xml.StartElement) *attribute {
	id, _ := xmlAttribute(element, "id")
	name, _ := xmlAttribute(element, "attr.name")
	g.keys[id] = nil
	if domain, _ := xmlAttribute(element, "for"); domain == "edge" || domain == "all" || domain == "" {
		g.keys[id] = g.attribute(cmp.Or(name, id))
	}
	return g.keys[id]
}

// useKey lets a key that was not declared for edges go by its id.
func (g *graphMLReader) useKey(element xml.StartElement) *attribute {
	id, _ := xmlAttribute(element, "key")
	if a := g.keys[id]; a != nil {
		return a
	}
	return g.attribute(id)
}

func (g *graphMLReader) startGraph(element xml.StartElement, top bool) (undirected bool, err error) {
	if top {
		if g.graphs++; g.graphs > 1 {
			return false, errors.New("the file holds more than one graph; save each on its own")
		}
	}
	switch direction, _ := xmlAttribute(element, "edgedefault"); {
	case direction == "directed" || direction == "undirected":
		return direction == "undirected", nil
	case direction != "":
		return false, fmt.Errorf("the edgedefault %.40q is neither directed nor undirected", direction)
	case top && !g.opts.Undirected:
		g.note("the graph has no edgedefault, and was read as directed; --undirected says otherwise")
	}
	return g.open[len(g.open)-1].undirected, nil
}

func (g *graphMLReader) endpoint(element xml.StartElement, attribute string) (int32, error) {
	name, ok := xmlAttribute(element, attribute)
	if !ok {
		return 0, fmt.Errorf("the <%s> has no %s", element.Name.Local, attribute)
	}
	return g.vertex(name)
}

func (g *graphMLReader) addEdge(element xml.StartElement, undirected bool) (int, error) {
	from, err := g.endpoint(element, "source")
	if err != nil {
		return 0, err
	}
	to, err := g.endpoint(element, "target")
	if err != nil {
		return 0, err
	}
	switch directed, _ := xmlAttribute(element, "directed"); directed {
	case "":
	case "true", "1", "false", "0":
		undirected = directed == "false" || directed == "0"
	default:
		return 0, fmt.Errorf("directed=%.40q is neither true nor false", directed)
	}
	arc, err := g.addArc(from, to, undirected, g.line)
	if weight, ok := xmlAttribute(element, "weight"); ok && err == nil { // not in the standard, but often written
		err = g.attribute("weight").set(arc, []byte(weight), g.line)
	}
	return arc, err
}

// writeGraphML writes a directed graph whose ids are the names.
func (w *writer[W]) writeGraphML() error {
	id, weightType := w.appendXMLName, "double"
	if numtext.IsInteger[W]() {
		weightType = "long"
	}
	w.line(`<?xml version="1.0" encoding="UTF-8"?>`)
	w.line(`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`)
	w.line(`  <key id="weight" for="edge" attr.name="weight" attr.type="` + weightType + `"/>`)
	w.line(`  <graph edgedefault="directed">`)
	for v := range w.vertices() {
		w.text(`    <node id="`)
		w.name(v, id)
		w.line(`"/>`)
	}
	for _, a := range w.arcs() {
		w.text(`    <edge source="`)
		w.name(int(a.From), id)
		w.text(`" target="`)
		w.name(int(a.To), id)
		w.text(`"><data key="weight">`)
		w.weight(a.Weight)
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
