// Package gexf reads GEXF, the format of Gephi, in versions 1.1 to 1.3. Nested nodes
// become part of the graph, and the times at which things exist are ignored.
package gexf

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/xmlscan"
)

// Starts reports whether text starts as a GEXF document does.
func Starts(text []byte) bool {
	root := ""
	_ = xmlscan.Walk(bytes.NewReader(text), limit.Limits{Nesting: 1}, new(limit.Budget), func(e xmlscan.Element) error {
		root = e.Name
		return errors.ErrUnsupported // any error stops the walk
	})
	return root == "gexf"
}

type parser struct {
	*attributed.Graph
	nodeTitles, edgeTitles map[string][]byte // the names of the attributes, by id
	graphs                 int
	defaultType            string
	untyped                bool // an edge has no type, nor a default
}

// Parse is an [attributed.Parser].
func Parse(text []byte, g *attributed.Graph) error {
	p := &parser{Graph: g, nodeTitles: map[string][]byte{}, edgeTitles: map[string][]byte{}}
	err := xmlscan.Walk(bytes.NewReader(text), g.Limits, g.Budget, func(root xmlscan.Element) error {
		if root.Name != "gexf" {
			return fmt.Errorf("the document is <%.40s>, not <gexf>", root.Name)
		}
		return root.Each("graph", p.graph)
	})
	switch {
	case err != nil:
		return err
	case p.graphs == 0:
		return errors.New("there is no <graph> inside a <gexf>")
	case p.untyped && !g.BothWays:
		g.Tell(advice.New(advice.Direction, `edges without a type run both ways, as in GEXF; defaultedgetype="directed" in the <graph> says otherwise`))
	}
	g.SetAside("networkx_key") // numbers the parallel arcs
	if weight := g.Find("weight"); weight != nil {
		weight.UnitIn = "Gephi" // which leaves out a weight of 1
	}
	return nil
}

func (p *parser) graph(e xmlscan.Element) error {
	if p.graphs++; p.graphs > 1 {
		return errors.New("the file holds more than one graph; save each on its own")
	}
	p.defaultType = keyword(e, "defaultedgetype")
	return e.Children(p.part)
}

// keyword returns an attribute such as type="Directed" in lower case, as Gephi takes it.
func keyword(e xmlscan.Element, name string) string { return strings.ToLower(e.Get(name)) }

// part reads a child of the graph, or of a node that has a graph inside.
func (p *parser) part(e xmlscan.Element) error {
	switch e.Name {
	case "attributes":
		ofArcs := keyword(e, "class") == "edge"
		return e.Each("attribute", func(a xmlscan.Element) error { return p.declare(a, ofArcs) })
	case "nodes":
		return e.Each("node", p.node)
	case "edges":
		return e.Each("edge", p.edge)
	case "node", "edge":
		return fmt.Errorf("a <%s> must be inside <%[1]ss>", e.Name)
	}
	return nil
}

func (p *parser) declare(e xmlscan.Element, ofArcs bool) error {
	id := e.Get("id")
	title := []byte(cmp.Or(e.Get("title"), id))
	if ofArcs && strings.EqualFold(id, "weight") { // Gephi's own column, whose title is "Weight" or a translation
		title = []byte("weight")
	}
	if err := p.Budget.Spend(2*limit.MapEntry + int64(len(id)+len(title))); err != nil {
		return err
	}
	if !ofArcs {
		p.nodeTitles[id] = title
		return e.Each("default", func(fallback xmlscan.Element) error {
			text, err := fallback.Text()
			p.DescribeRest(title, text)
			return err
		})
	}
	p.edgeTitles[id] = title
	a, err := p.Attribute(title)
	if err != nil {
		return err
	}
	return e.Each("default", func(fallback xmlscan.Element) error {
		text, err := fallback.Text()
		a.SetDefault(text, fallback.Line)
		return err
	})
}

// title returns the name of the attribute that an <attvalue> is for.
func title(value xmlscan.Element, titles map[string][]byte) []byte {
	id := cmp.Or(value.Get("for"), value.Get("id"))
	if title, ok := titles[id]; ok {
		return title
	}
	return []byte(id)
}

func (p *parser) node(e xmlscan.Element) error {
	v, err := p.VertexIn(e, "id")
	if label, ok := e.Lookup("label"); ok && err == nil {
		err = p.Describe(v, []byte("label"), []byte(label))
	}
	if err != nil {
		return err
	}
	return e.Children(func(child xmlscan.Element) error {
		if child.Name != "attvalues" {
			return p.part(child)
		}
		return child.Each("attvalue", func(value xmlscan.Element) error {
			return p.Describe(v, title(value, p.nodeTitles), []byte(value.Get("value")))
		})
	})
}

func (p *parser) edge(e xmlscan.Element) error {
	kind := cmp.Or(keyword(e, "type"), p.defaultType)
	switch kind {
	case "":
		p.untyped = true
	case "directed", "undirected", "mutual":
	default:
		return fmt.Errorf("the edge type %.40q is none of directed, undirected and mutual", kind)
	}
	arc, err := p.AddEdge(e, kind != "directed")
	if err != nil {
		return err
	}
	return e.Each("attvalues", func(values xmlscan.Element) error {
		return values.Each("attvalue", func(value xmlscan.Element) error {
			a, err := p.Attribute(title(value, p.edgeTitles))
			if err != nil {
				return err
			}
			return a.SetOnce(arc, []byte(value.Get("value")), value.Line)
		})
	})
}
