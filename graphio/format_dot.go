package graphio

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/dotscan"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/table"
	"github.com/arbor/arbor/internal/read/textio"
)

func dotSigns(head []byte) evidence { return signature(dotscan.Starts(head), "a graph in braces") }

// A dotReader walks the syntax tree of a Graphviz file. It recurses into
// subgraphs, whose depth dotscan has bounded.
type dotReader struct {
	*attributedGraph
	graph     *ast.Graph
	wanted    []string             // the attributes that may be weights; others are about drawing
	merged    map[[2]int32]int     // the arcs of a strict graph
	subgraphs map[string]*dotScope // by name, as they can be reopened
}

// A dotScope is a graph or subgraph.
type dotScope struct {
	parent   *dotScope
	defaults map[string]string // of its arcs
	vertices []int32
	has      map[int32]bool
}

func (r *reader) readDOT() error {
	graph, err := r.parseDOT()
	if err != nil {
		return err
	}
	g := &dotReader{attributedGraph: r.newAttributedGraph(), graph: graph, merged: map[[2]int32]int{}, subgraphs: map[string]*dotScope{}}
	if g.wanted = strings.Fields(table.WeightNames + " label"); r.opts.Weight != "" {
		g.wanted = []string{strings.ToLower(r.opts.Weight)}
	}
	if err := g.statements(graph.Stmts, &dotScope{defaults: map[string]string{}}); err != nil {
		return err
	}
	label := g.byName["label"]
	if r.opts.Weight == "" {
		g.attributes = slices.DeleteFunc(g.attributes, func(a *attribute) bool { return a == label })
	}
	weights, err := g.chooseWeight()
	if err != nil {
		return err
	}
	if weights == nil && !r.opts.Unweighted && label != nil && len(label.values) > label.faults {
		weights = label
		r.note(`took "label" as the weight; --weight or --unweighted says otherwise`)
	}
	return g.finish(weights, !graph.Directed)
}

func (r *reader) parseDOT() (*ast.Graph, error) {
	text, err := r.text.All(r.size())
	if err != nil {
		return nil, err
	}
	const treeBytes = 16 // of the syntax tree, for each byte of text
	if err := limit.Afford[[treeBytes]byte](int64(len(text))); err != nil {
		return nil, err
	}
	if text, err = dotscan.Prepare(text, r.limits); err != nil {
		return nil, err
	}
	file, err := dot.ParseBytes(text)
	if err != nil {
		return nil, dotError(err)
	}
	if len(file.Graphs) != 1 {
		return nil, fmt.Errorf("the file holds %d graphs; save each on its own", len(file.Graphs))
	}
	return file.Graphs[0], nil
}

// dotError takes the line out of the parser's "3:14: error: …".
func dotError(err error) error {
	place, cause, found := strings.Cut(err.Error(), ": error: ")
	number, _, _ := strings.Cut(place, ":")
	line, ok := textio.ParseCount([]byte(number))
	if !found || !ok {
		line, cause = 0, err.Error()
	}
	return textio.At(int(line), fmt.Errorf("malformed DOT: %.200s", cause))
}

func (g *dotReader) statements(statements []ast.Stmt, scope *dotScope) error {
	for _, statement := range statements {
		var err error
		switch s := statement.(type) {
		case *ast.NodeStmt:
			_, err = g.endpoints(s.Node, scope)
		case *ast.Subgraph:
			_, err = g.endpoints(s, scope)
		case *ast.EdgeStmt:
			err = g.edges(s, scope)
		case *ast.AttrStmt:
			if s.Kind == ast.EdgeKind {
				maps.Copy(scope.defaults, g.values(s.Attrs))
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// values returns the attributes that may be weights.
func (g *dotReader) values(attributes []*ast.Attr) map[string]string {
	values := map[string]string{}
	for _, a := range attributes {
		if name := strings.ToLower(dotscan.Unquote(a.Key)); slices.Contains(g.wanted, name) {
			values[name] = dotscan.Unquote(a.Val)
		}
	}
	return values
}

// endpoints returns the vertices that a node or a subgraph stands for.
func (g *dotReader) endpoints(vertex ast.Vertex, scope *dotScope) ([]int32, error) {
	if node, ok := vertex.(*ast.Node); ok {
		v, err := g.vertex(dotscan.Unquote(node.ID))
		for ; scope.parent != nil && !scope.has[v]; scope = scope.parent {
			scope.has[v], scope.vertices = true, append(scope.vertices, v)
		}
		return []int32{v}, err
	}
	subgraph, ok := vertex.(*ast.Subgraph)
	if !ok {
		return nil, errors.New("malformed DOT: an endpoint is neither a node nor a subgraph")
	}
	name := fmt.Sprintf("%p/%s", scope, dotscan.Unquote(subgraph.ID))
	inner := g.subgraphs[name]
	if inner == nil {
		inner = &dotScope{parent: scope, defaults: maps.Clone(scope.defaults), has: map[int32]bool{}}
	}
	if subgraph.ID != "" {
		g.subgraphs[name] = inner
	}
	err := g.statements(subgraph.Stmts, inner)
	return inner.vertices, err
}

func (g *dotReader) edges(s *ast.EdgeStmt, scope *dotScope) error {
	own := g.values(s.Attrs)
	sources, err := g.endpoints(s.From, scope)
	for edge := s.To; edge != nil && err == nil; edge = edge.To {
		if edge.Directed != g.graph.Directed {
			return errors.New("malformed DOT: a digraph joins vertices with ->, not with --")
		}
		var targets []int32
		if targets, err = g.endpoints(edge.Vertex, scope); err == nil {
			err = g.join(sources, targets, scope.defaults, own)
		}
		sources = targets
	}
	return err
}

// join adds an arc from each source to each target.
func (g *dotReader) join(sources, targets []int32, defaults, own map[string]string) error {
	total := int64(len(g.list.Arcs)) + int64(len(sources))*int64(len(targets))
	if err := g.limits.CheckArcs(total); err != nil {
		return err
	}
	if err := limit.Afford[[8]arclist.Arc](total); err != nil { // with its attributes
		return err
	}
	for _, from := range sources {
		for _, to := range targets {
			if err := g.addEdge(from, to, defaults, own); err != nil {
				return err
			}
		}
	}
	return nil
}

// addEdge adds an arc, or updates the one that a strict graph already has.
func (g *dotReader) addEdge(from, to int32, defaults, own map[string]string) (err error) {
	ends := [2]int32{from, to}
	if !g.graph.Directed {
		ends = [2]int32{min(from, to), max(from, to)}
	}
	arc, exists := g.merged[ends]
	if !exists {
		if arc, err = g.addArc(from, to, false, 0); err != nil {
			return err
		}
	}
	if g.graph.Strict {
		g.merged[ends] = arc
	}
	for _, name := range g.wanted {
		value, ok := own[name]
		if !ok && !exists {
			value, ok = defaults[name]
		}
		if ok && err == nil {
			err = g.attribute(name).set(arc, []byte(value), 0)
		}
	}
	return err
}

// maxDOTWeight is the greatest total that is written under the attribute
// weight. Graphviz's layout adds up multiples of that attribute in 32 bits, and
// crashes when they overflow.
const maxDOTWeight = 1e7

// writeDOT writes a Graphviz digraph. Each arc has its weight as an attribute,
// and again as a label to be seen.
func (w *writer[W]) writeDOT() error {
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
	return nil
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
