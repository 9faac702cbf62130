//go:build !linux

package mem

import "math"

// HeapRoom returns the greatest int64, since only Linux is asked for a limit on the
// address space.
func HeapRoom() int64 { return math.MaxInt64 }
