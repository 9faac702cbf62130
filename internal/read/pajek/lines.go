package pajek

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/arbor/arbor/internal/read/entity"
	"github.com/arbor/arbor/internal/read/textio"
)

// vertexLine reads a number and a label. What follows them is about drawing.
func (p *parser) vertexLine(line []byte) error {
	v, rest, err := p.cutVertex(line)
	if err != nil || len(rest) == 0 {
		return err
	}
	label, _ := cutWord(rest)
	if rest[0] == '"' {
		if label, err = quotedLabel(rest); err != nil {
			return err
		}
	}
	return p.g.Describe(v, []byte("label"), entity.DecodeNumbered(label))
}

// quotedLabel returns what is inside the quotes that text starts with. networkx does
// not escape quotes within, as in "say "hi" now" 0.0 0.0. So the closing quote is the
// first that ends a word and leaves the other quotes of the line in pairs.
func quotedLabel(text []byte) ([]byte, error) {
	later := bytes.Count(text[1:], []byte(`"`))
	for i := 1; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if later--; later%2 == 0 && (i+1 == len(text) || text[i+1] <= ' ') {
			return text[1:i], nil
		}
	}
	return nil, errors.New("the quote of the label is never closed")
}

func (p *parser) addArc(from, to int32, weight []byte) error {
	p.mixed = p.mixed || len(p.g.Lines) > 0 && p.relation != p.lastRelation
	p.lastRelation = p.relation
	arc, err := p.g.AddArc(from, to, p.twoWay, p.line)
	if err != nil {
		return err
	}
	return p.weight.Set(arc, weight, p.line)
}

// drawingWords may follow the ends of an arc that has no weight, as in "1 2 c Blue".
var drawingWords = [...]string{"w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font", "h1", "h2", "a1", "a2", "k1", "k2"}

// arcLine reads two vertices and perhaps a weight, after any relation: "2: 1 3 0.5".
func (p *parser) arcLine(line []byte) error {
	if word, rest := cutWord(line); bytes.HasSuffix(word, []byte(":")) {
		p.relation, line = string(word[:len(word)-1]), rest
	}
	from, line, err := p.cutVertex(line)
	if err != nil {
		return err
	}
	to, line, err := p.cutVertex(line)
	if err != nil {
		return err
	}
	weight, _ := cutWord(line)
	isDrawing := func(word string) bool { return bytes.EqualFold(weight, []byte(word)) }
	if isComment(weight) || weight[0] > '9' && (weight[0] == '[' || slices.ContainsFunc(drawingWords[:], isDrawing)) { // [1-5] is a span of time
		weight = nil
	}
	return p.addArc(from, to, weight)
}

// listLine reads a vertex and its neighbours.
func (p *parser) listLine(line []byte) error {
	from, line, err := p.cutVertex(line)
	for err == nil && !isComment(line) {
		var to int32
		if to, line, err = p.cutVertex(line); err == nil {
			err = p.addArc(from, to, nil)
		}
	}
	return err
}

// A matrix is the state of a *Matrix section, whose rows may span lines.
type matrix struct {
	columns, firstColumn int64
	cells, done          int64
}

// newMatrix is square, or else has the first mode as rows and the second as columns.
func newMatrix(vertices, firstMode int64) matrix {
	if firstMode == 0 {
		return matrix{columns: vertices, cells: vertices * vertices}
	}
	return matrix{columns: vertices - firstMode, firstColumn: firstMode, cells: firstMode * (vertices - firstMode)}
}

func (m matrix) checkComplete() error {
	if m.done < m.cells {
		return fmt.Errorf("the *Matrix ends after %d of its %d cells", m.done, m.cells)
	}
	return nil
}

// matrixLine reads cells. To Pajek a zero is no arc.
func (p *parser) matrixLine(line []byte) error {
	for m := &p.matrix; !isComment(line); m.done++ {
		if m.done == m.cells {
			return fmt.Errorf("the *Matrix has more than its %d cells", m.cells)
		}
		var cell []byte
		cell, line = cutWord(line)
		number, err := textio.ParseNumber(cell)
		if err == nil && number.Value() == 0 || textio.IsMissing(cell) {
			continue
		}
		if err := p.addArc(int32(m.done/m.columns), int32(m.firstColumn+m.done%m.columns), cell); err != nil {
			return err
		}
	}
	return nil
}
