//go:build !purego

package kernel

import (
	"slices"
	"unsafe"

	"golang.org/x/sys/cpu"
)

const (
	portable = iota
	avx2
	avx512
)

var level = bestLevel()

func bestLevel() int {
	switch {
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512VL && cpu.X86.HasAVX2:
		return avx512
	case cpu.X86.HasAVX2:
		return avx2
	}
	return portable
}

// Levels returns the names of the instruction sets that Use accepts, best last.
func Levels() []string { return []string{"portable", "avx2", "avx512"}[:bestLevel()+1] }

// Assembly reports whether other packages should run their own assembly.
func Assembly() bool { return level != portable }

// Use selects an instruction set for the whole process. It is for tests.
func Use(name string) { level = slices.Index(Levels(), name) }

// minVector returns the position of the first least among the first done cells.
func minVector[C Cell](row []C) (at, done int) {
	if done = len(row) &^ (Lanes - 1); level == portable || done == 0 {
		return 0, 0
	}
	cells := unsafe.Pointer(&row[0])
	switch wide := level == avx512; {
	case isFloat[C]() && isNarrow[C]() && wide:
		return minFloat32AVX512(cells, done), done
	case isFloat[C]() && isNarrow[C]():
		return minFloat32AVX2(cells, done), done
	case isFloat[C]() && wide:
		return minFloat64AVX512(cells, done), done
	case isFloat[C]():
		return minFloat64AVX2(cells, done), done
	case isNarrow[C]() && wide:
		return minInt32AVX512(cells, done), done
	case isNarrow[C]():
		return minInt32AVX2(cells, done), done
	case wide:
		return minInt64AVX512(cells, done), done
	}
	return minInt64AVX2(cells, done), done
}

// mergeVector merges the first done cells, and leaves dst.Offset as it is.
func mergeVector[C Cell, W Wide](dst *Row[W, W], src *Row[C, W]) (done int) {
	if done = len(dst.Cells) &^ (Lanes - 1); level == portable || done == 0 {
		return 0
	}
	_, _ = dst.Targets[done-1], src.Cells[done-1]
	if src.Targets != nil {
		_ = src.Targets[done-1]
	}
	d, s := unsafe.Pointer(dst), unsafe.Pointer(src)
	switch wide := level == avx512; {
	case isFloat[C]() && isNarrow[C]() && wide:
		mergeFloat32AVX512(d, s, done)
	case isFloat[C]() && isNarrow[C]():
		mergeFloat32AVX2(d, s, done)
	case isFloat[C]() && wide:
		mergeFloat64AVX512(d, s, done)
	case isFloat[C]():
		mergeFloat64AVX2(d, s, done)
	case isNarrow[C]() && wide:
		mergeInt32AVX512(d, s, done)
	case isNarrow[C]():
		mergeInt32AVX2(d, s, done)
	case wide:
		mergeInt64AVX512(d, s, done)
	default:
		mergeInt64AVX2(d, s, done)
	}
	return done
}

// In these, n is a positive multiple of Lanes, and dst and src point to Rows.

//go:noescape
func minInt32AVX2(row unsafe.Pointer, n int) int

//go:noescape
func mergeInt32AVX2(dst, src unsafe.Pointer, n int)

//go:noescape
func minInt64AVX2(row unsafe.Pointer, n int) int

//go:noescape
func mergeInt64AVX2(dst, src unsafe.Pointer, n int)

//go:noescape
func minFloat32AVX2(row unsafe.Pointer, n int) int

//go:noescape
func mergeFloat32AVX2(dst, src unsafe.Pointer, n int)

//go:noescape
func minFloat64AVX2(row unsafe.Pointer, n int) int

//go:noescape
func mergeFloat64AVX2(dst, src unsafe.Pointer, n int)

//go:noescape
func minInt32AVX512(row unsafe.Pointer, n int) int

//go:noescape
func mergeInt32AVX512(dst, src unsafe.Pointer, n int)

//go:noescape
func minInt64AVX512(row unsafe.Pointer, n int) int

//go:noescape
func mergeInt64AVX512(dst, src unsafe.Pointer, n int)

//go:noescape
func minFloat32AVX512(row unsafe.Pointer, n int) int

//go:noescape
func mergeFloat32AVX512(dst, src unsafe.Pointer, n int)

//go:noescape
func minFloat64AVX512(row unsafe.Pointer, n int) int

//go:noescape
func mergeFloat64AVX512(dst, src unsafe.Pointer, n int)
