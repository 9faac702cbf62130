// Package kernel has the loops that dense contraction spends its time in: copying
// the weights, the minimum of a row, and the merging of two rows.
//
// On amd64 they run in AVX-512 or AVX2, whichever the processor has. The build
// tag purego, and any other architecture, gets the plain loops of this file.
// All versions give the same bits. Only Turn and Transpose take a NaN.
package kernel

import (
	"math"
	"unsafe"
)

// Cell is the type of a row of weights.
type Cell interface {
	int32 | int64 | float32 | float64
}

// Wide is the type of a row of reduced costs: 64 bits, of the cells' kind.
type Wide interface{ int64 | float64 }

// Lanes is a length whose multiples leave no remainder to the plain loops.
const Lanes = 16

func isFloat[C Cell]() bool { return C(1)/2 != 0 }

func isNarrow[C Cell]() bool { return unsafe.Sizeof(C(0)) == 4 }

// None returns the greatest C, which stands for no arc.
func None[C Cell]() C {
	if isFloat[C]() {
		return C(math.Inf(1))
	}
	return C(int64(math.MaxInt64) >> (64 - 8*unsafe.Sizeof(C(0))))
}

// Min returns the position of the first least cell of a row that is not empty.
func Min[C Cell](row []C) int {
	at, done := minVector(row)
	for i := done; i < len(row); i++ {
		if row[i] < row[at] {
			at = i
		}
	}
	return at
}

// A Row holds for each source the cheapest arc into a vertex or a cycle.
type Row[C Cell, W Wide] struct {
	Cells   []C
	Offset  W       // a cell less this is a reduced cost
	Targets []int32 // the target of each cell's arc, or nil if it is always
	Target  int32   // this
}

// Merge takes from src, which is as long as dst, each arc that has a lower
// reduced cost. Afterwards dst, which must have Targets, has no offset.
func Merge[C Cell, W Wide](dst *Row[W, W], src *Row[C, W]) {
	for i := mergeVector(dst, src); i < len(dst.Cells); i++ {
		if dst.Cells[i] != None[W]() {
			dst.Cells[i] -= dst.Offset
		}
		if cost := W(src.Cells[i]) - src.Offset; src.Cells[i] != None[C]() && cost < dst.Cells[i] {
			if dst.Cells[i], dst.Targets[i] = cost, src.Target; src.Targets != nil {
				dst.Targets[i] = src.Targets[i]
			}
		}
	}
	dst.Offset = 0
}
