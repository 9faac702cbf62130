// Package mem allocates the large flat arrays that solvers and readers work in.
//
// Touching fresh memory costs more than most passes over it, because each 4 KiB
// page faults; in a virtual machine, many times more. Where the system offers
// huge pages on request, this package asks for them, for its own arrays only and
// for only as long as they live.
package mem

import "unsafe"

// HugePage is the size of a huge page.
const HugePage = 2 << 20

func sizeOf[T any]() int { return int(unsafe.Sizeof(*new(T))) }

func wholePages(bytes int) int { return (bytes + HugePage - 1) / HugePage * HugePage }

// Make returns a zeroed slice of n elements. Beyond the first huge page, those that
// are never written cost nothing, so n may be a generous bound.
func Make[T any](n int) []T {
	size := sizeOf[T]()
	if n < HugePage/2/size || !wantHugePages() {
		return make([]T, n)
	}
	// The margin puts both ends on huge pages too. For an array of a few
	// megabytes, faults at the ends would be most of its cost.
	s := make([]T, (wholePages(n*size)+HugePage)/size+2)
	start := unsafe.Pointer(&s[0])
	skip := int(-uintptr(start) % HugePage)
	adviseHuge(&s[0], unsafe.Slice((*byte)(unsafe.Add(start, skip)), wholePages(n*size)))
	return s[(skip+size-1)/size:][:n:n]
}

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
		return Make[T](n)
	}
	return s[:n]
}

// Zeroed is Resize with all elements zero. It leaves new memory untouched.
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
