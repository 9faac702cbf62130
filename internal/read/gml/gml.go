// Package gml reads the Graph Modelling Language, as networkx, igraph, yEd and Gephi
// write it:
//
//	graph [ directed 1
//	  node [ id 0 label "a" ]
//	  node [ id 1 label "b" ]
//	  edge [ source 0 target 1 weight 2.5 ] ]
package gml

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

// Starts reports whether text starts as GML does: with "graph [", after any pairs
// such as Creator "yFiles".
func Starts(text []byte) bool {
	s := scanner{rest: text, limits: limit.Limits{Nesting: 1}}
	for s.peek() != 0 {
		p, err := s.pair()
		if err != nil || p.isList {
			return err == nil && string(p.key) == "graph"
		}
		if bytes.ContainsRune(p.key, '{') || bytes.ContainsRune(p.text, '{') { // as in DOT: digraph { graph [
			return false
		}
	}
	return false
}

type parser struct {
	scanner
	g        *attributed.Graph
	graphs   int
	directed bool
	declared []bool // for each vertex, whether it has had its node
	// stated has an entry for each arc. An edge may have a "directed" of its own, and
	// the graph's may come after the edges.
	stated []direction
	// captions holds the pairs of the open node, whose id may come last.
	captions []pair
}

type direction uint8

const (
	asGraph direction = iota
	oneWay
	bothWays
)

// Parse is an [attributed.Parser].
func Parse(text []byte, g *attributed.Graph) error {
	p := &parser{scanner: scanner{rest: text, line: 1, limits: g.Limits}, g: g}
	if err := p.pairs(p.topLevel); err != nil {
		return textio.At(p.line, err)
	}
	if p.graphs == 0 {
		return errors.New("there is no graph [ … ]")
	}
	g.SetAside("root_index") // Cytoscape's number for an edge
	g.NamedBy, g.Label = "label", g.SetAside("label")
	return cmp.Or(p.checkEndpoints(), p.direct())
}

func (p *parser) topLevel(top pair) error {
	if string(top.key) != "graph" || !top.isList {
		return nil
	}
	if p.graphs++; p.graphs > 1 {
		return errors.New("the file holds more than one graph; save each on its own")
	}
	return p.pairs(func(part pair) (err error) {
		switch key := string(part.key); {
		case key == "directed":
			p.directed, err = isDirected(part)
		case key == "node" && part.isList:
			err = p.node()
		case key == "edge" && part.isList:
			err = p.edge()
		}
		return err
	})
}

func isDirected(flag pair) (bool, error) {
	if text := string(flag.text); text == "0" || text == "1" {
		return text == "1", nil
	}
	return false, fmt.Errorf("directed is %.40q, neither 0 nor 1", flag.text)
}

func (p *parser) vertex(id []byte) (int32, error) {
	v, err := p.g.Vertex(id)
	if err == nil && int(v) == len(p.declared) {
		err = limit.AppendOn(p.g.Budget, &p.declared, false)
	}
	return v, err
}

func (p *parser) node() error {
	p.captions = p.captions[:0]
	if err := p.pairs(func(part pair) error { return limit.AppendOn(p.g.Budget, &p.captions, part) }); err != nil {
		return err
	}
	at := slices.IndexFunc(p.captions, func(part pair) bool { return string(part.key) == "id" && !part.isList })
	if at < 0 {
		return errors.New("the node has no id")
	}
	v, err := p.vertex(p.captions[at].text)
	if err != nil {
		return err
	}
	if p.declared[v] {
		return fmt.Errorf("two nodes have the id %.40q", p.captions[at].text)
	}
	p.declared[v] = true
	for _, part := range p.captions {
		err = cmp.Or(err, p.g.Describe(v, part.key, part.text))
	}
	return err
}

func (p *parser) edge() error {
	line, arc, way := p.line, len(p.stated), asGraph
	ends := [2]int32{-1, -1}
	err := p.pairs(func(part pair) (err error) {
		switch key := string(part.key); {
		case key == "source" && !part.isList:
			ends[0], err = p.vertex(part.text)
		case key == "target" && !part.isList:
			ends[1], err = p.vertex(part.text)
		case key == "directed":
			var directed bool
			if directed, err = isDirected(part); directed {
				way = oneWay
			} else {
				way = bothWays
			}
		default:
			err = p.setValue(arc, part)
		}
		return err
	})
	if err != nil {
		return err
	}
	if min(ends[0], ends[1]) < 0 {
		return textio.At(line, errors.New("the edge lacks a source or a target"))
	}
	_, err = p.g.AddArc(ends[0], ends[1], false, line)
	return cmp.Or(err, limit.AppendOn(p.g.Budget, &p.stated, way))
}

func (p *parser) setValue(arc int, part pair) error {
	a, err := p.g.Attribute(part.key)
	if err != nil {
		return err
	}
	if part.isList {
		a.Refuse(p.line, "is a list, not a number")
		return nil
	}
	return a.SetOnce(arc, part.text, p.line)
}

func (p *parser) checkEndpoints() error {
	for i, arc := range p.g.List.Arcs {
		for _, v := range [...]int32{arc.From, arc.To} {
			if !p.declared[v] {
				return textio.At(int(p.g.Lines[i]), fmt.Errorf("the edge names %.40q, which is the id of no node", p.g.List.Names.All()[v]))
			}
		}
	}
	return nil
}

// direct marks the arcs that run both ways. A graph is undirected unless it says otherwise.
func (p *parser) direct() error {
	if p.g.Undirected = !p.directed && !slices.Contains(p.stated, oneWay); p.g.Undirected {
		return nil
	}
	for arc, way := range p.stated {
		if way == bothWays || way == asGraph && !p.directed {
			if err := limit.AppendOn(p.g.Budget, &p.g.List.TwoWay, int32(arc)); err != nil {
				return err
			}
		}
	}
	return nil
}
