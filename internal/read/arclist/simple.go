package arclist

import (
	"encoding/binary"
	"math/bits"
	"strings"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

// simple is the fast path for rows with names, such as
//
//	New York,"Washington, D.C.",328.5,rail
//
// A simple row has the usual number of cells, one byte apart. No cell is empty,
// padded or near a window long, has a quote within quotes, or starts as a comment
// might. The path looks for the end of a cell eight bytes at a time.
type simple struct {
	numbers    plain  // reads the weight, and knows the separators
	delimiters uint64 // the delimiter in each byte
}

const (
	eachByte = 0x0101010101010101
	topBits  = 0x80 * eachByte
)

// newSimple returns nil unless the fast path suits the layout.
func newSimple(l Layout, limits limit.Limits) *simple {
	if l.Numbered || l.Prefix != 0 || l.Remark != 0 || l.Dictionary != 0 || l.Kind != None ||
		l.Columns <= max(l.Source, l.Target, l.Weight) || l.Source == l.Target || l.Weight == l.Source || l.Weight == l.Target ||
		strings.IndexByte(",;| \t", l.Delimiter) < 0 || limits.LineBytes/window <= l.Columns {
		return nil
	}
	s := &simple{numbers: plain{delimiter: l.Delimiter, other: l.Delimiter, point: l.Decimal != ','}, delimiters: uint64(l.Delimiter) * eachByte}
	if l.Delimiter == textio.Blanks {
		s.numbers.other = '\t'
	}
	return s
}

// parseSimple parses rows until one is not simple or the block is nearly used up,
// and reports whether there were any. It also stops where plain rows may follow.
func (b *batch) parseSimple() bool {
	l, start := &b.layout, len(b.arcs)
	event := Weighted
	if l.Weight == None {
		event = Weightless
	}
	for {
		row := simpleRow{weight: l.Default}
		length := b.simple.split(b.rest, l, &row)
		if length == 0 {
			return len(b.arcs) > start
		}
		from, to := b.named(row.source), b.named(row.target)
		if row.weight.Float && !b.float {
			toFloats(b.arcs)
			b.float = true
		}
		b.note(event)
		b.arcs, b.rest = append(b.arcs, Arc{From: from, To: to, Weight: row.weight.As(b.float)}), b.rest[length:]
		if b.lines++; from|to >= 0 && b.plain != nil {
			return true
		}
	}
}

type simpleRow struct {
	source, target []byte
	weight         textio.Number
}

// split fills in the first row of a text, and returns its length. That is 0 if the
// row is not simple.
func (s *simple) split(text []byte, l *Layout, row *simpleRow) int {
	at := 0
	for column := range l.Columns {
		if len(text)-at < window || column > 0 && !s.numbers.separates(text[at-1]) {
			return 0
		}
		if column == l.Weight && column > 0 {
			weight, end := s.numbers.weight((*[window]byte)(text[at-1:]), 0)
			if next := text[at-1+int(end)]; end > 0 && (next == '\n' || next == '\r' || next == l.Delimiter) {
				row.weight, at = weight, at+int(end)
				continue
			}
		}
		cell, length := s.cell(text[at:])
		switch at += length + 1; {
		case len(cell) == 0:
			return 0
		case column == l.Source:
			row.source = cell
		case column == l.Target:
			row.target = cell
		case column == l.Weight: // such as 1e-05
			var err error
			if row.weight, err = textio.ParseLocal(cell, l.Decimal); err != nil || row.weight.Rounds() {
				return 0
			}
		}
	}
	switch {
	case text[at-1] == '\n':
		return at
	case text[at-1] == '\r' && text[at] == '\n':
		return at + 1
	}
	return 0
}

// unusual holds the bytes that may start padding, quotes or a comment.
var unusual = [256]bool{' ': true, '"': true, '#': true, '%': true, '/': true}

// cell returns the cell at the start of a text of at least a window, and how many
// bytes it takes. It is empty if it is not simple.
func (s *simple) cell(text []byte) (cell []byte, length int) {
	if !unusual[text[0]] {
		if length = span(text, s.delimiters); length == 0 || text[length-1] == ' ' {
			return nil, 0
		}
		return text[:length], length
	}
	if text[0] == '"' {
		if length = span(text[1:], '"'*eachByte); text[1+length] == '"' {
			return text[1 : 1+length], length + 2
		}
	}
	return nil, 0
}

// span returns the number of bytes before the first that is a control character or
// the one in each byte of stops. It returns 0 if that is not well within a window.
func span(text []byte, stops uint64) int {
	// Subtracting borrows from the top bit of a byte that is too small. Bytes after
	// the first such may be marked wrongly, which does no harm.
	before := func(word uint64) int {
		differs := word ^ stops
		return bits.TrailingZeros64(((differs-eachByte)&^differs|(word-' '*eachByte)&^word)&topBits) / 8
	}
	// Three words at a time cover most names without a branch on their length.
	for at := 0; at+24 < window-4; at += 24 {
		words := text[at : at+24]
		a, b, c := before(binary.LittleEndian.Uint64(words)), before(binary.LittleEndian.Uint64(words[8:])), before(binary.LittleEndian.Uint64(words[16:]))
		if length := a + a>>3*(b+b>>3*c); length < 24 {
			return at + length
		}
	}
	return 0
}
