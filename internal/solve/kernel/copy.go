package kernel

import (
	"math"
	"unsafe"
)

// Transpose sets dst[c*dstStride+r] to src[r*srcStride+c], for so many rows and
// columns of src.
func Transpose[C Cell](dst []C, dstStride int, src []C, srcStride, rows, columns int) {
	if transposeVector(dst, dstStride, src, srcStride, rows, columns) {
		return
	}
	const tile = 64 // rows whose cache lines are used again for the next column
	for first := 0; first < rows; first += tile {
		for c := range columns {
			at := first*srcStride + c
			for r := range dst[c*dstStride+first : c*dstStride+min(rows, first+tile)] {
				dst[c*dstStride+first+r], at = src[at], at+srcStride
			}
		}
	}
}

// A Span tells how large and how small cells are.
type Span struct {
	// Largest is about the greatest magnitude of a float other than None, within a
	// millionth. It is not finite if there is a NaN or a -Inf. For integers it is 0,
	// or +Inf if one is None or a difference of two might not fit in 64 bits.
	Largest float64
	// Finest is a lower bound, as close, on the magnitudes of floats other than zero.
	Finest float64
}

// A survey is what Turn learns of the cells' bits. Of 64-bit cells, only the upper
// half counts. Doubling the bits drops the sign.
type survey struct {
	largest uint32 // of the doubled bits, unless the cell is None
	finest  uint32 // of the doubled bits less one, which puts zero last
	none    uint32 // not 0 if a cell is None
	wide    uint32 // has its top bit set if a cell's top two bits differ
}

// Turn reverses the order of the cells if asked to: a float x becomes -x, and an
// integer -x-1. It returns their span afterwards.
func Turn[C Cell](cells []C, reverse bool) Span {
	var flip uint64 // the bits to change
	if reverse {
		if flip = math.MaxUint64; isFloat[C]() {
			flip = 1 << (8*unsafe.Sizeof(C(0)) - 1)
		}
	}
	s, none := survey{finest: math.MaxUint32}, None[C]()
	if isNarrow[C]() {
		turn(bitsOf[uint32](cells), uint32(flip), *(*uint32)(unsafe.Pointer(&none)), &s)
	} else {
		turn(bitsOf[uint64](cells), flip, *(*uint64)(unsafe.Pointer(&none)), &s)
	}
	switch {
	case isFloat[C]() && isNarrow[C]():
		return Span{float64(math.Float32frombits(s.largest >> 1)), float64(math.Float32frombits(min(s.finest>>1, 0x7f800000)))}
	case isFloat[C]():
		return Span{math.Float64frombits(uint64(s.largest) << 31), math.Float64frombits(uint64(min(s.finest, 0xffe00000)) << 31)}
	case s.none != 0 || !isNarrow[C]() && s.wide>>31 != 0:
		return Span{Largest: math.Inf(1)}
	}
	return Span{}
}

func bitsOf[B uint32 | uint64, C Cell](cells []C) []B {
	return unsafe.Slice((*B)(unsafe.Pointer(unsafe.SliceData(cells))), len(cells))
}

func turn[B uint32 | uint64](cells []B, flip, none B, s *survey) {
	upper := func(bits B) uint32 { return uint32(bits >> (8*unsafe.Sizeof(bits) - 32)) }
	cells = cells[turnVector(cells, flip, none, s):]
	found := *s
	for i := range cells {
		cells[i] ^= flip
		doubled := cells[i] << 1
		found.finest, found.wide = min(found.finest, upper(doubled-1)), found.wide|upper(cells[i]^doubled)
		if cells[i] == none {
			found.none, doubled = 1, 0
		}
		found.largest = max(found.largest, upper(doubled))
	}
	*s = found
}
