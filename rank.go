package arbor

import (
	"container/heap"
	"context"
	"iter"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/runnerup"
	"github.com/arbor/arbor/internal/wide"
)

// Rank yields every solution of a problem once, best first, and computes each
// only when it is asked for. Solutions differ in their arc indices. An error is
// the last thing yielded; if there is no solution, it is an [*InfeasibleError].
//
// Each tree costs two solves, by the method of Camerini, Fratta and Maffioli, and
// O(n) memory until the loop ends. The order of float weights is exact up to the
// rounding of the largest weights in g. With [Certify], each tree is proved best
// under the further required and forbidden arcs that its certificate lists.
func Rank[W Weight](ctx context.Context, g Input[W], p Problem, options ...Option) iter.Seq2[*Tree[W], error] {
	s := newSettings(p.clone(), options)
	return func(yield func(*Tree[W], error) bool) {
		var err error
		if isFloat[W]() {
			err = new(ranking[W, float64]).run(ctx, g, s, yield)
		} else {
			err = new(ranking[W, uint64]).run(ctx, g, s, yield)
		}
		if err != nil {
			yield(nil, err)
		}
	}
}

// A ranking keeps the solutions that are still to come in disjoint classes.
type ranking[W Weight, K core.Key] struct {
	engine  engine[K]
	finder  runnerup.Finder[K]
	classes classes[K]
}

// A class is the solutions that follow some rules. Its best has been yielded.
type class[K core.Key] struct {
	rules    *rule
	best     []int32          // the arc into each vertex
	swap     runnerup.Swap[K] // leads to the second best,
	nextCost wide.Sum[K]      // which costs this
}

// A rule requires or forbids an arc, on top of earlier rules.
type rule struct {
	arc      int32
	required bool
	earlier  *rule
}

func (r *ranking[W, K]) run(ctx context.Context, g Input[W], s settings, yield func(*Tree[W], error) bool) error {
	e := &r.engine
	if err := load(e, g); err != nil {
		return err
	}
	var rules *rule
	var rest *class[K] // what else was in the class that rules split
	for {
		narrowed := s.under(rules)
		if err := e.solve(ctx, &narrowed); err != nil {
			return err
		}
		solved := e.answer
		tree, err := newTree(e, dual[W](e, &narrowed))
		if err != nil || !yield(tree, nil) {
			return err
		}
		r.add(&class[K]{rules: rules, best: solved.arc}, &solved, &narrowed.problem)
		if rest != nil {
			narrowed = s.under(rest.rules)
			if err := e.solve(ctx, &narrowed); err != nil {
				return err
			}
			r.add(rest, &e.answer, &narrowed.problem)
		}
		if len(r.classes) == 0 {
			return nil
		}
		rest = heap.Pop(&r.classes).(*class[K])
		rules = rest.split()
	}
}

// split narrows the class to the solutions that agree with its best at the swap,
// and returns the rules for the others.
func (c *class[K]) split() *rule {
	others := rule{arc: c.swap.Arc, required: true, earlier: c.rules}
	if c.swap.Arc == core.None {
		others.arc, others.required = c.best[c.swap.Vertex], false
	}
	c.rules = &rule{arc: others.arc, required: !others.required, earlier: c.rules}
	return &others
}

// under returns the settings with the rules added to their problem.
func (s settings) under(rules *rule) settings {
	s.problem = s.problem.clone()
	for ; rules != nil; rules = rules.earlier {
		if rules.required {
			s.problem.Require = append(s.problem.Require, int(rules.arc))
		} else {
			s.problem.Forbid = append(s.problem.Forbid, int(rules.arc))
		}
	}
	return s
}

// add queues a class that the engine has just solved, if it has a second best.
func (r *ranking[W, K]) add(c *class[K], solved *answer[K], p *Problem) {
	e, found := &r.engine, false
	for v, arc := range solved.arc {
		if arc != c.best[v] { // a tie, so the solver has found the second best itself
			c.swap, found = runnerup.Swap[K]{Vertex: int32(v), Arc: arc}, true
			break
		}
	}
	if !found {
		c.swap, found = r.finder.Find(&runnerup.Solution[K]{
			Graph: &e.reduction.graph, Record: &e.record, Arc: solved.arc, Parent: solved.parent,
			Starts: e.starts(p), Free: p.Branching,
		})
	}
	if !found {
		return
	}
	cost := solved.total
	if core.IsFloat[K]() {
		cost = wide.Sum[K]{High: e.input.Key(cost.High), Low: e.input.Key(cost.Low)}
	} else if p.Maximize {
		cost = wide.Sum[K]{}.Minus(cost)
	}
	c.nextCost = cost.Plus(c.swap.Loss)
	heap.Push(&r.classes, c)
}

// starts yields the ways to enter the reduced graph from outside.
func (e *engine[K]) starts(p *Problem) iter.Seq[runnerup.Start[K]] {
	return func(yield func(runnerup.Start[K]) bool) {
		g := &e.input
		for _, index := range e.reduction.detached {
			if a := g.Arc(index); !yield(runnerup.Start[K]{Vertex: a.To, Arc: index, Price: g.Key(a.Weight)}) {
				return
			}
		}
		for v := int32(0); len(p.Roots) == 0 && int(v) < g.N; v++ {
			if price, allowed := e.reduction.terms.Price(g, v); allowed && !yield(runnerup.Start[K]{Vertex: v, Arc: core.None, Price: price}) {
				return
			}
		}
	}
}

// classes is a heap, ordered by the cost of the second best.
type classes[K core.Key] []*class[K]

func (h classes[K]) Len() int           { return len(h) }
func (h classes[K]) Less(i, j int) bool { return h[i].nextCost.Less(h[j].nextCost) }
func (h classes[K]) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *classes[K]) Push(c any)        { *h = append(*h, c.(*class[K])) }

func (h *classes[K]) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
