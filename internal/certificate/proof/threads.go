package proof

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// batchSize is how many vertices or arcs a thread takes at a time. What they
// look up fits its cache.
const batchSize = 1024

// inBatches calls check on all cores for the ranges that make up 0 to count. It
// returns the fault of the first range that has one, whichever is found first.
func inBatches(count int, check func(lo, hi int) *Fault) *Fault {
	const perThread = 16 * batchSize // less is not worth starting one
	var (
		taken   atomic.Int64
		lock    sync.Mutex
		first   *Fault
		firstLo int64
	)
	work := func() {
		for {
			lo := taken.Add(batchSize) - batchSize
			if lo >= int64(count) {
				return
			}
			if f := check(int(lo), int(min(lo+batchSize, int64(count)))); f != nil {
				taken.Store(int64(count)) // all earlier ranges have been taken, and later ones do not matter
				lock.Lock()
				if first == nil || lo < firstLo {
					first, firstLo = f, lo
				}
				lock.Unlock()
			}
		}
	}
	var others sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), count/perThread) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
	return first
}
