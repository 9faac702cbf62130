package arclist

import (
	"cmp"
	"math/bits"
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
	if b.cells == nil {
		b.cells = make([]cell, l.Columns)
	}
	text, cells, mark := b.block, b.cells, cmp.Or(l.Decimal, '.')
	at := uint(len(text) - len(b.rest))
	for {
		end := b.split(at)
		if end == 0 || int(end-at) > b.list.Limits.LineBytes {
			break
		}
		weight := l.Default
		if l.Weight != None {
			var ok bool
			if weight, ok = textio.ParseShort(cells[l.Weight].in(text), mark); !ok { // such as 1e-05
				var err error
				if weight, err = textio.ParseLocal(cells[l.Weight].in(text), l.Decimal); err != nil || weight.Rounds() {
					break
				}
			}
		}
		from, to := b.named(cells[l.Source].in(text)), b.named(cells[l.Target].in(text))
		if weight.Float && !b.float {
			toFloats(b.arcs)
			b.float = true
		}
		b.arcs, at = append(b.arcs, Arc{From: from, To: to, Weight: weight.As(b.float)}), end
		if from|to >= 0 && b.plain != nil {
			break
		}
	}
	b.rest = text[at:]
	b.noteRows(len(b.arcs)-first, l.Weight != None)
	return len(b.arcs) > first
}

// A cell is a range of a block.
type cell struct{ lo, hi uint }

func (c cell) in(block []byte) []byte { return block[c.lo:c.hi] }

// split fills in b.cells for the row at a position in the block, and returns where
// the next row starts. That is 0 if the row is not simple.
func (b *batch) split(at uint) uint {
	const margin = 2 * stopChunk // at the end of the block, so that no step leaves it
	text, cells, delimiter := b.block, b.cells, b.layout.Delimiter
	last := uint(len(text)) - margin
	base, ahead := at, uint64(0) // the stops from base on, less those that have been passed
	for column := range cells {
		if ahead == 0 {
			base, ahead = b.stops.from(at)
		}
		end := base + uint(bits.TrailingZeros64(ahead))
		ahead &= ahead - 1
		switch {
		case end >= last:
			return 0
		case !unusual[text[at]]:
			if cells[column] = (cell{at, end}); end == at || text[end-1] == ' ' {
				return 0
			}
		default:
			quote := b.closingQuote(at, last)
			if quote == 0 {
				return 0
			}
			cells[column], end, ahead = cell{at + 1, quote}, quote+1, 0
		}
		at = end + 1
		if after := text[end]; column < len(cells)-1 && after != delimiter && (after != '\t' || delimiter != textio.Blanks) {
			return 0
		}
	}
	if text[at-1] == '\r' {
		at++
	}
	if text[at-1] != '\n' {
		return 0
	}
	return at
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
