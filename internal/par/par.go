// Package par spreads numbered tasks over threads.
package par

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Threads turns a requested thread count into an actual one: less than one
// means all cores.
func Threads(requested int) int {
	if requested < 1 {
		return runtime.GOMAXPROCS(0)
	}
	return requested
}

// Do calls work for each task from 0 to tasks-1, on at most the given number
// of threads, and returns when all are done. Each thread takes its tasks in
// increasing order. The caller's own goroutine is thread 0.
func Do(threads, tasks int, work func(thread, task int)) {
	if threads = min(threads, tasks); threads <= 1 {
		for task := range tasks {
			work(0, task)
		}
		return
	}
	var next atomic.Int64
	loop := func(thread int) {
		for task := next.Add(1) - 1; task < int64(tasks); task = next.Add(1) - 1 {
			work(thread, int(task))
		}
	}
	var group sync.WaitGroup
	for thread := 1; thread < threads; thread++ {
		group.Go(func() { loop(thread) })
	}
	loop(0)
	group.Wait()
}

// Part returns the bounds of the i-th of the given number of even parts of the
// range from 0 to n.
func Part(n, parts, i int) (lo, hi int) {
	return int(int64(n) * int64(i) / int64(parts)), int(int64(n) * int64(i+1) / int64(parts))
}
