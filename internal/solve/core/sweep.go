package core

import (
	"math"

	"github.com/arbor/arbor/internal/system/par"
)

// Sweep divides the graph's arcs into even parts, one for each task, and calls work on the
// batches of each part in order. It stops at the first error, or when the context ends.
func Sweep[K Key](run *Run, g *Graph[K], parts int, work func(part int, first int32, arcs []Arc[K]) error) error {
	return par.Try(run.Threads, parts, func(_, part int) error {
		for first, arcs := range g.Batches(par.Part(g.Len(), parts, part)) {
			if err := run.Context.Err(); err != nil {
				return err
			}
			if err := work(part, first, arcs); err != nil {
				return err
			}
		}
		return nil
	})
}

// Bit returns 1 for true and 0 for false. Adding it to a count takes no branch, which
// matters where the condition cannot be predicted: a wrong guess costs some 20 cycles, and
// keeps the processor from overlapping the cache misses of the iterations that follow.
func Bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Ordinal orders keys as unsigned integers. The bits of a positive float are in
// order already, and those of a negative one are reversed.
func Ordinal[K Key](key K) uint64 {
	if IsFloat[K]() {
		b := math.Float64bits(float64(key))
		return b ^ (uint64(int64(b)>>63) | 1<<63)
	}
	return uint64(key)
}

// KeyOf is the inverse of [Ordinal].
func KeyOf[K Key](ordinal uint64) K {
	if IsFloat[K]() {
		return K(math.Float64frombits(ordinal ^ (uint64(int64(^ordinal)>>63) | 1<<63)))
	}
	return K(ordinal)
}
