package ranking

import (
	"github.com/arbor/arbor/internal/certificate/nested"
	"github.com/arbor/arbor/internal/solve/core"
)

// A class is the solutions that follow some rules. Its best has been yielded. Arcs
// go by their indices in the input.
type class[N nested.Number[N]] struct {
	rules *rule
	best  []int32 // the arc into each vertex

	// If the second best is known, swap leads to it and next is its cost. Otherwise
	// the pool of this round has none within its reach, and next is that reach.
	swap  swap[N]
	next  N
	round int
}

func (c *class[N]) hasSecond() bool { return c.swap.vertex != core.None }

// A rule requires or forbids an arc, on top of earlier rules.
type rule struct {
	arc      int32
	required bool
	earlier  *rule
}

// split narrows the class to the solutions that agree with its best at the swap,
// and returns the rules for the others.
func (c *class[N]) split() *rule {
	others := rule{arc: c.swap.arc, required: true, earlier: c.rules}
	if c.swap.arc == core.None {
		others.arc, others.required = c.best[c.swap.vertex], false
	}
	c.rules = &rule{arc: others.arc, required: !others.required, earlier: c.rules}
	return &others
}

// under returns a copy of a problem with the rules added.
func under(p *core.Problem, rules *rule) core.Problem {
	narrowed := p.Clone()
	for ; rules != nil; rules = rules.earlier {
		if rules.required {
			narrowed.Require = append(narrowed.Require, int(rules.arc))
		} else {
			narrowed.Forbid = append(narrowed.Forbid, int(rules.arc))
		}
	}
	return narrowed
}

// classes is a heap, ordered by next. Of equals, a known second best comes first.
type classes[N nested.Number[N]] []*class[N]

func (h classes[N]) Less(i, j int) bool {
	if a, b := h[i], h[j]; a.hasSecond() && !b.hasSecond() {
		return !b.next.Less(a.next)
	}
	return h[i].next.Less(h[j].next)
}

func (h classes[N]) Len() int      { return len(h) }
func (h classes[N]) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *classes[N]) Push(c any)   { *h = append(*h, c.(*class[N])) }

func (h *classes[N]) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
