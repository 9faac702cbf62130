//go:build !linux

package mem

import "math"

// Limit returns the most bytes that this process can hope to use. The system
// is not asked here, so it is the size of a large workstation.
func Limit() uint64 { return min(math.MaxInt, 64<<30) }

// CanMap reports whether the address space has room for an array.
func CanMap(int64) bool { return true }
