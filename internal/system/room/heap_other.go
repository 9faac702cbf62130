//go:build !linux

package room

import "math"

// Heap returns the greatest int64, since only Linux is asked for a limit on the
// address space.
func Heap() int64 { return math.MaxInt64 }
