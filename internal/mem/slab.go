package mem

import "unsafe"

// A Slab lets the arrays of one owner share huge pages. That is for arrays too
// small for a huge page of their own, but not for many page faults.
//
// Arrays are cut one after the other from a block, and nothing is cut twice, so
// the collector frees a block once none of its arrays is in use. A nil Slab, or
// one that expects little, makes ordinary arrays. It is not safe for concurrent use.
type Slab struct {
	block int    // the size of the next block, or 0 for ordinary arrays
	rest  []byte // what is left of the current one
}

const (
	// leastShared is the least input for which a block is not out of proportion.
	leastShared = HugePage / 4
	mostBlock   = 4 * HugePage
	cacheLine   = 64
)

// Expect sizes future blocks for work on an input of so many bytes.
func (s *Slab) Expect(bytes int64) {
	if s.block = 0; bytes >= leastShared && hugePagesOnRequest() {
		s.block = wholePages(int(min(2*bytes, mostBlock)))
	}
}

// Cut is [Resize] with new memory from a slab. T must hold no pointers, since the
// collector does not look inside a block.
func Cut[T any](slab *Slab, s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	if slab == nil || n > min(slab.block, HugePage)/sizeOf[T]() {
		return Make[T](n)
	}
	bytes := (n*sizeOf[T]() + cacheLine - 1) / cacheLine * cacheLine
	if len(slab.rest) < bytes {
		slab.rest = Make[byte](slab.block)
	}
	s = unsafe.Slice((*T)(unsafe.Pointer(&slab.rest[0])), n)
	slab.rest = slab.rest[bytes:]
	return s
}

// CutFilled is Cut with all elements set to value.
func CutFilled[T any](slab *Slab, s []T, n int, value T) []T {
	s = Cut(slab, s, n)
	Fill(s, value)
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
