package arclist

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

// window is how many bytes the fast path may look at from the start of a row.
const window = 128

// plain is the fast path. It takes rows that start with a source and a target of
// up to eight digits and perhaps a decimal weight, with one byte between cells,
// and reads eight digits at a time.
type plain struct {
	delimiter, other byte // either may separate cells
	prefix           byte
	weighted         bool
	point            bool // a point is the decimal mark
	ignored          int  // further cells, of digits
	first, vertices  uint64
	weightless       textio.Number
	vector           *vectorLayout // nil without vector instructions
}

// newPlain returns nil unless the fast path suits the layout.
func newPlain(l Layout, limits limit.Limits) *plain {
	p := &plain{
		delimiter: l.Delimiter, other: l.Delimiter, prefix: l.Prefix, point: l.Decimal != ',',
		weighted: l.Weight == 2 && l.Columns > 2, ignored: l.Columns - 2, vertices: math.MaxInt32, weightless: l.Default,
	}
	if l.Source != 0 || l.Target != 1 || l.Columns < 2 || l.Dictionary != 0 || limits.LineBytes < window ||
		!p.weighted && l.Weight != None && l.Weight < l.Columns {
		return nil
	}
	if p.weighted {
		p.ignored--
	}
	if l.Delimiter == textio.Blanks {
		p.other = '\t'
	}
	if l.Numbered {
		p.first, p.vertices = uint64(l.First), uint64(l.Vertices)
	}
	p.vector = newVectorLayout(p)
	return p
}

// load returns eight bytes of a row with the digits turned into their values,
// and how many digits they start with.
func load(row *[window]byte, at uint) (word uint64, digits uint) {
	word = binary.LittleEndian.Uint64(row[at%(window/2):]) ^ 0x3030303030303030
	return word, uint(bits.TrailingZeros64(textio.NonDigits(word))) / 8
}

// value returns the number in the first digits of a word, from 1 to 8 of them.
func value(word uint64, digits uint) uint64 {
	return textio.EightDigits(word << (-(8 * digits) % 64))
}

func (p *plain) separates(c byte) bool { return c == p.delimiter || c == p.other }

// parsePlain parses rows until one is not plain or the block is nearly used up.
func (b *batch) parsePlain() {
	p, start := b.plain, len(b.arcs)
	for len(b.rest) >= window {
		row := (*[window]byte)(b.rest)
		from, to, at := p.endpoints(row)
		if at == 0 {
			break
		}
		weight := p.weightless
		if p.weighted {
			if weight, at = p.weight(row, at); at == 0 {
				break
			}
		}
		if at = p.rowEnd(row, at); at == 0 {
			break
		}
		if weight.Float && !b.float {
			toFloats(b.arcs)
			b.float = true
		}
		b.arcs, b.rest = append(b.arcs, Arc{From: from, To: to, Weight: weight.As(b.float)}), b.rest[at:]
		if p.vector != nil && !b.float && weight.Bits >= 0 {
			b.parseVectors()
		}
	}
	b.noteRows(len(b.arcs)-start, p.weighted)
}

// The following methods return the position after what they read, or 0 if the
// row is not plain.

func (p *plain) endpoints(row *[window]byte) (from, to int32, end uint) {
	if p.prefix != 0 {
		if row[0] != p.prefix || !p.separates(row[1]) {
			return 0, 0, 0
		}
		end = 2
	}
	word, digits := load(row, end)
	source := value(word, digits) - p.first
	if end += digits; !canonical(word, digits) || source >= p.vertices || !p.separates(row[end%window]) {
		return 0, 0, 0
	}
	word, digits = load(row, end+1)
	target := value(word, digits) - p.first
	if !canonical(word, digits) || target >= p.vertices {
		return 0, 0, 0
	}
	return int32(source), int32(target), end + 1 + digits
}

// canonical reports whether there are digits, and no needless zero leads them.
func canonical(word uint64, digits uint) bool { return digits > 1 && byte(word) != 0 || digits == 1 }

// weight reads a separator and a weight.
func (p *plain) weight(row *[window]byte, at uint) (textio.Number, uint) {
	const exactDigits = 15 // longer integers may need a LongInteger event
	if !p.separates(row[at%window]) {
		return textio.Number{}, 0
	}
	sign := int64(1)
	if at++; row[at%window] == '-' {
		sign, at = -1, at+1
	}
	mantissa, point := digitRun(row, at, 0)
	if point == at || point-at > exactDigits {
		return textio.Number{}, 0
	}
	if row[point%window] != '.' || !p.point {
		return textio.Number{Bits: sign * int64(mantissa)}, point
	}
	digits := point - at
	if mantissa == 0 {
		digits = 0
	}
	mantissa, end := digitRun(row, point+1, mantissa)
	places := end - point - 1
	if digits+places > textio.MaxDigits {
		return textio.Number{}, 0
	}
	return textio.FromFloat(float64(sign) * textio.Decimal(mantissa, int(places))), end
}

// digitRun appends up to 24 digits to a number.
func digitRun(row *[window]byte, at uint, number uint64) (uint64, uint) {
	for range 3 {
		word, digits := load(row, at)
		if digits > 0 {
			number, at = number*textio.Pow10[digits]+value(word, digits), at+digits
		}
		if digits < 8 {
			break
		}
	}
	return number, at
}

// rowEnd reads the ignored cells and the end of the line.
func (p *plain) rowEnd(row *[window]byte, at uint) uint {
	const last = window - 4
	for range p.ignored {
		if at >= last || !p.separates(row[at]) {
			return 0
		}
		start := at + 1
		for at = start; at < last && row[at]-'-' <= '9'-'-'; {
			at++
		}
		if at == start {
			return 0
		}
	}
	if p.separates(row[at%window]) {
		at++
	}
	if row[at%window] == '\r' {
		at++
	}
	if row[at%window] != '\n' {
		return 0
	}
	return at + 1
}
