// Package auto is the tuned solver.
//
// The paper's solvers put every arc in a heap, and then pop most of them as
// self-loops. This one looks at an arc again only if it could matter. A matrix goes
// to package dense. A list goes through these steps, which docs/auto.md explains:
//
//  1. Each vertex chooses its cheapest arc, in one pass (cheapest.go). At high degree
//     it keeps a few, and contraction goes as far as those suffice (sieve.go).
//  2. While many vertices have chosen each other, all such pairs are contracted at
//     once (pairs.go), and the arcs are rewritten for what remains (residual.go).
//  3. Growth paths contract the rest (grow.go). They look up the arcs into a vertex
//     only once it is on a cycle (index.go).
//
// The worst case is O(m log² n): an arc moves to a larger set O(log m) times, and
// each move or pop costs O(log m). The choices depend on the graph alone, never
// on the number of threads.
package auto

import (
	"errors"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/dense"
)

// A Solver keeps its memory between calls.
type Solver[K core.Key] struct {
	whole    level[K] // the graph itself
	tables   tables
	sieve    sieve[K]
	pairs    pairs
	residual residual[K]
	cycles   cycles
	grower   grower[K]
	matrix   residualMatrix[K]
	dense    dense.Solver[K]
}

// New returns a Solver.
func New[K core.Key]() core.Contractor[K] {
	if core.IsFloat[K]() {
		return newForFloats().(core.Contractor[K])
	}
	return newForIntegers().(core.Contractor[K])
}

// These are not generic, so that the solver is compiled here, once. Otherwise the
// caller's package compiles it, where helpers such as flag cannot be inlined, and
// the loops take twice as long.

//go:noinline
func newForIntegers() core.SelfChecking { return new(Solver[uint64]) }

//go:noinline
func newForFloats() core.SelfChecking { return new(Solver[float64]) }

// SelfChecking implements [core.SelfChecking].
func (*Solver[K]) SelfChecking() {}

// Contract implements [core.Contractor].
func (s *Solver[K]) Contract(run *core.Run, g *core.Graph[K], record *core.Record[K]) error {
	defer s.release()
	if g.N == 0 {
		if record.Reset(0); g.Len() > 0 {
			return core.ErrUnchecked
		}
		return nil
	}
	if g.Dense {
		record.Reset(g.N)
		if err := s.dense.Contract(run, g, record); !errors.Is(err, dense.ErrRange) {
			return err
		}
	}
	record.Resize(g.N)
	s.whole.cover(run, g, record.Nodes)
	if keep := sieveSize(run, g); keep > 0 {
		return s.contractSieved(run, record, keep)
	}
	finest, err := chooseCheapest(run, &s.whole, &s.tables)
	if record.Finest = finest; err != nil {
		return err
	}
	run.End(core.Initialization)
	if !worthPairing(run, &s.whole, stepsPerPair) {
		record.Nodes, err = s.growAll(run, &s.whole)
		return err
	}
	s.residual.pairUpWhole(run, &s.whole, &s.pairs, record)
	return s.contractResidual(run, record)
}

// release drops the references to the caller's memory.
func (s *Solver[K]) release() { s.whole.graph, s.grower.run = nil, nil }

// contractSieved contracts what the cheapest few arcs into each vertex allow, and
// then the residual. That becomes a matrix if it has few vertices.
func (s *Solver[K]) contractSieved(run *core.Run, record *core.Record[K], keep int) (err error) {
	run.Took(core.Sieve)
	if record.Finest, err = s.sieve.fill(run, &s.whole, keep); err != nil {
		return err
	}
	run.End(core.Initialization)
	open, err := s.sieve.contract(run, &s.whole, &s.grower)
	if err != nil {
		return err
	}
	record.Nodes = s.grower.nodes
	r := &s.residual
	if r.labelOutermost(run, record.Nodes, open); len(r.nodes) == 1 {
		return nil
	}
	if !s.matrix.fill(run, &s.whole, r) {
		return s.contractResidual(run, record)
	}
	m := &s.matrix
	m.record.Reset(len(r.nodes))
	if err := s.dense.ContractRows(run, len(r.nodes), m.rows, &m.record); err != nil {
		return err
	}
	r.splice(run, record, m.record.Nodes, m.origin, 0)
	return run.Context.Err()
}

// contractResidual completes the record of a graph whose vertices have got their
// places in the residual.
func (s *Solver[K]) contractResidual(run *core.Run, record *core.Record[K]) error {
	r := &s.residual
	if err := r.takeArcs(run, &s.whole, &s.tables); err != nil {
		return err
	}
	for run.Context.Err() == nil && worthPairing(run, &r.level, r.stepsForPair()) {
		r.pairUp(run, &s.pairs, record)
		r.rewriteArcs(run, &s.tables)
	}
	if err := run.Context.Err(); err != nil {
		return err
	}
	r.listExits()
	nodes, err := s.growAll(run, &r.level)
	if err == nil {
		r.splice(run, record, nodes, r.origin, len(r.nodes))
	}
	return err
}

// growAll contracts a level completely, and returns its nodes. A vertex that no path
// visits keeps its cheapest arc, which leads to one that a path does.
func (s *Solver[K]) growAll(run *core.Run, l *level[K]) ([]core.Node[K], error) {
	starts, visit := s.cycles.find(run, l.source)
	if len(starts) == 0 {
		return l.chosen, nil
	}
	g := &s.grower
	g.reset(run, l, visit, nil)
	g.index.begin(run, l, starts, visit)
	for _, v := range starts {
		if _, err := g.grow(v); err != nil {
			return nil, err
		}
	}
	run.Count(g.work)
	return g.nodes, run.Context.Err()
}
