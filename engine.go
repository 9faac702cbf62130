package arbor

import (
	"context"
	"errors"
	"fmt"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/expand"
	"github.com/arbor/arbor/internal/par"
)

// An engine takes a problem through its steps: reduce it to the core form,
// contract, choose roots, expand and add up. It owns the memory of all steps.
type engine[K core.Key] struct {
	input   core.Graph[K] // as the caller gave it
	widened []core.Arc[K] // backs input for 32-bit weights

	run        core.Run
	reduction  reduction[K]
	algorithm  Algorithm
	contractor core.Contractor[K]
	record     core.Record[K]
	opener     expand.Opener[K]
	forest     expand.Forest[K]
	answer     answer[K]
}

// solve leaves the best answer to the problem on e.input in e.answer.
func (e *engine[K]) solve(ctx context.Context, s *settings) error {
	p := &s.problem
	if err := p.check(e.input.N, e.input.Len()); err != nil {
		return err
	}
	if e.algorithm != s.algorithm || e.contractor == nil {
		e.algorithm, e.contractor = s.algorithm, newContractor[K](s.algorithm)
	}
	if e.contractor == nil {
		return fmt.Errorf("%w: unknown algorithm %q", ErrInvalidProblem, s.algorithm)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	e.run = core.NewRun(ctx, par.Threads(s.threads))
	e.run.Spare = e.answer.resize(e.input.N)
	if err := e.contract(p); err != nil {
		return err
	}
	e.run.End(core.Execution)
	if err := e.expand(p); err != nil {
		return err
	}
	e.run.End(core.Reconstruction)
	if probe := e.run.Probe; probe != nil {
		probe.Solves++
		probe.Depth = e.record.Depth()
	}
	return nil
}

// contract reduces the problem and fills the record. Arcs are vetted up front
// only if something needs it; otherwise when the solver has met an unfit one.
func (e *engine[K]) contract(p *Problem) error {
	e.input.Order = core.NewOrder[K](p.Maximize)
	if _, checks := e.contractor.(core.SelfSufficient); checks && !readsArcs(p, e.input.Dense) {
		if err := e.reduceAndContract(p); !errors.Is(err, core.ErrUnfit) {
			return err
		}
	}
	if err := vet(&e.input, p.Maximize); err != nil {
		return err
	}
	return e.reduceAndContract(p)
}

func (e *engine[K]) reduceAndContract(p *Problem) error {
	if err := e.reduction.reduce(&e.input, p); err != nil {
		return err
	}
	if _, resets := e.contractor.(core.SelfSufficient); !resets {
		e.record.Reset(e.input.N)
	}
	return e.contractor.Contract(&e.run, &e.reduction.graph, &e.record)
}

// vet returns an error for the first bad arc. If weights are merely so large
// that their sums could overflow, it scales all keys down by a power of two.
func vet[K core.Key](g *core.Graph[K], maximize bool) error {
	for index := g.Fit(); index != core.None; index = g.Fit() {
		a := g.Arc(index)
		if reason := flaw(a.From, a.To, float64(a.Weight), g.N, maximize); reason != "" {
			return &ArcError{Arc: int(index), Reason: reason}
		}
		g.Scale /= 1 << 40
	}
	return nil
}

// expand turns the record into the answer.
func (e *engine[K]) expand(p *Problem) error {
	r, g := &e.reduction, &e.reduction.graph
	if len(p.Roots) == 0 || p.SingleChild {
		e.opener.Open(g, &e.record, &r.terms)
	}
	child, err := e.feasible(p)
	if err != nil {
		return err
	}
	expander, own := e.contractor.(core.Expander[K])
	if !own {
		expander = &e.forest
	}
	expander.Expand(g, &e.record, e.answer.arc)
	if child != core.None {
		e.answer.arc[child] = r.rootArc[child]
	}
	e.answer.tally(&e.input, e.run.Threads)
	return nil
}

// release drops the references to the caller's memory.
func (e *engine[K]) release() {
	e.input, e.reduction.graph, e.run = core.Graph[K]{}, core.Graph[K]{}, core.Run{}
}
