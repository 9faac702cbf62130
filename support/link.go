package support

import (
	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/walk"
)

// ArbitraryDirection reports whether the direction of the arcs means nothing in a tree that
// solves p: p names no root and no arc, and each arc has a reverse of the same weight.
func ArbitraryDirection[W arbor.Weight](g arbor.Input[W], p arbor.Problem, tree *arbor.Tree[W]) bool {
	return walk.Arbitrary(g, p, tree)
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
