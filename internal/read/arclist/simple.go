package arclist

import (
	"cmp"
	"strings"

	"github.com/arbor/arbor/internal/read/textio"
)

// This is the fast path for rows with names, such as
//
//	New York,"Washington, D.C.",328.5,rail
//
// A simple row has the usual number of cells, one byte apart. No cell is empty or
// padded, holds a quote or a control character, or starts as a comment might.

// suitsSimple reports whether the fast path suits a layout.
func suitsSimple(l Layout) bool {
	return !l.Numbered && l.Prefix == 0 && l.Remark == 0 && l.Dictionary == 0 && l.Kind == None &&
		l.Columns > max(l.Source, l.Target, l.Weight) && l.Source != l.Target && l.Weight != l.Source && l.Weight != l.Target &&
		strings.IndexByte(",;| \t", l.Delimiter) >= 0
}

// unusual holds the bytes that may start padding, quotes or a comment.
var unusual = [256]bool{' ': true, '"': true, '#': true, '%': true, '/': true}

// parseSimple parses rows until one is not simple or the block is nearly used up,
// and reports whether there were any. It also stops where plain rows may follow.
func (b *batch) parseSimple() bool {
	if len(b.rest) < window {
		return false
	}
	l, first := &b.layout, len(b.arcs)
	if len(b.stops) == 0 {
		b.stops = b.stops.mark(b.block, l.Delimiter)
	}
	at := uint(len(b.block) - len(b.rest))
	row := simpleRow{weight: l.Default}
	for b.split(at, &row) {
		from, to := b.named(row.source), b.named(row.target)
		if row.weight.Float && !b.float {
			toFloats(b.arcs)
			b.float = true
		}
		b.arcs, at = append(b.arcs, Arc{From: from, To: to, Weight: row.weight.As(b.float)}), row.end
		if from|to >= 0 && b.plain != nil {
			break
		}
	}
	b.rest = b.block[at:]
	b.noteRows(len(b.arcs)-first, l.Weight != None)
	return len(b.arcs) > first
}

type simpleRow struct {
	source, target []byte
	weight         textio.Number
	end            uint // in the block
}

// split fills in the row that starts at a position in the block, if it is simple.
func (b *batch) split(start uint, row *simpleRow) bool {
	const margin = 2 * stopChunk // at the end of the block, so that no step leaves it
	text, l, at := b.block, &b.layout, start
	last := uint(len(text)) - margin
	for column := 0; ; column++ {
		lo, hi := at, b.stops.next(at)
		end := hi
		if at < last && unusual[text[at]] {
			if lo, hi = at+1, b.closingQuote(at, last); hi == 0 {
				return false
			}
			end = hi + 1
		} else if hi >= last || hi == lo || text[hi-1] == ' ' {
			return false
		}
		switch column {
		case l.Source:
			row.source = text[lo:hi]
		case l.Target:
			row.target = text[lo:hi]
		case l.Weight:
			var ok bool
			if row.weight, ok = textio.ParseShort(text[lo:hi], cmp.Or(l.Decimal, '.')); !ok { // such as 1e-05
				var err error
				if row.weight, err = textio.ParseLocal(text[lo:hi], l.Decimal); err != nil || row.weight.Rounds() {
					return false
				}
			}
		}
		after := text[end]
		if at = end + 1; column == l.Columns-1 {
			if after == '\r' {
				after, at = text[at], at+1
			}
			row.end = at
			return after == '\n' && int(at-start) <= b.list.Limits.LineBytes
		}
		if after != l.Delimiter && (after != '\t' || l.Delimiter != textio.Blanks) {
			return false
		}
	}
}

// closingQuote returns where a simple quoted cell that starts at the given position
// is closed, before last. It returns 0 for anything else.
func (b *batch) closingQuote(start, last uint) uint {
	end := b.stops.next(start + 1)
	for end < last && b.block[end] == b.layout.Delimiter {
		end = b.stops.next(end + 1)
	}
	if b.block[start] != '"' || end >= last || end == start+1 || b.block[end] != '"' {
		return 0
	}
	return end
}
