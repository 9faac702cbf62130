//go:build !purego

package arclist

import (
	"encoding/binary"

	"golang.org/x/sys/cpu"
)

// lookBack is how far before a row the kernel may read.
const lookBack = 16

// A vectorLayout is a plain layout in the form that the kernel needs.
type vectorLayout struct {
	delimiter, other byte
	separators       uint32 // in a row
	prefix           uint32 // the first bytes of a row, under prefixMask
	prefixMask       uint32
	prefixLen        uint64
	weightMask       uint32 // all ones if there is a weight
	first, last      uint32 // last counts from first
	bias             int64  // is added to the weight
	// Subtracting 16 bytes of this from offset n keeps the last n digits only.
	keepDigits [32]byte
}

func newVectorLayout(p *plain) *vectorLayout {
	if x := &cpu.X86; !x.HasAVX2 || !x.HasBMI1 || !x.HasBMI2 || !x.HasPOPCNT || p.vertices == 0 {
		return nil
	}
	v := &vectorLayout{
		delimiter: p.delimiter, other: p.other, separators: uint32(1 + p.ignored),
		first: uint32(p.first), last: uint32(p.vertices - 1), bias: p.weightless.Bits,
	}
	if p.weighted {
		v.separators, v.weightMask, v.bias = v.separators+1, ^uint32(0), 0
	}
	if p.prefix != 0 {
		v.prefix, v.prefixMask, v.prefixLen = uint32(p.prefix)|uint32(p.delimiter)<<8, 0xffff, 2
	}
	for i := range 16 {
		v.keepDigits[i], v.keepDigits[16+i] = 0xff, '0'
	}
	return v
}

// parseVectors parses the rows that end like the plain row before them, are
// shorter than 32 bytes, and hold only integers without a sign or leading zeros.
func (b *batch) parseVectors() {
	done := b.block[:len(b.block)-len(b.rest)]
	if len(done) < lookBack {
		return
	}
	endLen := 1 // of a separator, CR and LF at most
	for endLen < 3 && isRowEnd(b.plain, done[len(done)-endLen-1]) {
		endLen++
	}
	end := binary.LittleEndian.Uint32(done[len(done)-4:]) >> (32 - 8*endLen)
	n, used := integerRows(b.plain.vector, b.rest, b.arcs[len(b.arcs):cap(b.arcs)], end, endLen)
	b.arcs, b.rest = b.arcs[:len(b.arcs)+n], b.rest[used:]
}

func isRowEnd(p *plain, c byte) bool { return c == '\r' || p.separates(c) }

// integerRows fills arcs from the rows at the start of text that end with the
// endLen bytes of end. It returns the number of rows and of their bytes. It
// starts no pair of rows within a window of the end of text.
//
//go:noescape
func integerRows(v *vectorLayout, text []byte, arcs []Arc, end uint32, endLen int) (n, used int)
