// Package graphml reads GraphML. Nested graphs become part of the outer one, and
// ports are ignored.
package graphml

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"

	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/xmlscan"
)

type parser struct {
	*attributed.Graph
	// The names of the attributes, by the id of their key. Some writers number the
	// keys for nodes and those for edges apart, so an id may be in both.
	nodeKeys, edgeKeys map[string][]byte
	graphs             int // at the top level
}

// Parse is an [attributed.Parser].
func Parse(text []byte, g *attributed.Graph) error {
	p := &parser{Graph: g, nodeKeys: map[string][]byte{}, edgeKeys: map[string][]byte{}}
	err := xmlscan.Walk(bytes.NewReader(text), g.Limits, g.Budget, func(root xmlscan.Element) error {
		if root.Name != "graphml" {
			return fmt.Errorf("the document is <%.40s>, and the only XML that can be read is <graphml> and <gexf>", root.Name)
		}
		return root.Children(p.topLevel)
	})
	if err == nil && p.graphs == 0 {
		return errors.New("there is no <graph> inside a <graphml>")
	}
	return err
}

func misplaced(e xmlscan.Element, parent string) error {
	return fmt.Errorf("a <%s> inside a <%s> cannot be read", e.Name, parent)
}

func (p *parser) topLevel(e xmlscan.Element) error {
	switch e.Name {
	case "key":
		return p.key(e)
	case "node", "edge":
		return misplaced(e, "graphml")
	case "graph":
		if p.graphs++; p.graphs > 1 {
			return errors.New("the file holds more than one graph; save each on its own")
		}
		if e.Get("edgedefault") == "" {
			p.AssumeDirected("edgedefault")
		}
		return p.graph(e, false)
	}
	return nil
}

// graphics stands for the name of the key under which yEd says how to draw a node.
// The label is in there.
const graphics = "<nodegraphics>"

func (p *parser) key(e xmlscan.Element) (err error) {
	id, domain := e.Get("id"), cmp.Or(e.Get("for"), "all")
	name := []byte(cmp.Or(e.Get("attr.name"), id))
	if e.Get("yfiles.type") == "nodegraphics" {
		name = []byte(graphics)
	}
	if err := p.Budget.Spend(4*limit.MapEntry + int64(len(id)+len(name))); err != nil {
		return err
	}
	var ofArcs *attributed.Attribute
	if domain == "edge" || domain == "all" {
		p.edgeKeys[id] = name
		if ofArcs, err = p.Attribute(name); err != nil {
			return err
		}
	}
	ofVertices := domain == "node" || domain == "all"
	if ofVertices {
		p.nodeKeys[id] = name
	}
	return e.Each("default", func(fallback xmlscan.Element) error {
		text, err := fallback.Text()
		if ofArcs != nil {
			ofArcs.SetDefault(text, fallback.Line)
		}
		if ofVertices {
			p.DescribeRest(name, text)
		}
		return err
	})
}

// attributeName lets a key that was not declared go by its id.
func attributeName(data xmlscan.Element, keys map[string][]byte) []byte {
	id := data.Get("key")
	if name, ok := keys[id]; ok {
		return name
	}
	return []byte(id)
}

// graph takes the direction of the graph around it, for want of its own.
func (p *parser) graph(e xmlscan.Element, undirected bool) error {
	switch direction := e.Get("edgedefault"); direction {
	case "":
	case "directed", "undirected":
		undirected = direction == "undirected"
	default:
		return fmt.Errorf("the edgedefault %.40q is neither directed nor undirected", direction)
	}
	return e.Children(func(child xmlscan.Element) error {
		switch child.Name {
		case "node":
			return p.node(child, undirected)
		case "edge":
			return p.edge(child, undirected)
		case "hyperedge", "locator":
			return misplaced(child, e.Name)
		}
		return nil
	})
}

// content reads what is inside a node or an edge.
func (p *parser) content(e xmlscan.Element, undirected bool, data func(xmlscan.Element) error) error {
	return e.Children(func(child xmlscan.Element) error {
		switch child.Name {
		case "data":
			return data(child)
		case "graph":
			return p.graph(child, undirected)
		case "node", "edge":
			return misplaced(child, e.Name)
		}
		return nil
	})
}

func (p *parser) node(e xmlscan.Element, undirected bool) error {
	v, err := p.VertexIn(e, "id")
	if err != nil {
		return err
	}
	return p.content(e, undirected, func(data xmlscan.Element) error {
		name := attributeName(data, p.nodeKeys)
		if string(name) == graphics {
			return p.drawnLabel(data, v)
		}
		text, err := data.Text()
		return cmp.Or(err, p.Describe(v, name, text))
	})
}

// drawnLabel looks for yEd's <y:NodeLabel> at any depth.
func (p *parser) drawnLabel(e xmlscan.Element, v int32) error {
	if e.Name != "NodeLabel" {
		return e.Children(func(child xmlscan.Element) error { return p.drawnLabel(child, v) })
	}
	text, err := e.Text()
	if text = bytes.TrimSpace(text); err != nil || len(text) == 0 {
		return err
	}
	return p.Describe(v, []byte("label"), text)
}

func (p *parser) edge(e xmlscan.Element, undirected bool) error {
	twoWay := undirected
	switch directed := e.Get("directed"); directed {
	case "":
	case "true", "1", "false", "0":
		twoWay = directed == "false" || directed == "0"
	default:
		return fmt.Errorf("directed=%.40q is neither true nor false", directed)
	}
	arc, err := p.AddEdge(e, twoWay)
	if err != nil {
		return err
	}
	return p.content(e, undirected, func(data xmlscan.Element) error {
		text, err := data.Text()
		return cmp.Or(err, p.Set(attributeName(data, p.edgeKeys), arc, text, data.Line))
	})
}
