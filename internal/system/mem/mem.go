// Package mem reuses, fills and prefetches the large flat arrays that solvers and readers work in.
//
// Touching fresh memory costs more than most passes over it, because each page faults. So arrays
// are kept between solves, and may be generous: pages that are never written cost nothing.
package mem

import "unsafe"

func sizeOf[T any]() int { return int(unsafe.Sizeof(*new(T))) }

// Populate has the system supply the pages of s now, in one call for many. It does not
// change s, so others may write it meanwhile.
func Populate[T any](s []T) {
	const least = 64 << 10 // a smaller array is likely to lie in pages that are in use
	if b := Bytes(s); len(b) >= least {
		populate(b)
	}
}

// Resize returns working memory: a slice of n elements with unspecified contents.
// It reuses s if that is large enough.
func Resize[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n)
	}
	return s[:n]
}

// Zeroed is Resize with all elements zero. It leaves new memory untouched.
func Zeroed[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n)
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
	if len(s)*sizeOf[T]() >= 1<<20 {
		Populate(s) // a page fault in the middle of a block copy can take three times as long
	}
	head := s[:min(len(s), seed)]
	for i := range head {
		head[i] = value
	}
	for done := len(head); done < len(s); {
		done += copy(s[done:], s[:min(done, 8*seed)])
	}
}

// Ready returns *p, which it allocates on first use.
func Ready[T any](p **T) *T {
	if *p == nil {
		*p = new(T)
	}
	return *p
}

// View returns the memory of s as a slice of T. Neither type may hold pointers.
func View[T, S any](s []S) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*sizeOf[S]()/sizeOf[T]())
}

// Bytes returns the memory of s.
func Bytes[T any](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*sizeOf[T]())
}
