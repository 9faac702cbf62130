package auto

import (
	"iter"
	"sync/atomic"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/par"
)

// grain is the fewest arcs or vertices that are worth a thread.
const grain = 1 << 15

// A job is one graph to contract.
type job[K core.Key] struct {
	run    *core.Run
	graph  *core.Graph[K]
	record *core.Record[K]
	steer  core.Steer
	grain  int
	whole  bool // not a residual
}

// done takes over what a grower has made.
func (j *job[K]) done(g *grower[K]) {
	j.record.Nodes, g.job = g.nodes, nil
	j.count(g.work)
}

func (j *job[K]) count(work int64) {
	if j.run.Probe != nil {
		j.run.Probe.Work += work
	}
}

// batches yields one of several even parts of the arcs, until the context ends.
func (j *job[K]) batches(parts, part int) iter.Seq2[int32, []core.Arc[K]] {
	return func(yield func(int32, []core.Arc[K]) bool) {
		for first, arcs := range j.graph.Batches(par.Part(j.graph.Len(), parts, part)) {
			if j.run.Context.Err() != nil || !yield(first, arcs) {
				return
			}
		}
	}
}

// failure returns why a pass over the arcs ended early, or nil.
func (j *job[K]) failure(unfit *atomic.Bool) error {
	if unfit.Load() {
		return core.ErrUnfit
	}
	return j.run.Context.Err()
}

// over calls work on ranges that cover those from 0 to n, in parallel.
func (j *job[K]) over(n int, work func(lo, hi int)) {
	tasks := max(1, n/j.grain)
	par.Do(j.run.Threads, tasks, func(_, task int) { work(par.Part(n, tasks, task)) })
}
