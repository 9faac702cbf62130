//go:build !purego

package kernel

import "unsafe"

// transposeVector transposes squares of 32 bytes a side, and reports whether the
// cells make up at least one. The last square each way overlaps the one before.
func transposeVector[C Cell](dst []C, dstStride int, src []C, srcStride, rows, columns int) bool {
	size := int(unsafe.Sizeof(C(0)))
	side := 32 / size
	if level == portable || min(rows, columns) < side {
		return false
	}
	_, _ = dst[(columns-1)*dstStride+rows-1], src[(rows-1)*srcStride+columns-1]
	for next := 0; next < rows; next += side {
		r := min(next, rows-side)
		if to, from := unsafe.Pointer(&dst[r]), unsafe.Pointer(&src[r*srcStride]); isNarrow[C]() {
			transpose32AVX2(to, dstStride*size, from, srcStride*size, columns)
		} else {
			transpose64AVX2(to, dstStride*size, from, srcStride*size, columns)
		}
	}
	return true
}

// turnVector turns and surveys the first done cells.
func turnVector[B uint32 | uint64](cells []B, flip, none B, s *survey) (done int) {
	if done = len(cells) &^ (Lanes - 1); level == portable || done == 0 {
		return 0
	}
	var lanes [4][8]uint32 // the fields of a survey, for each lane
	first, step := 0, 1
	if unsafe.Sizeof(flip) == 4 {
		turn32AVX2(unsafe.Pointer(&cells[0]), 4*done, uint64(flip), uint64(none), &lanes)
	} else {
		turn64AVX2(unsafe.Pointer(&cells[0]), 8*done, uint64(flip), uint64(none), &lanes)
		first, step = 1, 2
	}
	for i := first; i < 8; i += step {
		*s = survey{max(s.largest, lanes[0][i]), min(s.finest, lanes[1][i]), s.none | lanes[2][i], s.wide | lanes[3][i]}
	}
	return done
}

// These transpose one band of squares. Strides are in bytes.

//go:noescape
func transpose32AVX2(dst unsafe.Pointer, dstStride int, src unsafe.Pointer, srcStride, columns int)

//go:noescape
func transpose64AVX2(dst unsafe.Pointer, dstStride int, src unsafe.Pointer, srcStride, columns int)

//go:noescape
func turn32AVX2(cells unsafe.Pointer, bytes int, flip, none uint64, lanes *[4][8]uint32)

//go:noescape
func turn64AVX2(cells unsafe.Pointer, bytes int, flip, none uint64, lanes *[4][8]uint32)
