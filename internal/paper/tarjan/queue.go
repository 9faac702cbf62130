package tarjan

import (
	"github.com/arbor/arbor/internal/paper/dsu"
	"github.com/arbor/arbor/internal/solve/core"
)

// A Queue lets vertices choose first in, first out: the graph's own, and then
// each contracted vertex in the order of contraction.
type Queue[K core.Key] struct {
	driver[K]
	components dsu.Sets // weakly connected by chosen arcs
}

// NewQueue returns a solver that works on the given sets.
func NewQueue[K core.Key](sets ArcSets[K]) *Queue[K] {
	return &Queue[K]{driver: driver[K]{sets: sets, contracted: new(dsu.Sets)}}
}

// Contract implements [core.Contractor].
func (q *Queue[K]) Contract(run *core.Run, g *core.Graph[K], record *core.Record[K]) error {
	q.components.Reset(g.N)
	if err := q.start(run, g, record); err != nil {
		return err
	}
	// The history is the tail of the queue: each contraction appends to it.
	for next := 0; next < g.N+len(q.history); next++ { //nolint:intrange // the bound grows
		v := int32(next)
		if next >= g.N {
			v = q.history[next-g.N].representative
		}
		if err := q.process(v); err != nil {
			return err
		}
	}
	return nil
}

// process lets v choose. No vertex has two chosen arcs, so v's closes a cycle
// exactly if its ends are weakly connected already.
func (q *Queue[K]) process(v int32) error {
	u, err := q.choose(v)
	if u == core.None {
		return err
	}
	if a, b := q.components.Find(u), q.components.Find(v); a != b {
		q.components.Union(a, b)
		return nil
	}
	_, err = q.contract(v)
	return err
}
