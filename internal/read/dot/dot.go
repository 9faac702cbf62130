// Package dot reads Graphviz's DOT language, and gives it the meaning that Graphviz
// does. The grammar is at https://graphviz.org/doc/info/lang.html; what it leaves
// open follows the output of gvpr, which .ci/producers compares with ours.
//
// The text is read in one pass without a syntax tree, so the memory is about that
// of the graph. The parser recurses into subgraphs only, up to the nesting limit.
package dot

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/table"
	"github.com/arbor/arbor/internal/read/textio"
)

// Starts reports whether text starts as a DOT graph does.
func Starts(text []byte) bool {
	p := parser{scanner: scanner{rest: text}}
	return p.header() == nil && p.kind == '{'
}

type parser struct {
	scanner
	g                *attributed.Graph
	directed, strict bool
	weightNames      []string // the attributes of arcs that may be weights; others are about drawing

	subgraphs
	repeats
	// operands is a stack of what the open statements join: a -> {b c} has two.
	operands []operand
	// listed is a stack of the vertices that those operands name one by one.
	listed []int32
	// own is the attribute list that was read last.
	own settings
}

// An operand is a subgraph, or else listed[start:end], as in "a, b".
type operand struct {
	subgraph   *scope
	start, end int32
}

// Parse is an [attributed.Parser].
func Parse(text []byte, g *attributed.Graph) error {
	p := &parser{scanner: scanner{rest: text, line: 1}, g: g, weightNames: strings.Fields(table.WeightNames + " label")}
	if g.Weight != "" {
		p.weightNames = []string{g.Weight}
	}
	if err := p.file(); err != nil {
		return textio.At(p.line, err)
	}
	g.Undirected, g.Label = !p.directed, g.SetAside("label")
	if weight := g.Find("weight"); weight != nil {
		weight.UnitIn = "Graphviz"
		for _, a := range slices.Clone(g.Attributes) {
			if a != weight && strings.EqualFold(a.Name, weight.Name) && g.SetAside(a.Name) != nil {
				g.Tell(advice.New(advice.Columns, `took "weight" as the weight and not %q, since case matters to Graphviz`, a.Name).Or("for that", advice.Set("weight", a.Name)))
			}
		}
	}
	return nil
}

func (p *parser) unexpected(wanted string) error {
	switch p.kind {
	case end:
		return fmt.Errorf("malformed DOT: the file ends before %s", wanted)
	case oddNumber:
		return fmt.Errorf("%.40q starts like a number, and Graphviz would split it in two; put it in quotes", p.text)
	}
	return fmt.Errorf("malformed DOT: expected %s, found %.40q", wanted, p.text)
}

// skip steps over the current token if it is of the given kind.
func (p *parser) skip(k kind) error {
	if p.kind != k {
		return nil
	}
	return p.next()
}

// expect steps over a token that must be of the given kind, and returns its text.
func (p *parser) expect(k kind, wanted string) ([]byte, error) {
	if p.kind != k {
		return nil, p.unexpected(wanted)
	}
	text := p.text
	return text, p.next()
}

// header reads up to the first brace.
func (p *parser) header() error {
	if err := p.next(); err != nil {
		return err
	}
	p.strict = p.kind == strictKeyword
	if err := p.skip(strictKeyword); err != nil {
		return err
	}
	if p.directed = p.kind == digraphKeyword; !p.directed && p.kind != graphKeyword {
		return p.unexpected("graph or digraph")
	}
	if err := p.next(); err != nil {
		return err
	}
	if p.kind == oddNumber { // the graph's name does not matter
		return p.next()
	}
	return p.skip(identifier)
}

func (p *parser) file() error {
	if err := p.header(); err != nil {
		return err
	}
	if err := p.body(&scope{}); err != nil {
		return err
	}
	switch err := p.skip(';'); {
	case err != nil || p.kind == end:
		return err
	case p.kind == strictKeyword || p.kind == graphKeyword || p.kind == digraphKeyword:
		return errors.New("the file holds more than one graph; save each on its own")
	}
	return p.unexpected("the end of the file")
}

// body reads the statements in braces.
func (p *parser) body(s *scope) error {
	if err := p.g.Limits.CheckNesting(s.depth + 1); err != nil {
		return err
	}
	_, err := p.expect('{', "{")
	for err == nil && p.kind != '}' {
		if err = cmp.Or(p.statement(s), p.g.Step()); err == nil {
			err = p.skip(';')
		}
	}
	if err != nil {
		return err
	}
	return p.next()
}

func (p *parser) statement(s *scope) error {
	if p.kind == graphKeyword || p.kind == nodeKeyword || p.kind == edgeKeyword {
		return p.defaults(s)
	}
	if ahead := p.scanner; p.kind == identifier && ahead.comes("=") { // of the graph
		_, err := p.assignment()
		return err
	}
	line, operands, listed := p.line, len(p.operands), len(p.listed)
	if err := p.chain(s); err != nil {
		return err
	}
	err := p.carryOut(s, p.operands[operands:], line)
	for i, o := range p.operands[operands:] {
		if p.operands[operands+i].subgraph = nil; o.subgraph != nil {
			err = cmp.Or(err, p.g.Budget.Spend(-scopeBytes))
		}
	}
	p.operands, p.listed = p.operands[:operands], p.listed[:listed]
	return err
}

// chain reads operands that arrows join, and puts them on the stack.
func (p *parser) chain(s *scope) error {
	for {
		o, err := p.operand(s)
		if err != nil {
			return err
		}
		switch err := limit.AppendOn(p.g.Budget, &p.operands, o); {
		case err != nil || p.kind != directedArrow && p.kind != undirectedArrow:
			return err
		case p.directed != (p.kind == directedArrow):
			return errors.New("malformed DOT: a digraph joins vertices with ->, and a graph with --")
		}
		if err := p.next(); err != nil {
			return err
		}
	}
}

// carryOut reads the attributes after a chain, and adds its arcs. Those of a lone
// operand are for its vertices.
func (p *parser) carryOut(s *scope, chain []operand, line int) error {
	if len(chain) == 1 {
		err := p.attributes(p.wantsOfVertex)
		for _, v := range p.listed[chain[0].start:chain[0].end] {
			for _, own := range p.own {
				err = cmp.Or(err, p.describe(v, own))
			}
		}
		return err
	}
	err := p.attributes(p.wantsOfArc)
	for i := 1; i < len(chain) && err == nil; i++ {
		err = p.join(s, chain[i-1], chain[i], line)
	}
	return err
}

func (p *parser) operand(s *scope) (operand, error) {
	if p.kind == subgraphKeyword || p.kind == '{' {
		inner, err := p.subgraph(s)
		return operand{subgraph: inner}, cmp.Or(err, p.g.Budget.Spend(scopeBytes)) // until the statement ends
	}
	start := int32(len(p.listed))
	err := p.vertex(s)
	for err == nil && p.kind == ',' {
		if err = p.next(); err == nil {
			err = p.vertex(s)
		}
	}
	return operand{start: start, end: int32(len(p.listed))}, err
}

// vertex reads a name with its port, as in a:p:ne, and adds the vertex to listed.
func (p *parser) vertex(s *scope) error {
	name, err := p.expect(identifier, "a vertex or a closing brace")
	for parts := 0; err == nil && p.kind == ':' && parts < 2; parts++ {
		if err = p.next(); err == nil {
			_, err = p.expect(identifier, "a port")
		}
	}
	if err != nil {
		return err
	}
	known := p.g.Vertices()
	v, err := p.g.Vertex(name)
	if err != nil {
		return err
	}
	if int(v) == known {
		for _, preset := range s.vertexDefaults.inForce {
			err = cmp.Or(err, p.describe(v, preset))
		}
	}
	return cmp.Or(err, p.mention(s, v), limit.AppendOn(p.g.Budget, &p.listed, v))
}

// describe takes the label \N, which Graphviz writes as its default, for no label.
func (p *parser) describe(v int32, s setting) error {
	if bytes.Equal(s.value, []byte(`\N`)) {
		s.value = nil
	}
	return p.g.Describe(v, s.name, s.value)
}
