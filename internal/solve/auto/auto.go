// Package auto is the default solver.
//
// The paper's solvers put every arc in a heap, and then pop most of them as self-loops.
// This one does the same contractions, and looks at an arc again only if it could matter.
//
// # The invariant
//
// A node is a vertex or a contracted cycle. It pays the reduced cost of the arc that it
// chooses, and the reduced cost of an arc is its key less what has been paid by all nodes
// that it enters. A node always chooses an arc of least reduced cost. So no reduced cost is
// ever negative, and that of a chosen arc is zero, which proves the result optimal.
//
// # An example
//
// The root is r, and the arcs are
//
//	r→a 9   b→a 2   a→b 3   c→b 4   d→b 8   a→c 1   r→c 5   r→d 6
//
// First each vertex chooses its cheapest arc (cheapest.go): a pays 2 for b→a, b pays 3 for
// a→b, c pays 1 for a→c and d pays 6 for r→d. Following these arcs backwards (cycles.go) leads
// from d to the root. So d is finished: no cycle can ever hold it, and the arcs into it are
// not needed again. Those into the other vertices are listed by target (index.go).
//
// A growth path (grow.go) runs from a to b and back to a, and the cycle {a, b} becomes a node.
// The arcs into it now cost 9−2 = 7, 4−3 = 1 and 8−3 = 5, so it pays 1 for c→b. The path goes on to
// c, whose arc comes from a, and {{a, b}, c} becomes a node. Its arcs cost 7−1 = 6, 5−1 = 4 and
// r→c 5−1 = 4. It pays 4 for one of the two that tie, and the path ends, since both come from
// finished vertices. The payments add up to 17, as do r→c, c→b, b→a and r→d.
//
// # Other ways
//
// A matrix goes to package dense, and a list whose arcs come in twins to package symmetric.
// At high degree, contraction first goes as far as a few cheap arcs a vertex allow (sieve.go),
// and then starts afresh on what remains (residual.go).
//
// The choices depend on the graph alone, never on the number of threads. docs/auto.md has the
// costs, and what each mechanism gains.
package auto

import (
	"errors"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/dense"
	"github.com/arbor/arbor/internal/solve/symmetric"
)

// A Solver keeps its memory between calls.
type Solver[K core.Key] struct {
	cheapest  cheapest
	cycles    cycles
	grower    grower[K]
	sieve     sieve[K]
	residual  residual[K]
	symmetric symmetric.Solver[K]
	dense     dense.Solver[K]
}

// New returns a Solver.
func New[K core.Key]() core.Contractor[K] {
	if core.IsFloat[K]() {
		return newForFloats().(core.Contractor[K])
	}
	return newForIntegers().(core.Contractor[K])
}

// These are not generic, so that the solver is compiled here, once. Otherwise the
// caller's package compiles it, where small helpers cannot be inlined, and the loops
// take twice as long.

//go:noinline
func newForIntegers() core.SelfChecking { return new(Solver[uint64]) }

//go:noinline
func newForFloats() core.SelfChecking { return new(Solver[float64]) }

// SelfChecking implements [core.SelfChecking].
func (*Solver[K]) SelfChecking() {}

// Contract implements [core.Contractor].
func (s *Solver[K]) Contract(run *core.Run, g *core.Graph[K], record *core.Record[K]) error {
	if g.N == 0 {
		if g.Len() > 0 {
			return core.ErrUnchecked
		}
		record.Reset(0)
		return nil
	}
	if g.Dense {
		record.Reset(g.N)
		if err := s.dense.Contract(run, g, record); !errors.Is(err, dense.ErrRange) {
			return err
		}
	}
	if keep := sieveSize(run, g); keep > 0 {
		return s.contractSieved(run, g, record, keep)
	}
	return s.contractList(run, g, record)
}

// contractList is the plain way, as in the example.
func (s *Solver[K]) contractList(run *core.Run, g *core.Graph[K], record *core.Record[K]) error {
	source, err := chooseCheapest(run, g, record, &s.cheapest)
	if err != nil {
		return err
	}
	run.End(core.Initialization)
	if symmetric.Likely(run, record.Nodes, source) || run.Forced(core.Symmetric) {
		if err := s.symmetric.Contract(run, g, record); !errors.Is(err, symmetric.ErrNotSymmetric) {
			return err
		}
	}
	starts, visit := s.cycles.find(source)
	if len(starts) == 0 {
		return nil
	}
	return s.grower.growAll(run, g, record, source, visit, starts)
}

// contractSieved contracts what the cheapest few arcs into each vertex allow, and
// then the residual. That becomes a matrix if it has few vertices.
func (s *Solver[K]) contractSieved(run *core.Run, g *core.Graph[K], record *core.Record[K], keep int) error {
	run.Took(core.Sieve)
	if err := s.sieve.fill(run, g, record, keep); err != nil {
		return err
	}
	run.End(core.Initialization)
	open, err := s.sieve.contract(run, record, &s.grower)
	if err != nil {
		return err
	}
	r := &s.residual
	r.label(record.Nodes, open)
	if len(r.nodes) == 1 {
		return nil
	}
	switch err := r.fillMatrix(run, g); {
	case err == nil:
		r.record.Reset(len(r.nodes))
		if err := s.dense.ContractRows(run, len(r.nodes), r.rows, &r.record); err != nil {
			return err
		}
	case errors.Is(err, errNoMatrix):
		if err := r.fillList(run, g); err != nil {
			return err
		}
		err := s.contractList(run, &r.list, &r.record)
		if errors.Is(err, core.ErrUnchecked) { // a difference of two floats is too large for a key
			return s.contractList(run, g, record)
		}
		if err != nil {
			return err
		}
	default:
		return err
	}
	r.splice(record)
	return nil
}
