// Package auto is the tuned solver.
//
// The paper's solvers put every arc in a heap, and then pop most of them as
// self-loops. This one looks at an arc again only if it could matter. A matrix
// goes to package dense. A list takes one of three ways, which docs/auto.md
// explains:
//
//   - Indexed: each vertex chooses its cheapest arc in one pass, and only what
//     hangs on a cycle is indexed and grown.
//   - Sieved, at high degree: each vertex keeps its few cheapest arcs, and
//     contraction goes as far as those are known to suffice.
//   - In blocks, where cycles are many and local: ranges of vertices are
//     contracted side by side.
//
// The last two leave a smaller residual graph, for the matrix or the indexed way.
//
// The worst case is O(m log² n): an arc moves to a larger set O(log m) times, and
// each move or pop costs O(log m). The choices depend on the graph alone, never
// on the number of threads.
package auto

import (
	"errors"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/dense"
	"github.com/arbor/arbor/internal/mem"
)

// A Solver keeps its memory between calls.
type Solver[K core.Key] struct {
	source, visit []int32        // see grower; they lie in the run's Spare
	cycles        []int32        // see findCycles
	parked        []bool         // see contractSieved
	tables        []core.Node[K] // see chooseCheapest
	index         index[K]
	sieve         sieve[K]
	grower        grower[K]
	blocks        []block[K]
	residual      residual[K]
	dense         dense.Solver[K]
	job           job[K]
}

// SelfSufficient implements [core.SelfSufficient].
func (*Solver[K]) SelfSufficient() {}

// Contract implements [core.Contractor].
func (s *Solver[K]) Contract(run *core.Run, g *core.Graph[K], record *core.Record[K]) error {
	j := &s.job
	*j = job[K]{run: run, graph: g, record: record, grain: grain, whole: true}
	if run.Probe != nil {
		j.steer = run.Probe.Steer
	}
	if j.steer.Grain > 0 {
		j.grain = j.steer.Grain
	}
	if g.N == 0 {
		if record.Reset(0); g.Len() > 0 {
			return core.ErrUnfit
		}
		return nil
	}
	if g.Dense {
		record.Reset(g.N)
		if err := s.dense.Contract(run, g, record, j.grain); !errors.Is(err, dense.ErrRange) {
			return err
		}
	}
	if k := j.sieveSize(); k > 0 {
		return s.contractSieved(j, k)
	}
	return s.contractIndexed(j)
}

// sieveSize returns how many arcs to keep for each vertex, or 0 for no sieve.
func (j *job[K]) sieveSize() int {
	switch degree := j.graph.Len() / j.graph.N; {
	case j.steer.Sieve > 0:
		return j.steer.Sieve
	case j.steer.Dense:
		return 2
	case degree < 128:
		return 0
	default:
		return min(max(degree/128, 8), 16)
	}
}

func (s *Solver[K]) contractIndexed(j *job[K]) error {
	j.record.Resize(j.graph.N)
	if err := s.chooseCheapest(j); err != nil {
		return err
	}
	if size := j.blockSize(s.source); size > 0 {
		return s.contractBlocks(j, size)
	}
	if s.findCycles(j); len(s.cycles) == 0 {
		return nil
	}
	if err := s.index.build(j, s.visit); err != nil {
		return err
	}
	if j.whole {
		j.run.End(core.Initialization)
	}
	// A vertex that no path visits keeps its cheapest arc, which leads to one.
	g := &s.grower
	g.reset(supply[K]{start: s.index.start, indices: s.index.arcs, job: j}, j.record.Nodes, s.source, s.visit)
	for _, v := range s.cycles {
		if _, err := g.grow(j.run, v); err != nil {
			return err
		}
	}
	j.done(g)
	return nil
}

func (s *Solver[K]) contractSieved(j *job[K], k int) error {
	n := j.graph.N
	if err := s.sieve.fill(j, k); err != nil {
		return err
	}
	j.run.End(core.Initialization)
	j.record.Reset(n)
	s.source, s.visit = j.run.Spare[:n], j.run.Spare[n:2*n]
	for v := range int32(n) {
		if arcs, _ := s.sieve.into(v); len(arcs) > 0 {
			j.record.Choose(v, arcs[0].Arc, arcs[0].Key)
			s.source[v], s.visit[v] = arcs[0].From, unvisited
		} else {
			s.source[v], s.visit[v] = core.None, finished
		}
	}
	// A path is parked if it stalls, or ends on one that is parked.
	g := &s.grower
	g.reset(supply[K]{sieve: &s.sieve}, j.record.Nodes, s.source, s.visit)
	s.parked = mem.Zeroed(s.parked, 2*n+finished+1)
	byVertex, byNumber := s.parked[:n], s.parked[n:]
	for v := range int32(n) {
		end, err := g.grow(j.run, v)
		if err != nil {
			return err
		}
		mem.Fill(byNumber[g.base:g.next], end == stalled || end >= 0 && byNumber[s.visit[end]])
		byVertex[v] = byNumber[s.visit[v]]
	}
	j.done(g)
	s.residual.relabel(j.record.Nodes, byVertex)
	return s.finish(j)
}
