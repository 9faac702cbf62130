package graphio

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/arbor/arbor/internal/read/jsonscan"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/write/escape"
)

func jsonSigns(head []byte) evidence { return signature(startsJSON(head), "a JSON object") }

// startsJSON recognises an object, or an array of objects.
func startsJSON(head []byte) bool {
	rest, isObject := bytes.CutPrefix(bytes.TrimLeft(head, "[ \t\r\n"), []byte("{"))
	return isObject && hasAnyPrefix(bytes.TrimLeft(rest, " \t\r\n"), `"`)
}

// A jsonReader reads node-link data, as networkx and D3 have it.
type jsonReader struct {
	*attributedGraph
	declared   int  // vertices in "nodes"
	positional bool // they have no ids, so arcs give their positions
}

func (r *reader) readJSON() error {
	text, err := r.text.All(r.size())
	if err != nil {
		return err
	}
	document, err := jsonscan.Parse(text, r.limits)
	if err != nil {
		return err
	}
	members := map[string]jsonscan.Value{}
	for name, value := range document.Members() {
		members[string(name)] = value
	}
	nodes, links := members["nodes"], members["links"]
	if links.Text == nil {
		links = members["edges"]
	} else if members["edges"].Text != nil {
		return errors.New(`there are both "links" and "edges"; keep one`)
	}
	if !links.Is('[') || nodes.Text != nil && !nodes.Is('[') {
		return errors.New(`expected node-link data: an object with the arrays "nodes" and "links" or "edges"`)
	}
	undirected, err := r.isUndirected(members["directed"])
	if err != nil {
		return err
	}
	g := &jsonReader{attributedGraph: r.newAttributedGraph()}
	if err := g.readElements(nodes, links); err != nil {
		return err
	}
	weights, err := g.chooseWeight()
	if err != nil {
		return err
	}
	return g.finish(weights, undirected)
}

func (r *reader) isUndirected(directed jsonscan.Value) (bool, error) {
	switch string(directed.Text) {
	case "true":
	case "false":
		return true, nil
	case "":
		if !r.opts.Undirected {
			r.note(`there is no "directed", and the graph was read as directed; --undirected says otherwise`)
		}
	default:
		return false, textio.At(directed.Line, fmt.Errorf(`"directed" is %.40q, neither true nor false`, directed.Text))
	}
	return false, nil
}

func (g *jsonReader) readElements(nodes, links jsonscan.Value) error {
	g.data.Source, g.data.Target = cmp.Or(g.opts.Source, "source"), cmp.Or(g.opts.Target, "target")
	for node := range nodes.Elements() {
		if err := g.addNode(node); err != nil {
			return textio.At(node.Line, err)
		}
	}
	for link := range links.Elements() {
		if err := g.addLink(link); err != nil {
			return textio.At(link.Line, err)
		}
	}
	return nil
}

func (g *jsonReader) addNode(node jsonscan.Value) error {
	id := node
	if node.Is('{') {
		id = node.Member("id")
	}
	if g.declared == 0 {
		g.positional = id.Text == nil
	}
	if g.positional != (id.Text == nil) {
		return errors.New(`some nodes have an "id" and some have none`)
	}
	if g.positional {
		if id = node.Member("name"); id.Text == nil {
			id.Text = []byte(strconv.Itoa(g.declared))
		}
	}
	v, err := g.vertex(string(id.Plain()))
	if err == nil && int(v) != g.declared {
		return fmt.Errorf("two nodes are called %.40q", id.Plain())
	}
	g.declared++
	return err
}

func (g *jsonReader) addLink(link jsonscan.Value) error {
	var source, target jsonscan.Value
	for name, value := range link.Members() {
		switch string(name) {
		case g.data.Source:
			source = value
		case g.data.Target:
			target = value
		default:
			if err := g.attribute(string(name)).set(len(g.list.Arcs), value.Plain(), value.Line); err != nil {
				return err
			}
		}
	}
	if source.Text == nil || target.Text == nil {
		return fmt.Errorf("the link lacks %q or %q; --source and --target name other keys", g.data.Source, g.data.Target)
	}
	from, err := g.endpoint(source)
	if err != nil {
		return err
	}
	to, err := g.endpoint(target)
	if err == nil {
		_, err = g.addArc(from, to, false, link.Line)
	}
	return err
}

func (g *jsonReader) endpoint(id jsonscan.Value) (int32, error) {
	if position, ok := textio.ParseCount(id.Text); ok && g.positional && position < int64(g.declared) {
		return int32(position), nil
	}
	v, err := g.vertex(string(id.Plain()))
	if err == nil && (g.declared > 0 && int(v) >= g.declared || string(id.Text) == "null") {
		return 0, fmt.Errorf("the link names %.40q, which is not among the nodes", id.Plain())
	}
	return v, err
}

// writeJSON writes networkx node-link data, an item a line. A tree also gets
// its weight, its roots and each arc's position in the file.
func (w *writer[W]) writeJSON() error {
	switch {
	case w.rank == 1:
		w.text("[")
	case w.rank > 1:
		w.text(",\n")
	}
	w.line("{")
	if w.tree != nil {
		w.writeJSONTreeFields()
	}
	w.line(`  "directed": true,`)
	if w.tree == nil && w.hasParallelArcs() {
		w.line(`  "multigraph": true,`)
	} else {
		w.line(`  "multigraph": false,`)
	}
	w.line(`  "graph": {},`)
	w.writeJSONVertices()
	w.writeJSONArcs()
	if w.text("}"); w.rank == 0 {
		w.line("")
	}
	return nil
}

func (w *writer[W]) endJSONRanking() {
	if w.rank == 0 {
		w.text("[")
	}
	w.line("]")
}

func (w *writer[W]) writeJSONTreeFields() {
	if w.rank > 0 {
		w.text(`  "rank": `)
		w.integer(int64(w.rank))
		w.line(",")
	}
	w.text(`  "weight": `)
	w.weight(w.tree.Weight)
	w.text(",\n  \"roots\": [")
	for i, root := range w.tree.Roots {
		if i > 0 {
			w.text(", ")
		}
		w.jsonName(root)
		w.spill()
	}
	w.line("],")
}

func (w *writer[W]) writeJSONVertices() {
	w.text(`  "nodes": [`)
	separator := ""
	for v := range w.vertices() {
		w.line(separator)
		w.text(`    {"id": `)
		w.jsonName(v)
		separator = "},"
	}
	w.endJSONList(separator, "],")
}

func (w *writer[W]) writeJSONArcs() {
	w.text(`  "edges": [`)
	separator := ""
	for i, a := range w.arcs() {
		w.line(separator)
		w.text(`    {"source": `)
		w.jsonName(int(a.From))
		w.text(`, "target": `)
		w.jsonName(int(a.To))
		w.text(`, "weight": `)
		if f := float64(a.Weight); math.IsInf(f, 0) || math.IsNaN(f) { // JSON has no such number
			w.char('"')
			w.weight(a.Weight)
			w.char('"')
		} else {
			w.weight(a.Weight)
		}
		if w.tree != nil {
			w.text(`, "index": `)
			w.integer(int64(w.data.FileIndex(i)))
		}
		separator = "},"
	}
	w.endJSONList(separator, "]")
}

// endJSONList closes the last item, if separator shows there was one.
func (w *writer[W]) endJSONList(separator, end string) {
	if separator != "" {
		w.text("}\n  ")
	}
	w.line(end)
}

func (w *writer[W]) jsonName(v int) {
	if v < len(w.data.Names) {
		w.name(v, escape.AppendJSON)
		return
	}
	w.char('"')
	w.name(v, nil)
	w.char('"')
}

func (w *writer[W]) hasParallelArcs() bool {
	if w.isMatrix() {
		return false
	}
	_, count := w.graph.Size()
	pairs := make([]int64, 0, count)
	for _, a := range w.arcs() {
		pairs = append(pairs, int64(a.From)<<32|int64(a.To))
	}
	slices.Sort(pairs)
	return len(slices.Compact(pairs)) < count
}
