package core

import (
	"fmt"
	"unsafe"

	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/room"
)

// Populate has the run's threads fetch the pages of an array that is about to be written all over.
// Left to the writers, each page would take a fault of its own.
func Populate[T any](run *Run, s []T) {
	const piece = 1 << 20
	bytes := mem.Bytes(s)
	if len(bytes) <= piece {
		mem.Populate(bytes) // spares small graphs the closure
		return
	}
	run.Do((len(bytes)-1)/piece+1, func(_, i int) { mem.Populate(bytes[i*piece : min(len(bytes), (i+1)*piece)]) })
}

// Room is [mem.Resize] for an array that will be written all over. It populates a new one.
func Room[T any](run *Run, s []T, n int) []T {
	isNew := n > cap(s)
	s = mem.Resize(s, n)
	if isNew {
		Populate(run, s)
	}
	return s
}

// RoomIfFits is [Room] for an array that grows with the arcs. It returns [ErrTooLarge] where
// the system would kill the process.
func RoomIfFits[T any](run *Run, s []T, n int) ([]T, error) {
	if need := int64(n) * int64(unsafe.Sizeof(s[0])); n > cap(s) && !room.Fits(need) {
		return s, fmt.Errorf("%w: contracting it takes another %d MiB of memory", ErrTooLarge, need>>20)
	}
	return Room(run, s, n), nil
}
