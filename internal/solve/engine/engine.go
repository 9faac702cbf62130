// Package engine takes a problem through the steps of a solve. They run one way:
//
//	reduce    to the core form                 package reduce
//	contract  into a record                    a solver, see solvers.go
//	open      choose the roots                 package expand, feasible.go
//	expand    the record into arcs             package expand
//	tally     add up the answer                answer.go
//
// If rounding may have chosen the wrong arcs, the steps run once more, with package
// exact as the solver.
package engine

import (
	"context"
	"errors"
	"time"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/exact"
	"github.com/arbor/arbor/internal/solve/expand"
	"github.com/arbor/arbor/internal/solve/reduce"
	"github.com/arbor/arbor/internal/solve/wide"
	"github.com/arbor/arbor/internal/system/par"
)

// Settings say how to solve.
type Settings struct {
	Algorithm string // the name of an arbor.Algorithm
	Threads   int    // below 1 for all cores
	Exact     bool   // solve floats in exact arithmetic, whether that is needed or not
	Probe     *core.Probe
}

// Attach lets a probe watch. See [core.Probed].
func (s *Settings) Attach(probe *core.Probe) { s.Probe = probe }

// An Engine owns the memory of all steps, and keeps it between solves. The exported
// fields are what the steps of the last solve made.
type Engine[K core.Key] struct {
	Input     core.Graph[K]
	Reduction reduce.Reduction[K]
	Record    core.Record[K]
	Exact     *exact.Solution // nil unless exact arithmetic was used
	Answer    Answer[K]

	run        core.Run
	algorithm  string
	contractor core.Contractor[K]
	opener     expand.Opener[K]
	forest     expand.Forest[K]
}

// Solve leaves the best answer to a problem in e.Answer. The problem must suit the
// size of the graph, whose arcs are checked here, and whose Order is ignored.
func (e *Engine[K]) Solve(ctx context.Context, g *core.Graph[K], p *core.Problem, s *Settings) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	e.start(ctx, g, p, s)
	if !s.Exact {
		if err := e.solve(p); err != nil || !e.inDoubt() {
			return err
		}
	} else if err := e.checkAndReduce(p); err != nil {
		return err
	}
	return e.solveExactly(p)
}

// Release drops the references to the caller's memory.
func (e *Engine[K]) Release() {
	e.Input, e.Reduction.Graph, e.run, e.Exact = core.Graph[K]{}, core.Graph[K]{}, core.Run{}, nil
}

// leastShared is the size of a graph, in bytes, below which threads lose more by passing
// memory between their caches than they gain.
const leastShared = 3 << 20

func (e *Engine[K]) start(ctx context.Context, g *core.Graph[K], p *core.Problem, s *Settings) {
	if e.algorithm != s.Algorithm {
		e.algorithm, e.contractor = s.Algorithm, newContractor[K](s.Algorithm)
	}
	e.Input, e.Exact = *g, nil
	e.Input.Order = core.NewOrder[K](p.Maximize)
	e.run = core.NewRun(ctx, par.Threads(s.Threads), s.Probe)
	if g.Bytes() < int64(e.run.Threshold(leastShared)) {
		e.run.Threads = 1
	}
	e.Answer.resize(g.N)
}

// solve runs the steps with the chosen solver.
func (e *Engine[K]) solve(p *core.Problem) error {
	if err := e.contract(p); err != nil {
		return err
	}
	e.run.End(core.Execution)
	if len(p.Roots) == 0 || p.SingleChild {
		e.opener.Open(&e.Reduction.Graph, &e.Record, &e.Reduction.Terms)
	}
	if own, ok := e.contractor.(core.Expander[K]); ok {
		return e.expand(p, own)
	}
	return e.expand(p, &e.forest)
}

// contract reduces the problem and fills the record. Checking the arcs takes a pass
// of its own, so that is put off if the solver will say when it is needed.
func (e *Engine[K]) contract(p *core.Problem) error {
	_, selfChecking := e.contractor.(core.SelfChecking)
	if selfChecking && !reduce.ReadsArcs(p, e.Input.Dense) {
		err := e.Reduction.Reduce(&e.Input, p)
		if err == nil {
			err = e.contractor.Contract(&e.run, &e.Reduction.Graph, &e.Record)
		}
		if !errors.Is(err, core.ErrUnchecked) {
			return err
		}
	}
	if err := e.checkAndReduce(p); err != nil {
		return err
	}
	if !selfChecking {
		e.Record.Reset(e.Input.N)
	}
	return e.contractor.Contract(&e.run, &e.Reduction.Graph, &e.Record)
}

func (e *Engine[K]) checkAndReduce(p *core.Problem) error {
	if err := e.Input.Check(); err != nil {
		return err
	}
	return e.Reduction.Reduce(&e.Input, p)
}

// expand turns a record whose roots are chosen into the answer.
func (e *Engine[K]) expand(p *core.Problem, expander core.Expander[K]) error {
	r, a := &e.Reduction, &e.Answer
	child, err := feasible(p, r, &e.Record)
	if err != nil {
		return err
	}
	expander.Expand(&e.run, &r.Graph, &e.Record, a.Arc)
	if child != core.None {
		a.Arc[child] = r.RootArc[child]
	}
	a.tally(&e.Input, &e.run)
	a.listRoots(r.Outside)
	a.Contractions = len(e.Record.Nodes) - e.Input.N
	e.run.End(core.Reconstruction)
	if probe := e.run.Probe; probe != nil {
		began := time.Now()
		probe.Solves++
		probe.Depth = e.Record.Depth()
		probe.Spent += time.Since(began)
	}
	return nil
}

func (e *Engine[K]) inDoubt() bool {
	return core.IsFloat[K]() && exact.Needed(&e.Input, &e.Reduction, &e.Record, e.Answer.Arc, float64(e.Answer.Total.Value()))
}

// solveExactly runs the steps after reduction with package exact as the solver.
func (e *Engine[K]) solveExactly(p *core.Problem) (err error) {
	e.run.Took(core.Exact)
	terms := &e.Reduction.Terms
	if len(p.Roots) > 0 && !p.SingleChild {
		terms = nil
	}
	if e.Exact, err = exact.Contract(&e.run, &e.Input, &e.Reduction.Graph, terms, &e.Record); err != nil {
		return err
	}
	e.run.End(core.Execution)
	if err := e.expand(p, &e.forest); err != nil {
		return err
	}
	e.Answer.Total = wide.Of(K(exact.Total(&e.Input, e.Answer.Arc)))
	return nil
}
