package arclist

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// stops has a bit for each byte of a text, which is set if the byte may end a cell:
// it is the delimiter, a quote or a control character. Marking a whole block at once
// is much faster than searching each cell.
type stops []byte

// stopChunk is how many bytes are marked at a time.
const stopChunk = 16

// mark returns the stops of a text, in the memory of s. What follows the last whole
// chunk counts as stops.
func (s stops) mark(text []byte, delimiter byte) stops {
	whole := len(text) / stopChunk * stopChunk
	s = slices.Grow(s[:0], whole/8+16)[:whole/8]
	markStops(s, text[:whole], delimiter)
	return append(s, "\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff"...)
}

// from returns some stops from a position on, of which there is at least one: bit i
// of word is for the position base+i.
func (s stops) from(at uint) (base uint, word uint64) {
	for ; ; at += 56 {
		if word := binary.LittleEndian.Uint64(s[at/8:]) >> (at % 8); word != 0 {
			return at, word
		}
	}
}

// next returns the position of the first stop from the given one on.
func (s stops) next(at uint) uint {
	base, word := s.from(at)
	return base + uint(bits.TrailingZeros64(word))
}

// markStopsPortably takes eight bytes at a time.
func markStopsPortably(marks, text []byte, delimiter byte) {
	const eachByte, lowBits = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	// atLeast sets the top bit of each byte that is at least the given one, by a carry.
	atLeast := func(word, least uint64) uint64 { return word&lowBits + (0x80-least)*eachByte | word }
	for i := range marks {
		word := binary.LittleEndian.Uint64(text[8*i:])
		ordinary := atLeast(word, ' ') & atLeast(word^'"'*eachByte, 1) & atLeast(word^uint64(delimiter)*eachByte, 1)
		marks[i] = byte(^ordinary >> 7 & eachByte * 0x0102040810204080 >> 56) // gathers the top bits
	}
}
