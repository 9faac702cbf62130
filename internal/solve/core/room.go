package core

import (
	"fmt"
	"unsafe"

	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/room"
)

// ResizeIfFits is [mem.Resize] for an array that grows with the arcs. It returns [ErrTooLarge] where
// the system would kill the process.
func ResizeIfFits[T any](s []T, n int) ([]T, error) {
	if need := int64(n) * int64(unsafe.Sizeof(s[0])); n > cap(s) && !room.Fits(need) {
		return s, fmt.Errorf("%w: contracting it takes another %d MiB of memory", ErrTooLarge, need>>20)
	}
	return mem.Resize(s, n), nil
}
