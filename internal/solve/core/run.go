package core

import (
	"context"
	"iter"
	"time"

	"github.com/arbor/arbor/internal/system/par"
)

// A Run is the circumstances of one solve.
type Run struct {
	Context context.Context
	Threads int    // at least 1
	Probe   *Probe // nil unless someone is watching

	steps uint32
	lap   time.Time
}

// NewRun starts a run. The probe may be nil.
func NewRun(ctx context.Context, threads int, probe *Probe) Run {
	run := Run{Context: ctx, Threads: threads, Probe: probe}
	if probe != nil {
		run.lap = time.Now()
	}
	return run
}

// Do is [par.Do] on the run's threads.
func (r *Run) Do(tasks int, work func(thread, task int)) { par.Do(r.Threads, tasks, work) }

// Grain returns the fewest arcs or vertices that are worth a task.
func (r *Run) Grain() int {
	if r.Probe != nil && r.Probe.Grain > 0 {
		return r.Probe.Grain
	}
	return 1 << 12
}

// Threshold returns a size from which a solver changes its ways. A test may lower it, so
// that small graphs take the ways of large ones.
func (r *Run) Threshold(size int) int {
	if r.Probe != nil && r.Probe.Grain > 0 {
		return min(size, r.Probe.Grain)
	}
	return size
}

// Sample yields a few hundred of the numbers below n, or all. They are spread evenly, but
// not at equal distances, which could all fall on one side of a grid.
func (r *Run) Sample(n int) iter.Seq[int32] {
	const most, golden = 512, 0x9E3779B9
	return func(yield func(int32) bool) {
		count := min(n, r.Threshold(most))
		for i := range count {
			lo, hi := par.Part(n, count, i)
			if !yield(int32(lo) + int32(uint64(uint32(i)*golden)*uint64(hi-lo)>>32)) {
				return
			}
		}
	}
}

// Tasks returns into how many tasks work on n arcs or vertices is divided. That does
// not depend on the threads.
func (r *Run) Tasks(n int) int {
	const plenty = 64 // from here on tasks grow, up to a size that still fits the cache
	return max(1, min(n/r.Grain(), plenty), n/(4*r.Grain()))
}

// Over calls work on ranges that cover those from 0 to n, in parallel.
func (r *Run) Over(n int, work func(lo, hi int)) {
	tasks := r.Tasks(n)
	r.Do(tasks, func(_, task int) { work(par.Part(n, tasks, task)) })
}

// Step returns the context's error, which it looks at on every 1024th call.
// It is for loops with short iterations, on one goroutine.
func (r *Run) Step() error {
	if r.steps++; r.steps%1024 != 0 {
		return nil
	}
	return r.Context.Err()
}

// End says that a phase is over. A solver ends Initialization once it has built
// its data structures; its caller ends the others.
func (r *Run) End(phase Phase) {
	if r.Probe != nil {
		now := time.Now()
		r.Probe.Time[phase] += now.Sub(r.lap)
		r.lap = now
	}
}

// Forced reports whether a probe asks for a strategy.
func (r *Run) Forced(s Strategy) bool { return r.Probe != nil && r.Probe.Force&s != 0 }

// Took tells the probe, if there is one, that a strategy was used.
func (r *Run) Took(s Strategy) {
	if r.Probe != nil {
		r.Probe.Taken |= s
	}
}

// Count tells the probe, if there is one, of so many elementary operations.
func (r *Run) Count(work int64) {
	if r.Probe != nil {
		r.Probe.Work += work
	}
}
