package support

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/probability/ensemble"
)

// A Distribution tells how likely each arc is to be in a random solution.
type Distribution struct {
	// LogPartition is the natural logarithm of the sum over all solutions of
	// exp(∓weight/T). At T = 0 it is that of the number of optimal solutions.
	LogPartition float64
	// Entropy is that of the solutions, in nats.
	Entropy float64

	size   int              // the number of arc indices, if cells is nil
	cells  []float64        // by arc index,
	shares []ensemble.Share // or else in order of it
}

// Probability returns the probability of the arc with the given index, and 0 if there is
// no such arc.
func (d *Distribution) Probability(arc int) float64 {
	if arc >= 0 && arc < len(d.cells) {
		return d.cells[arc]
	}
	if at, found := slices.BinarySearchFunc(d.shares, arc, func(s ensemble.Share, arc int) int { return cmp.Compare(s.Arc, arc) }); found {
		return d.shares[at].Probability
	}
	return 0
}

// Probabilities returns the probability for every arc index. The caller must not change it.
func (d *Distribution) Probabilities() []float64 {
	if d.cells != nil {
		return d.cells
	}
	all := make([]float64, d.size)
	for _, s := range d.shares {
		all[s.Arc] = s.Probability
	}
	return all
}

// Arcs yields the index and probability of each arc whose probability is above 0, in order.
func (d *Distribution) Arcs() iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for arc, p := range d.cells {
			if p > 0 && !yield(arc, p) {
				return
			}
		}
		for _, s := range d.shares {
			if !yield(s.Arc, s.Probability) {
				return
			}
		}
	}
}

// Marginals returns the distribution of a problem's solutions at a temperature.
func Marginals[W arbor.Weight](ctx context.Context, g arbor.Input[W], p arbor.Problem, temperature float64, o *Options) (*Distribution, error) {
	return marginals(ctx, g, p, nil, temperature, o)
}

// OfTree is [Marginals] for the problem of a tree that [arbor.Solve] has found in g with
// [arbor.Certify]. It saves solving again. If the certificate no longer proves the tree best,
// because weights have changed, the error wraps [arbor.ErrInvalidProblem].
func OfTree[W arbor.Weight](ctx context.Context, g arbor.Input[W], tree *arbor.Tree[W], temperature float64, o *Options) (*Distribution, error) {
	if g == nil || tree == nil || tree.Certificate == nil {
		return nil, fmt.Errorf("%w: OfTree needs a graph, and a tree with a certificate", arbor.ErrInvalidProblem)
	}
	if !ensemble.IsJustSolved(ctx) {
		if err := checkCurrent(ctx, g, tree, cmp.Or(o, new(Options)).Threads); err != nil {
			return nil, err
		}
	}
	return marginals(ctx, g, tree.Certificate.Problem, tree, temperature, o)
}

// checkCurrent returns an error unless a tree is the one that its certificate proves best in g.
func checkCurrent[W arbor.Weight](ctx context.Context, g arbor.Input[W], tree *arbor.Tree[W], threads int) error {
	err := arbor.VerifyContext(ctx, g, tree.Certificate, arbor.Threads(threads))
	if _, rejected := errors.AsType[*arbor.VerifyError](err); rejected {
		return fmt.Errorf("%w: the tree was not solved from this graph, or its weights have changed since: %w", arbor.ErrInvalidProblem, err)
	}
	for v, arc := range tree.Certificate.Arcs {
		if err == nil && (tree.Arc(v) != arc || tree.Weight != tree.Certificate.Weight) {
			err = fmt.Errorf("%w: the certificate is that of another tree", arbor.ErrInvalidProblem)
		}
	}
	return err
}

func marginals[W arbor.Weight](ctx context.Context, g arbor.Input[W], p arbor.Problem, best *arbor.Tree[W], temperature float64, o *Options) (*Distribution, error) {
	var d Distribution
	if m, ok := g.(arbor.Matrix[W]); ok && ctx.Err() == nil {
		if d.cells, d.LogPartition, d.Entropy = ensemble.OfMatrix(o.run(ctx), m, &p, temperature); d.cells != nil {
			return &d, nil
		}
	}
	j, err := start(ctx, g, p, best, temperature, o)
	if err != nil {
		return nil, err
	}
	e, err := j.ensemble()
	if err != nil {
		return nil, err
	}
	_, d.size = g.Size()
	if d.shares, d.LogPartition, d.Entropy, err = e.Marginals(); err != nil {
		return nil, err
	}
	return &d, nil
}
