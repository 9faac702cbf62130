package support

import (
	"context"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/walk"
)

// ArbitraryDirection reports whether the direction of a solution's arcs means nothing: the
// weights are symmetric, and the problem names no root and no arc. It may go through all arcs.
func ArbitraryDirection[W arbor.Weight](ctx context.Context, g arbor.Input[W], p arbor.Problem) (bool, error) {
	return walk.Arbitrary(ctx, g, p, false)
}

// EitherWay returns a function like [Distribution.Probability] for which an arc and its
// reverse are one link. No solution has both, so their probabilities add up. Parallel arcs
// pair up with their reverses in the order of their weights.
//
// With an [ArbitraryDirection], only this figure means anything. The one link to an
// outlier among 100 vertices is certain, yet leads away from it in 1% of the best trees.
func EitherWay[W arbor.Weight](g arbor.Input[W], d *Distribution) func(arc int) float64 {
	return walk.EitherWay(g, d.Probability)
}
