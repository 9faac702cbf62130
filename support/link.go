package support

import (
	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/walk"
)

// EitherWay returns a function like [Distribution.Probability] for which an arc and its
// reverse are one link. No solution has both, so their probabilities add up. Parallel arcs
// pair up with their reverses in the order of their weights.
//
// With symmetric weights and no root, only this figure means anything. The one link to an
// outlier among 100 vertices is certain, yet leads away from it in 1% of the best trees.
func EitherWay[W arbor.Weight](g arbor.Input[W], d *Distribution) func(arc int) float64 {
	reverse := walk.Reverses(g)
	_, arcs := g.Size()
	return func(arc int) float64 {
		if arc < 0 || arc >= arcs {
			return 0
		}
		return min(1, d.Probability(arc)+d.Probability(reverse(arc)))
	}
}
