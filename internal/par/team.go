package par

import (
	"runtime"
	"sync/atomic"
)

// A Team is [Do] for many short phases in a row. Waking a thread takes some 50 µs,
// which is as long as a phase on a graph of 30,000 vertices. So after a phase its
// helpers watch for the next one for about as long, before they end.
//
// A Team needs no closing. Only one goroutine may call Do.
type Team struct {
	phase   atomic.Pointer[phase]
	running []atomic.Bool // by helper
}

type phase struct {
	work       func(thread, task int)
	tasks      int64
	next, left atomic.Int64
	over       chan struct{}
}

// NewTeam returns a team of so many threads, the caller among them.
func NewTeam(threads int) *Team { return &Team{running: make([]atomic.Bool, threads-1)} }

// Do is like the function [Do].
func (t *Team) Do(tasks int, work func(thread, task int)) {
	p := &phase{work: work, tasks: int64(tasks), over: make(chan struct{})}
	p.left.Store(p.tasks)
	t.phase.Store(p)
	for i := range t.running[:max(0, min(len(t.running), tasks-1))] {
		if t.running[i].CompareAndSwap(false, true) {
			go t.help(i)
		}
	}
	p.take(0)
	if !soon(func() bool { return p.left.Load() == 0 }) {
		<-p.over
	}
	t.phase.Store(nil) // the work may refer to the caller's memory
}

func (t *Team) help(i int) {
	var p *phase
	hasWork := func() bool {
		p = t.phase.Load()
		return p != nil && p.next.Load() < p.tasks
	}
	for {
		for soon(hasWork) {
			p.take(i + 1)
		}
		// A phase that began just now has seen this helper running, and started no other.
		if t.running[i].Store(false); !hasWork() || !t.running[i].CompareAndSwap(false, true) {
			return
		}
	}
}

// take does tasks until all have been taken.
func (p *phase) take(thread int) {
	for task := p.next.Add(1) - 1; task < p.tasks; task = p.next.Add(1) - 1 {
		if p.work(thread, int(task)); p.left.Add(-1) == 0 {
			close(p.over)
		}
	}
}

// soon reports whether a condition comes true within about 100 µs. Other goroutines
// get their turn meanwhile.
func soon(condition func() bool) bool {
	const turns, looks = 50, 1000
	for range turns {
		for range looks {
			if condition() {
				return true
			}
		}
		runtime.Gosched()
	}
	return false
}
