package mem

import "unsafe"

// A Slab lets the arrays of one owner share huge pages. That is for arrays too
// small for a huge page of their own, but not for many page faults.
//
// The first megabyte is ordinary arrays, so a small graph gets no huge page. Later ones
// are cut one after the other from a block, no larger than all before it. Nothing is cut
// twice, so the collector frees a block once none of its arrays is in use.
//
// The zero value is ready, and a nil Slab makes ordinary arrays. It is not safe for
// concurrent use.
type Slab struct {
	given int    // the bytes of all arrays so far, up to mostBlock
	rest  []byte // what is left of the current block
}

const (
	mostBlock = 4 * HugePage
	cacheLine = 64
)

// Cut is [Resize] with new memory from a slab. T must hold no pointers, since the
// collector does not look inside a block.
func Cut[T any](slab *Slab, s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	if slab == nil {
		return Make[T](n)
	}
	if n > HugePage/sizeOf[T]() {
		slab.given = max(slab.given, HugePage)
		return Make[T](n)
	}
	bytes := (n*sizeOf[T]() + cacheLine - 1) / cacheLine * cacheLine
	if slab.given = min(slab.given+bytes, mostBlock); slab.given < HugePage/2 || !wantHugePages() {
		return make([]T, n)
	}
	if len(slab.rest) < bytes {
		slab.rest = Make[byte](wholePages(slab.given))
	}
	s = unsafe.Slice((*T)(unsafe.Pointer(&slab.rest[0])), n)
	slab.rest = slab.rest[bytes:]
	return s
}

// CutZeroed is Cut with all elements zero. It leaves new memory untouched.
func CutZeroed[T any](slab *Slab, s []T, n int) []T {
	if n > cap(s) {
		return Cut(slab, s, n)
	}
	clear(s[:n])
	return s[:n]
}
