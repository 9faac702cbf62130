// Package mem allocates the large flat arrays that solvers and readers work in.
//
// Touching fresh memory costs more than most passes over it, because each 4 KiB
// page faults. Where the system offers huge pages on request, this package asks
// for them, for the array at hand only.
package mem

import (
	"math"
	"unsafe"
)

// addressSpace bounds the size of any array.
const addressSpace = math.MaxInt

// hugePage is the size of a huge page, and so of the least array that gains.
const hugePage = 2 << 20

// Make returns a zeroed slice of n elements. Pages that are never written cost
// nothing, so n may be a generous bound.
func Make[T any](n int) []T {
	s := make([]T, n)
	if n > 0 && uintptr(n)*unsafe.Sizeof(s[0]) >= hugePage {
		adviseHuge(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), uintptr(n)*unsafe.Sizeof(s[0])))
	}
	return s
}

// Resize returns a slice of n elements with unspecified contents. It reuses s
// if that is large enough.
func Resize[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return Make[T](n)
}

// Zeroed is Resize with all elements zero.
func Zeroed[T any](s []T, n int) []T {
	if n > cap(s) {
		return Make[T](n)
	}
	clear(s[:n])
	return s[:n]
}

// Filled is Resize with all elements set to value.
func Filled[T any](s []T, n int, value T) []T {
	s = Resize(s, n)
	Fill(s, value)
	return s
}

// Fill sets all elements of s to value.
func Fill[T any](s []T, value T) {
	const seed = 256 // set one by one, then copied in blocks
	head := s[:min(len(s), seed)]
	for i := range head {
		head[i] = value
	}
	for done := len(head); done < len(s); {
		done += copy(s[done:], s[:min(done, 8*seed)])
	}
}
