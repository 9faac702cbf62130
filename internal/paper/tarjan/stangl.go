package tarjan

import (
	"github.com/arbor/arbor/internal/paper/dsu"
	"github.com/arbor/arbor/internal/solve/core"
)

// Stangl is a [Queue] with David Stangl's reconstruction, from the appendix of
// the paper. It tracks contractions in a persistent disjoint set forest.
type Stangl[K core.Key] struct {
	Queue[K]
	past dsu.Persistent
}

// NewStangl returns a solver that works on the given sets.
func NewStangl[K core.Key](sets ArcSets[K]) *Stangl[K] {
	s := new(Stangl[K])
	s.sets, s.contracted = sets, &s.past
	return s
}

// Contract implements [core.Contractor]. A contracted vertex does not wait in the queue, but chooses at
// once, while its set is still in the cache.
func (s *Stangl[K]) Contract(run *core.Run, g *core.Graph[K], record *core.Record[K]) error {
	s.components.Reset(g.N)
	err := s.start(run, g, record)
	for v, done := int32(0), 0; err == nil && int(v) < g.N; v++ {
		for err = s.process(v); err == nil && done < len(s.history); done++ {
			err = s.process(s.history[done].representative)
		}
	}
	return err
}

// Expand implements [core.Expander], in O(n log n) time.
//
// It undoes the contractions from last to first. The arc into a cycle replaces
// the arc of the member that held its target just before the contraction.
func (s *Stangl[K]) Expand(_ *core.Run, g *core.Graph[K], record *core.Record[K], incoming []int32) {
	// Until the end, an arc goes by the node of the record that chose it.
	chooser := incoming
	for v := range chooser {
		chooser[v] = s.vertices[v].node
	}
	for time := int32(len(s.history)) - 1; time >= 0; time-- {
		c := s.history[time]
		entering := chooser[c.representative]
		chooser[c.representative] = c.replaced
		_, target := record.Entry(g, entering)
		chooser[s.past.FindAt(target, time)] = entering
	}
	for v, node := range chooser {
		incoming[v], _ = record.Entry(g, node)
	}
}
