// Package sif reads Cytoscape's simple interaction format. A line is a lone vertex,
// or a source, a relation and one or more targets:
//
//	a pd b c
//	d
//
// A relation that is a number is the weight. Under a heading with further titles, as in
// Pathway Commons, what follows the target is attributes of the arc.
package sif

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/attributed"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/title"
)

type parser struct {
	g      *attributed.Graph
	weight *attributed.Attribute
	// separator is a tab if the file has one between two words, so that names may
	// hold spaces. Otherwise it is a space.
	separator byte
	line      int
	further   [][]byte // the titles after the target's, if there is a heading
	ended     bool     // a table of the vertices has begun

	// Cytoscape ignores an interaction that it has already.
	seen      map[interaction]struct{}
	relations map[string]int32
	// The first lines whose relation is a number, and is none.
	numberLine, wordLine int
}

type interaction struct{ from, relation, to int32 }

// Parse is an [attributed.Parser].
func Parse(text []byte, g *attributed.Graph) (err error) {
	p := &parser{g: g, separator: findSeparator(text), seen: map[interaction]struct{}{}, relations: map[string]int32{}}
	if p.weight, err = g.Attribute([]byte("weight")); err != nil {
		return err
	}
	for len(text) > 0 {
		var line []byte
		line, text = textio.CutLine(text)
		p.line++
		if err := cmp.Or(g.Limits.CheckLine(len(line)), g.Step(), p.parseLine(line)); err != nil {
			return textio.At(p.line, err)
		}
	}
	if p.numberLine > 0 && p.wordLine > 0 {
		p.weight.Fault = textio.At(p.wordLine, advice.New(advice.Values, "the relation is no number, but that on line %d is", p.numberLine).
			Or("if none is a weight", advice.Flag("unweighted")))
	}
	if p.numberLine == 0 && len(g.Attributes) > 1 && !p.weight.Numeric() {
		g.SetAside("weight") // it is empty, and would win by its name
	}
	if g.Vertices() == 0 {
		return errors.New("the file is empty")
	}
	return nil
}

func findSeparator(text []byte) byte {
	for len(text) > 0 {
		var line []byte
		if line, text = textio.CutLine(text); bytes.IndexByte(bytes.Trim(line, " \t"), '\t') >= 0 {
			return '\t'
		}
	}
	return ' '
}

// cut splits off the first field, which is empty at the end of the line.
func (p *parser) cut(line []byte) (field, rest []byte) {
	field, rest, _ = bytes.Cut(bytes.Trim(line, " \t"), []byte{p.separator})
	return bytes.TrimRight(field, " "), rest
}

func (p *parser) parseLine(line []byte) error {
	source, rest := p.cut(line)
	relation, rest := p.cut(rest)
	target, rest := p.cut(rest)
	switch {
	case len(source) == 0:
		return nil
	case p.ended || p.further != nil && string(source) == "PARTICIPANT":
		p.ended = true
		return nil
	case p.g.Vertices() == 0 && isHeading(source, relation, target):
		p.noteOnce(advice.New(advice.Layout, "skipped line %d, which is a heading or a comment", p.line))
		if source[0] != '#' || p.separator == '\t' && len(target) > 0 {
			p.further = p.fields(line)
		}
		return nil
	case len(relation) > 0 && len(target) == 0:
		return fmt.Errorf("the relation %.40q has no target; a line of SIF is a source, a relation and targets", relation)
	case len(relation) == 0 && bytes.Count(source, []byte(" ")) >= 2:
		p.noteOnce(advice.New(advice.Names, "read %.40q on line %d as the name of one vertex, since other lines are divided by tabs", source, p.line))
	}
	from, err := p.g.Vertex(source)
	if err == nil && p.further != nil && len(target) > 0 {
		return p.interact(from, relation, target, p.fields(line))
	}
	for first := target; err == nil && len(target) > 0; target, rest = p.cut(rest) {
		if isNumeric(target) && bytes.ContainsAny(target, ".,") && !isNumeric(first) {
			return advice.New(advice.Layout, "%.40q would be another target in SIF, but looks like a score; put a heading such as source, type, target, weight above the lines", target)
		}
		err = p.interact(from, relation, target, nil)
	}
	return err
}

// fields returns those after the first target, empty ones included, or nil.
func (p *parser) fields(line []byte) [][]byte {
	fields := bytes.Fields(line)
	if p.separator == '\t' {
		fields = bytes.Split(bytes.Trim(line, " \t"), []byte{'\t'})
	}
	if len(fields) <= 3 {
		return nil
	}
	return fields[3:]
}

// isHeading recognises what people put above the data, although SIF has no place for it.
func isHeading(source, relation, target []byte) bool {
	const ends = "source/target from/to node1/node2 nodea/nodeb sourcenode/targetnode participanta/participantb interactora/interactorb"
	if title.Among(title.Key(string(source))+"/"+title.Key(string(target)), ends) || title.Key(string(relation)) == "interactiontype" {
		return true
	}
	return bytes.HasPrefix(source, []byte("# ")) || string(source) == "#" && len(relation) > 0
}

// noteOnce adds a note unless there is one of its kind.
func (p *parser) noteOnce(note advice.Note) {
	if !slices.ContainsFunc(p.g.Notes, func(other advice.Note) bool { return other.Kind == note.Kind }) {
		p.g.Tell(note)
	}
}

func (p *parser) interact(from int32, relation, target []byte, further [][]byte) error {
	to, err := p.g.Vertex(target)
	if err != nil {
		return err
	}
	kind, ok := p.relations[string(relation)]
	if !ok {
		kind = int32(len(p.relations))
		p.relations[string(relation)] = kind
		err = p.g.Budget.Spend(limit.MapEntry + int64(len(relation)))
	}
	if _, repeated := p.seen[interaction{from, kind, to}]; repeated || err != nil {
		return err
	}
	p.seen[interaction{from, kind, to}] = struct{}{}
	arc, err := p.g.AddArc(from, to, false, p.line)
	if err := cmp.Or(err, p.g.Budget.Spend(limit.MapEntry)); err != nil {
		return err
	}
	for i, value := range further[:min(len(further), len(p.further))] {
		if err := p.g.Set(bytes.TrimSpace(p.further[i]), arc, value, p.line); err != nil {
			return err
		}
	}
	if !isNumeric(relation) {
		p.wordLine = cmp.Or(p.wordLine, p.line)
		return nil
	}
	p.numberLine = cmp.Or(p.numberLine, p.line)
	return p.weight.Set(arc, relation, p.line)
}

// isNumeric takes in a number with a decimal comma, which is then refused as a weight.
// Were it a word, the graph would quietly lose its weights.
func isNumeric(relation []byte) bool {
	_, err := textio.ParseNumber(relation)
	return !errors.Is(err, textio.ErrNotNumber) || len(bytes.Trim(relation, `+-−.,"0123456789`)) == 0 && bytes.ContainsAny(relation, "0123456789")
}
