package arbor

import (
	"context"
	"math"
	"slices"

	"github.com/arbor/arbor/internal/core"
)

// refine guards a float answer against rounding by arcs that it does not use.
//
// An arc that is far better than all others, say -1e30 among weights near 1, is
// subtracted from its rivals and wipes out the differences between them. If the
// tree takes that arc, the loss is below the rounding of its total. If it does
// not, the loss matters. So refine forbids such arcs and solves again, until no
// dual value dwarfs the tree, and keeps the best answer it saw.
func (e *engine[K]) refine(ctx context.Context, s settings) error {
	for core.IsFloat[K]() {
		bound, dwarfed := e.dwarfed()
		if !dwarfed {
			break
		}
		g := &e.input
		s.problem.Forbid = slices.Clone(s.problem.Forbid)
		for first, arcs := range g.Batches(0, g.Len()) {
			for i, a := range arcs {
				if float64(g.Key(a.Weight)) < bound {
					s.problem.Forbid = append(s.problem.Forbid, int(first)+i)
				}
			}
		}
		before := e.answer
		e.answer = answer[K]{}
		if err := e.solve(ctx, &s); err != nil {
			return err
		}
		if g.Key(before.total.Value()) < g.Key(e.answer.total.Value()) {
			e.answer = before
			break
		}
	}
	return nil
}

// dwarfed reports whether some vertex chose a key far below those in the tree,
// and if so returns a bound that separates the two.
func (e *engine[K]) dwarfed() (bound float64, dwarfed bool) {
	const margin = 1 << 10
	g, least := &e.input, 0.0
	for _, node := range e.record.Nodes[:g.N] {
		least = min(least, float64(node.Cost))
	}
	size := math.Abs(float64(g.Key(e.answer.total.Value())))
	if -least <= margin*size {
		return 0, false
	}
	for _, index := range e.answer.arc {
		if index != core.None {
			size += math.Abs(float64(g.Key(g.Arc(index).Weight)))
		}
	}
	return min(-2*size, least/margin/margin), -least > margin*size
}
