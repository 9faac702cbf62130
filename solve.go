package arbor

import (
	"context"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
)

// Arborescence returns the cheapest tree that reaches every vertex from root.
// If there is none, the error is an [*InfeasibleError].
func Arborescence[W Weight](g Input[W], root int, options ...Option) (*Tree[W], error) {
	return Solve(context.Background(), g, Problem{Roots: []int{root}}, options...)
}

// Forest covers all vertices with the fewest trees, as cheaply as possible.
// Every graph has such a forest.
func Forest[W Weight](g Input[W], options ...Option) (*Tree[W], error) {
	return Solve(context.Background(), g, Problem{Forest: true}, options...)
}

// Branching returns the cheapest set of arcs that has no cycle and enters no
// vertex twice. It is empty if all weights are positive: see [Maximize] and
// [Forest].
func Branching[W Weight](g Input[W], options ...Option) (*Tree[W], error) {
	return Solve(context.Background(), g, Problem{Branching: true}, options...)
}

// Solve returns the best answer to a problem, or an [*InfeasibleError] if it has
// none. If ctx ends first, Solve returns its error.
func Solve[W Weight](ctx context.Context, g Input[W], p Problem, options ...Option) (*Tree[W], error) {
	return new(Solver[W]).Solve(ctx, g, p, options...)
}

// A Solver keeps its working memory between calls, which saves time when many
// graphs are solved. The zero value is ready. It is not safe for concurrent use.
type Solver[W Weight] struct {
	ints   *engine[uint64]
	floats *engine[float64]
}

// Solve is like the function [Solve]. Later calls leave the tree untouched.
func (s *Solver[W]) Solve(ctx context.Context, g Input[W], p Problem, options ...Option) (*Tree[W], error) {
	if isFloat[W]() {
		return solve(ctx, mem.Ready(&s.floats), g, newSettings(p, options))
	}
	return solve(ctx, mem.Ready(&s.ints), g, newSettings(p, options))
}

func solve[W Weight, K core.Key](ctx context.Context, e *engine[K], g Input[W], s settings) (*Tree[W], error) {
	defer e.release()
	if err := load(e, g); err != nil {
		return nil, err
	}
	if err := e.solve(ctx, &s); err != nil {
		return nil, err
	}
	// Refining forbids arcs, so only the first dual solution covers them all.
	certificate := dual[W](e, &s)
	if err := e.refine(ctx, s); err != nil {
		return nil, err
	}
	return newTree(e, certificate)
}
