// Package ranking yields the solutions of a problem in order, by the method of
// Camerini, Fratta and Maffioli.
//
// The solutions still to come lie in disjoint classes, each defined by required
// and forbidden arcs. A class knows the cost of its second best (runnerup.go). The
// class with the least is split in two, so that this solution is the best of one
// half, and each half is solved to find its own second best.
//
// That makes two solves for each tree. They are small ones, because near-best
// trees use only near-tight arcs (pool.go).
package ranking

import (
	"container/heap"
	"context"

	"github.com/arbor/arbor/internal/certificate/nested"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/solve/exact"
)

// A Yield is given a solution, which it may keep, and the problem with the further
// rules under which that is the best. It returns whether to go on.
type Yield[K core.Key] func(answer engine.Answer[K], p *core.Problem) bool

// Run yields each solution once, best first. Its errors are those of the engine.
func Run[K core.Key](ctx context.Context, g *core.Graph[K], p *core.Problem, s engine.Settings, yield Yield[K]) error {
	whole := new(engine.Engine[K])
	if err := whole.Solve(ctx, g, p, &s); err != nil {
		return err
	}
	first := whole.Answer.Take()
	if !yield(first, p) {
		return nil
	}
	t := task[K]{ctx: ctx, problem: p, settings: s, engine: new(engine.Engine[K]), yield: yield}
	t.settings.Exact = whole.Exact != nil || exact.Tiered(&whole.Input, &whole.Reduction)
	if t.settings.Exact {
		takeAll := func(p *pool[K, exact.Number]) { p.graph, p.complete = *g, true }
		return rank(t, exactLedger[K]{t.engine}, takeAll, first.Arc)
	}
	whole.Answer = first
	return rank(t, wideLedger[K]{t.engine}, newSupplier(whole, s.Probe).widen, first.Arc)
}

// A task is what a ranking needs whatever its numbers.
type task[K core.Key] struct {
	ctx      context.Context
	problem  *core.Problem
	settings engine.Settings
	engine   *engine.Engine[K]
	yield    Yield[K]
}

type ranking[K core.Key, N nested.Number[N]] struct {
	task[K]
	finder  finder[K, N]
	pool    pool[K, N]
	classes classes[N]
	solved  core.Problem // what the engine has solved last, in the pool's indices
}

// rank yields all solutions but the first.
func rank[K core.Key, N nested.Number[N]](t task[K], l ledger[K, N], widen func(*pool[K, N]), first []int32) error {
	r := &ranking[K, N]{task: t, finder: finder[K, N]{ledger: l}}
	widen(&r.pool)
	for c := (&class[N]{best: first}); ; {
		if err := r.solve(c.rules); err != nil {
			return err
		}
		if r.queue(c); len(r.classes) == 0 {
			return nil
		}
		if c = heap.Pop(&r.classes).(*class[N]); c.hasSecond() {
			if more, err := r.yieldBest(c.split()); !more {
				return err
			}
		} else if c.round == r.pool.round {
			widen(&r.pool)
		}
	}
}

// solve solves the problem under some rules, on the arcs of the pool.
func (r *ranking[K, N]) solve(rules *rule) error {
	if probe := r.settings.Probe; probe != nil && !r.pool.complete {
		probe.Taken |= core.Pool
	}
	r.solved = under(r.problem, rules)
	r.solved.Require, r.solved.Forbid = r.pool.places(r.solved.Require), r.pool.places(r.solved.Forbid)
	return r.engine.Solve(r.ctx, &r.pool.graph, &r.solved, &r.settings)
}

// yieldBest yields the best solution under some rules, and makes a class of the rest.
func (r *ranking[K, N]) yieldBest(rules *rule) (more bool, err error) {
	if err := r.solve(rules); err != nil {
		return false, err
	}
	answer := r.engine.Answer.Clone()
	for v, place := range answer.Arc {
		answer.Arc[v] = r.pool.index(place)
	}
	if narrowed := under(r.problem, rules); !r.yield(answer, &narrowed) {
		return false, nil
	}
	r.queue(&class[N]{rules: rules, best: answer.Arc})
	return true, nil
}

// queue adds a class that the engine has just solved, unless it has no second best.
func (r *ranking[K, N]) queue(c *class[N]) {
	c.swap, c.round = swap[N]{vertex: core.None}, r.pool.round
	for v, place := range r.engine.Answer.Arc {
		if r.pool.index(place) != c.best[v] { // a tie, so the solver has found the second best itself
			c.swap = swap[N]{vertex: int32(v), arc: place}
			break
		}
	}
	if !c.hasSecond() {
		c.swap = r.finder.find(r.engine, &r.solved)
	}
	c.swap.arc, c.next = r.pool.index(c.swap.arc), r.finder.ledger.Cost().Plus(c.swap.loss)
	if !r.pool.complete && (!c.hasSecond() || r.pool.reach.Less(c.next)) {
		c.swap.vertex, c.next = core.None, r.pool.reach
	} else if !c.hasSecond() {
		return
	}
	heap.Push(&r.classes, c)
}
