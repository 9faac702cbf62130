// Package room tells how much memory the process may use, so that a graph too large for
// it ends in an error, before the runtime would abort.
package room

import "math"

// assumedMemory stands in for the machine's memory where the system does not
// tell it. It is that of a large workstation.
const assumedMemory = 64 << 30

// Limit returns the most bytes that this process can hope to use: the machine's
// memory, or on Linux the limit of its cgroups or its address space if that is less.
func Limit() uint64 { return min(math.MaxInt, systemLimit()) }

// Fits reports whether there is room for so many bytes of working memory. Asking
// first turns what would abort the runtime into an error. It is cheap for amounts
// that any machine has.
func Fits(bytes int64) bool {
	const tiny, small = 512 << 10, 256 << 20
	return bytes <= tiny || bytes <= min(small, Heap()/4) || uint64(bytes) <= Limit() && CanMap(bytes)
}
