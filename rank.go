package arbor

import (
	"cmp"
	"context"
	"iter"

	"github.com/arbor/arbor/internal/ranking"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
)

// Rank yields every solution of a problem once, best first, and computes each
// only when it is asked for. Solutions differ in their arc indices. An error is
// the last thing yielded; if there is no solution, it is an [*InfeasibleError].
//
// Each tree costs about two solves on the arcs that are nearly good enough for the
// best tree, by the method of Camerini, Fratta and Maffioli, and O(n) memory until
// the loop ends. The order of float weights is exact if they lie in tiers, as masks
// do, and otherwise up to the rounding of the largest weights in g.
//
// With [Certify], each tree is proved best under the further required and forbidden
// arcs that its certificate lists. That takes a solve on all arcs.
func Rank[W Weight](ctx context.Context, g Input[W], p Problem, options ...Option) iter.Seq2[*Tree[W], error] {
	s := newSettings(Problem(core.Problem(p).Clone()), options)
	return func(yield func(*Tree[W], error) bool) {
		var err error
		if core.IsFloat[W]() {
			err = new(workspace[W, float64]).rank(ctx, g, s, yield)
		} else {
			err = new(workspace[W, uint64]).rank(ctx, g, s, yield)
		}
		if err != nil {
			yield(nil, exported(err))
		}
	}
}

func (w *workspace[W, K]) rank(ctx context.Context, g Input[W], s settings, yield func(*Tree[W], error) bool) error {
	in, err := w.open(g, &s)
	if err == nil && in.computed != nil {
		err = in.store(ctx, s.Threads, "ranking")
	}
	if err != nil {
		return err
	}
	graph := w.load(&in)
	var treeErr error
	err = ranking.Run(ctx, &graph, (*core.Problem)(&s.problem), s.Settings, func(answer engine.Answer[K], narrowed *core.Problem) bool {
		var tree *Tree[W]
		if tree, treeErr = newTree[W](answer); treeErr != nil {
			return false
		}
		if s.certify {
			if treeErr = w.engine.Solve(ctx, &graph, narrowed, &s.Settings); treeErr != nil {
				return false
			}
			tree.Certificate = newCertificate(tree, narrowed, &w.engine)
		}
		return yield(tree, nil)
	})
	return cmp.Or(err, treeErr)
}
