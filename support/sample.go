package support

import (
	"context"
	"encoding/binary"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/probability/ensemble"
	"github.com/arbor/arbor/internal/system/par"
)

// Sample yields independent random solutions of a problem at a temperature, without end.
// The same seed gives the same trees in the same order. An error is the last thing yielded.
func Sample[W arbor.Weight](ctx context.Context, g arbor.Input[W], p arbor.Problem, temperature float64, seed uint64, o *Options) iter.Seq2[*arbor.Tree[W], error] {
	return func(yield func(*arbor.Tree[W], error) bool) {
		d, err := newDrawer(ctx, g, p, temperature, o)
		if err != nil {
			yield(nil, err)
			return
		}
		// Batches grow slowly, so that few trees are drawn in vain.
		const mostPerThread = 32
		for done := uint64(0); ; {
			size := 1
			if done > 0 && d.threads > 1 {
				size = d.threads * int(min(1+done/64, mostPerThread))
			}
			trees, errs := make([]*arbor.Tree[W], size), make([]error, size)
			par.Do(d.threads, size, func(_, i int) { trees[i], errs[i] = d.draw(seed, done+uint64(i)) })
			for i, tree := range trees {
				if !yield(tree, errs[i]) || errs[i] != nil {
					return
				}
			}
			done += uint64(size)
		}
	}
}

type drawer[W arbor.Weight] struct {
	job     anyJob
	input   arbor.Input[W]
	sampler *ensemble.Sampler
	threads int
}

func newDrawer[W arbor.Weight](ctx context.Context, g arbor.Input[W], p arbor.Problem, temperature float64, o *Options) (*drawer[W], error) {
	j, err := start(ctx, g, p, nil, temperature, o)
	if err != nil {
		return nil, err
	}
	e, err := j.ensemble()
	if err != nil {
		return nil, err
	}
	sampler, err := e.Sampler()
	return &drawer[W]{j, g, sampler, e.Threads()}, err
}

// draw returns the tree with the given number, from a random stream of its own.
func (d *drawer[W]) draw(seed, number uint64) (*arbor.Tree[W], error) {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], seed)
	binary.LittleEndian.PutUint64(key[8:], number)
	incoming, err := d.sampler.Draw(rand.New(rand.NewChaCha8(key)))
	if err != nil {
		return nil, err
	}
	var roots, arcs []int
	for v, index := range incoming {
		if index >= 0 {
			arcs = append(arcs, index)
		} else if d.job.covers(v) {
			roots = append(roots, v)
		}
	}
	return arbor.NewTree(d.input, roots, arcs)
}

// covers reports whether a vertex is part of the solutions.
func (j *job[W]) covers(v int) bool {
	_, isRoot := slices.BinarySearch(j.best.Roots, v)
	return isRoot || j.best.Parent(v) >= 0
}
