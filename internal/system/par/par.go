// Package par spreads numbered tasks over threads. It is the project's one task loop.
package par

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Threads turns a requested thread count into an actual one: less than one means all
// cores. Threads beyond the cores gain nothing and each has memory of its own, so a
// request is granted only up to the cores, or up to a few for tests on small machines.
func Threads(requested int) int {
	const few = 16
	cores := runtime.GOMAXPROCS(0)
	if requested < 1 {
		return cores
	}
	return min(requested, max(cores, few))
}

// Do is [Try] for tasks that cannot fail.
func Do(threads, tasks int, work func(thread, task int)) {
	if min(threads, tasks) <= 1 {
		for task := range tasks {
			work(0, task)
		}
		return
	}
	_ = Try(threads, tasks, func(thread, task int) error {
		work(thread, task)
		return nil
	})
}

// Try calls work for each task from 0 to tasks-1, on at most the given number of threads.
// Tasks are taken in increasing order, and the caller's own goroutine is thread 0.
//
// Once a task fails, no more are started. The error is that of the first task in order that
// has one, so it does not depend on the threads. Work may run a user's callback. If that
// panics, on whichever thread, Try panics with the same value on the caller's goroutine.
// However Try ends, no call of work is still running.
func Try(threads, tasks int, work func(thread, task int) error) error {
	l := &loop{work: work, tasks: int64(tasks)}
	l.run(min(threads, tasks))
	switch {
	case l.panicked != nil:
		panic(l.panicked)
	case l.exited:
		runtime.Goexit()
	}
	return l.err
}

// A loop is the state of one call of Try.
type loop struct {
	work  func(thread, task int) error
	tasks int64
	next  atomic.Int64

	lock     sync.Mutex
	err      error
	failed   int64 // the task that err is from
	panicked any   // what a helper panicked with
	exited   bool  // a helper ended in runtime.Goexit, as t.Fatal does
}

// run returns when all threads have ended. A panic of the caller's own tasks passes
// through it, and so keeps its stack.
func (l *loop) run(threads int) {
	var helpers sync.WaitGroup
	defer helpers.Wait()
	defer l.stop()
	for thread := 1; thread < threads; thread++ {
		helpers.Go(func() { l.help(thread) })
	}
	l.take(0)
}

func (l *loop) stop() { l.next.Store(l.tasks) }

// help is take on a goroutine that no caller could recover.
func (l *loop) help(thread int) {
	returned := false
	defer func() {
		if returned {
			return
		}
		l.stop()
		l.lock.Lock()
		defer l.lock.Unlock()
		if value := recover(); value == nil {
			l.exited = true
		} else if l.panicked == nil {
			l.panicked = value
		}
	}()
	l.take(thread)
	returned = true
}

// take does tasks until all have been taken.
func (l *loop) take(thread int) {
	for task := l.next.Add(1) - 1; task < l.tasks; task = l.next.Add(1) - 1 {
		if err := l.work(thread, int(task)); err != nil {
			l.fail(task, err)
		}
	}
}

func (l *loop) fail(task int64, err error) {
	l.stop() // all earlier tasks have been taken, and later ones do not matter
	l.lock.Lock()
	defer l.lock.Unlock()
	if l.err == nil || task < l.failed {
		l.err, l.failed = err, task
	}
}

// Part returns the bounds of the i-th of the given number of even parts of the
// range from 0 to n.
func Part(n, parts, i int) (lo, hi int) {
	return int(int64(n) * int64(i) / int64(parts)), int(int64(n) * int64(i+1) / int64(parts))
}
