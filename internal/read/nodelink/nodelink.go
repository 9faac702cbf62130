// Package nodelink reads node-link JSON, as networkx, D3 and GrapeTree write it: an
// object with the arrays "nodes" and "links" or "edges".
package nodelink

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/textio"
)

// Starts recognises an object, or an array of objects.
func Starts(text []byte) bool {
	rest, isObject := bytes.CutPrefix(bytes.TrimLeft(text, "[ \t\r\n"), []byte("{"))
	return isObject && bytes.HasPrefix(bytes.TrimLeft(rest, " \t\r\n"), []byte(`"`))
}

type parser struct {
	*attributed.Graph
	declared   int  // vertices in "nodes"
	withoutIDs bool // they are objects that have no "id"
	bareText   bool // they are strings, not objects
	byPosition bool // a number in a link is a position in "nodes"
}

// Parse is an [attributed.Parser]. It sets the graph's Source and Target to the keys
// that it used.
func Parse(text []byte, g *attributed.Graph) error {
	document, err := scan(text, g.Limits, g.Budget)
	if err != nil {
		return err
	}
	var nodes, links, edges, directed, multigraph value
	members := map[string]*value{"nodes": &nodes, "links": &links, "edges": &edges, "directed": &directed, "multigraph": &multigraph}
	for name, value := range document.Members() {
		if member := members[string(name)]; member != nil {
			*member = value
		}
	}
	if links.Text == nil {
		links = edges
	} else if edges.Text != nil {
		return errors.New(`there are both "links" and "edges"; keep one`)
	}
	if !links.Is('[') || nodes.Text != nil && !nodes.Is('[') {
		return errors.New(`expected node-link data: an object with the arrays "nodes" and "links" or "edges"`)
	}
	g.Source, g.Target = cmp.Or(g.Source, "source"), cmp.Or(g.Target, "target")
	p := &parser{Graph: g}
	if err := cmp.Or(p.direct(directed), each(nodes, p.addNode)); err != nil {
		return err
	}
	// Only recent versions of networkx write these two keys, and they write ids.
	if edges.Text == nil || multigraph.Text == nil || p.withoutIDs {
		p.chooseEndpoints(links)
	}
	return each(links, p.addLink)
}

func each(array value, visit func(value) error) error {
	for element := range array.Elements() {
		if err := visit(element); err != nil {
			return textio.At(element.Line, err)
		}
	}
	return nil
}

func (p *parser) direct(directed value) error {
	switch string(directed.Text) {
	case "true":
	case "false":
		p.Undirected = true
	case "":
		p.AssumeDirected(`"directed"`)
	default:
		return textio.At(directed.Line, fmt.Errorf(`"directed" is %.40q, neither true nor false`, directed.Text))
	}
	return nil
}

// addNode lets a node without an "id" go by its "name", or else by its position.
func (p *parser) addNode(node value) error {
	id := node
	if node.Is('{') {
		id = node.Member("id")
	}
	if p.declared == 0 {
		p.withoutIDs, p.bareText = id.Text == nil, node.Is('"')
	}
	if p.withoutIDs != (id.Text == nil) {
		return errors.New(`some nodes have an "id" and some have none`)
	}
	if p.withoutIDs {
		if id = node.Member("name"); id.Text == nil {
			id.Text = []byte(strconv.Itoa(p.declared))
		}
	}
	v, err := p.Vertex(id.Plain())
	if err == nil && int(v) != p.declared {
		return fmt.Errorf("two nodes are called %.40q", id.Plain())
	}
	p.declared++
	for name, value := range node.Members() {
		if err == nil && string(value.Text) != "null" {
			err = p.Describe(v, name, value.Plain())
		}
	}
	return err
}

func (p *parser) addLink(link value) error {
	var source, target value
	for name, value := range link.Members() {
		switch string(name) {
		case p.Source:
			source = value
		case p.Target:
			target = value
		default:
			if err := p.Set(name, len(p.Lines), value.Plain(), value.Line); err != nil {
				return err
			}
		}
	}
	if source.Text == nil || target.Text == nil {
		return fmt.Errorf("the link lacks %q or %q; --source and --target name other keys", p.Source, p.Target)
	}
	from, err := p.endpoint(source)
	if err != nil {
		return err
	}
	to, err := p.endpoint(target)
	if err == nil {
		_, err = p.AddArc(from, to, false, link.Line)
	}
	return err
}

func (p *parser) endpoint(id value) (int32, error) {
	if position, ok := p.position(id); ok && p.byPosition {
		return position, nil
	}
	v, err := p.Vertex(id.Plain())
	if err == nil && (p.declared > 0 && int(v) >= p.declared || string(id.Text) == "null") {
		return 0, fmt.Errorf("the link names %.40q, which is not among the nodes", id.Plain())
	}
	return v, err
}
