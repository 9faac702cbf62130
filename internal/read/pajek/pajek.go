// Package pajek reads the networks of Pajek, in .net and .paj files:
//
//	*Vertices 3
//	1 "a"
//	*Arcs
//	1 2 2.5
//	*Edgeslist
//	3 1 2
package pajek

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/textio"
)

// Starts reports whether text starts as a Pajek network does. A few lines of text may come
// first, if the number of vertices follows them.
func Starts(text []byte) bool {
	const mostLines = 20
	for others := 0; len(text) > 0 && others <= mostLines; {
		var line []byte
		line, text = textio.CutLine(text)
		first, rest := cutWord(line)
		switch isVertices := bytes.EqualFold(first, []byte("*vertices")); {
		case isComment(first):
		case others == 0 && (isVertices || bytes.EqualFold(first, []byte("*network"))):
			return true
		case isVertices:
			return len(rest) > 0 && rest[0]-'0' <= 9
		default:
			others++
		}
	}
	return false
}

// isComment also takes in #, which Pajek does not know and people use.
func isComment(text []byte) bool { return len(text) == 0 || text[0] == '%' || text[0] == '#' }

type parser struct {
	g      *attributed.Graph
	weight *attributed.Attribute
	line   int
	// read reads a line of the current section. It is nil before the first.
	read   func(line []byte) error
	twoWay bool // the section holds edges

	counted   bool  // the network has had its *Vertices
	firstMode int64 // how many vertices are of the first kind, in a two-mode network
	aside     bool  // the lines are about something other than a network, such as a *Partition
	matrix    matrix
	// relation is the one that the last arc belongs to. Pajek numbers the kinds of arc.
	relation, lastRelation string
	mixed                  bool
}

// Parse is an [attributed.Parser].
func Parse(text []byte, g *attributed.Graph) (err error) {
	p := &parser{g: g}
	if p.weight, err = g.Attribute([]byte("weight")); err != nil {
		return err
	}
	p.weight.UnitIn, g.NamedBy = "Pajek", "label"
	for len(text) > 0 && err == nil {
		var line []byte
		line, text = textio.CutLine(text)
		p.line++
		err = cmp.Or(g.Limits.CheckLine(len(line)), g.Step(), p.parseLine(bytes.TrimSpace(line)))
	}
	if err := cmp.Or(err, p.matrix.checkComplete()); err != nil {
		return textio.At(p.line, err)
	}
	if !p.counted {
		return errors.New("there is no network with *Vertices")
	}
	if p.mixed {
		g.Tell(advice.New(advice.Other, "the network has several relations, and the arcs of all were read as one graph"))
	}
	return nil
}

func (p *parser) parseLine(line []byte) error {
	switch {
	case isComment(line):
		return nil
	case line[0] == '*':
		return cmp.Or(p.matrix.checkComplete(), p.startSection(line))
	case p.aside:
		return nil
	case !p.counted:
		if len(p.g.Notes) == 0 {
			p.g.Tell(advice.New(advice.Layout, "skipped the text above *Vertices, from %.40q on line %d", line, p.line))
		}
		return nil
	case p.read == nil:
		return fmt.Errorf("expected *Vertices, found %.40q", line)
	}
	return p.read(line)
}

// cutWord splits off the first word of a line.
func cutWord(line []byte) (word, rest []byte) {
	line = bytes.TrimLeft(line, " \t")
	if end := bytes.IndexAny(line, " \t"); end >= 0 {
		return line[:end], bytes.TrimLeft(line[end:], " \t")
	}
	return line, nil
}

var errSecondNetwork = errors.New("the file holds more than one network; save each on its own")

func (p *parser) startSection(line []byte) error {
	word, rest := cutWord(line)
	switch name := strings.ToLower(string(word[1:])); name {
	case "network":
		p.aside, p.read = false, nil
	case "partition", "vector", "permutation", "cluster", "hierarchy":
		p.aside = true
	case "vertices":
		if !p.aside {
			return p.startVertices(rest)
		}
	case "arcs", "edges":
		return p.startArcs(p.arcLine, name == "edges", rest)
	case "arcslist", "edgeslist":
		return p.startArcs(p.listLine, name == "edgeslist", rest)
	case "matrix":
		p.matrix = newMatrix(int64(p.g.Vertices()), p.firstMode)
		return p.startArcs(p.matrixLine, p.firstMode > 0, rest)
	default:
		return fmt.Errorf("the section %.40q cannot be read", word)
	}
	return nil
}

// startVertices reads the number of vertices, and that of the first mode if there are two.
func (p *parser) startVertices(counts []byte) error {
	if p.counted {
		return errSecondNetwork
	}
	first, rest := cutWord(counts)
	n, ok := textio.ParseCount(first)
	if second, _ := cutWord(rest); ok && !isComment(second) {
		p.firstMode, ok = textio.ParseCount(second)
	}
	if !ok || p.firstMode > n {
		return fmt.Errorf("expected the number of vertices after *Vertices, found %.40q", counts)
	}
	p.counted, p.read = true, p.vertexLine
	return p.g.Number(n)
}

// startArcs starts a section, whose heading may go on with a relation: :2 "likes".
func (p *parser) startArcs(read func([]byte) error, twoWay bool, heading []byte) error {
	if !p.counted {
		return errors.New("arcs come before *Vertices")
	}
	p.read, p.twoWay, p.aside, p.relation = read, twoWay, false, ""
	if relation, ok := bytes.CutPrefix(heading, []byte(":")); ok {
		relation, _ = cutWord(relation)
		p.relation = string(relation)
	}
	return nil
}

// cutVertex splits off the number of a vertex.
func (p *parser) cutVertex(line []byte) (v int32, rest []byte, err error) {
	word, rest := cutWord(line)
	number, ok := textio.ParseCount(word)
	if !ok || number < 1 || number > int64(p.g.Vertices()) {
		return 0, nil, fmt.Errorf("expected a vertex from 1 to %d, found %.40q", p.g.Vertices(), word)
	}
	return int32(number - 1), rest, nil
}
