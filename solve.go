package arbor

import (
	"context"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/system/mem"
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
	ints   *workspace[W, uint64]
	floats *workspace[W, float64]
}

// Solve is like the function [Solve]. Later calls leave the tree untouched.
func (s *Solver[W]) Solve(ctx context.Context, g Input[W], p Problem, options ...Option) (*Tree[W], error) {
	if core.IsFloat[W]() {
		return mem.Ready(&s.floats).solve(ctx, g, newSettings(p, options))
	}
	return mem.Ready(&s.ints).solve(ctx, g, newSettings(p, options))
}

// A workspace is the memory for solving weights of type W as keys of type K.
type workspace[W Weight, K core.Key] struct {
	engine  engine.Engine[K]
	widened []core.Arc[K] // a copy of a list of 32-bit weights
}

func (w *workspace[W, K]) solve(ctx context.Context, g Input[W], s settings) (*Tree[W], error) {
	defer w.engine.Release()
	in, err := w.open(g, &s)
	if err != nil {
		return nil, err
	}
	if in.computed != nil {
		return w.solveComputed(ctx, in, s)
	}
	graph := w.load(&in)
	p := (*core.Problem)(&s.problem)
	if err := w.engine.Solve(ctx, &graph, p, &s.Settings); err != nil {
		return nil, exported(err)
	}
	tree, err := newTree[W](w.engine.Answer.Take())
	if err == nil && s.certify {
		tree.Certificate = newCertificate(tree, p, &w.engine)
	}
	return tree, err
}
