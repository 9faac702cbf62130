package proof

import (
	"errors"

	"github.com/arbor/arbor/internal/system/par"
)

// batchSize is how many vertices or arcs a thread takes at a time. What they
// look up fits its cache.
const batchSize = 1024

// inBatches calls check on so many threads for the ranges that make up 0 to count. It
// returns the fault of the first range that has one, whichever is found first.
func inBatches(threads, count int, check func(lo, hi int) *Fault) *Fault {
	const perThread = 16 * batchSize // less is not worth starting one
	err := par.Try(min(threads, count/perThread), count/batchSize+min(count%batchSize, 1), func(_, batch int) error {
		lo := batch * batchSize
		if f := check(lo, lo+min(batchSize, count-lo)); f != nil {
			return f
		}
		return nil
	})
	f, _ := errors.AsType[*Fault](err)
	return f
}

// forBatches is inBatches for work that finds no fault.
func forBatches(threads, count int, work func(lo, hi int)) {
	_ = inBatches(threads, count, func(lo, hi int) *Fault {
		work(lo, hi)
		return nil
	})
}
