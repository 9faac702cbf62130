package arbor

import (
	"fmt"
	"math"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
	"github.com/arbor/arbor/internal/par"
	"github.com/arbor/arbor/internal/wide"
)

// An answer is a solution before it becomes a Tree.
type answer[K core.Key] struct {
	arc, parent []int32     // by vertex, or None
	total       wide.Sum[K] // of the arcs' own weights
	blocks      []block[K]
}

// A block is the tally of blockSize vertices. Its size is fixed, so that a float
// total does not depend on the number of threads.
type block[K core.Key] struct {
	total wide.Sum[K]
	roots int
}

const blockSize = 1 << 14

// resize makes room for n vertices, in memory that a Tree can take over. It
// returns that memory as a [core.Run.Spare].
func (a *answer[K]) resize(n int) []int32 {
	if cap(a.arc) < 2*n+4 {
		a.arc = mem.Make[int32](2*n + 4)
	}
	a.arc, a.parent = a.arc[:n], a.arc[n:2*n]
	return a.arc[:2*n+4]
}

// tally looks up the source and weight of each chosen arc.
func (a *answer[K]) tally(g *core.Graph[K], threads int) {
	a.blocks = mem.Resize(a.blocks, (g.N+blockSize-1)/blockSize)
	if len(a.blocks) == 1 {
		a.tallyBlock(g, 0) // spares small graphs the closure
	} else {
		par.Do(threads, len(a.blocks), func(_, i int) { a.tallyBlock(g, i) })
	}
	a.total = wide.Sum[K]{}
	for _, b := range a.blocks {
		a.total = a.total.Plus(b.total)
	}
	if core.IsFloat[K]() && !a.total.FitsWeight() {
		a.tallyScaled(g)
	}
}

// tallyScaled adds up floats again on a smaller scale, on which only a total that
// is too large overflows, and not a sum on the way there.
func (a *answer[K]) tallyScaled(g *core.Graph[K]) {
	const scale = 1 << 32
	var total wide.Sum[K]
	for _, index := range a.arc {
		if index != core.None {
			total = total.Plus(wide.Of(g.Arc(index).Weight / scale))
		}
	}
	a.total = wide.Of(total.Value() * scale)
}

func (a *answer[K]) tallyBlock(g *core.Graph[K], i int) {
	var b block[K]
	lo, hi := i*blockSize, min(g.N, (i+1)*blockSize)
	parent := a.parent[lo:hi]
	for v, index := range a.arc[lo:hi] {
		if v%mem.Ahead == 0 {
			mem.Prefetch(g.Arcs, a.arc, lo+v+mem.Ahead, 0)
		}
		if index == core.None {
			parent[v] = core.None
			b.roots++
			continue
		}
		arc := g.Arc(index)
		parent[v] = arc.From
		b.total = b.total.Plus(wide.Signed(arc.Weight))
	}
	a.blocks[i] = b
}

// roots lists the vertices that have no arc and are not outside.
func (a *answer[K]) roots(outside []bool) []int {
	roots := []int{}
	for i, b := range a.blocks {
		for v := i * blockSize; b.roots > 0; v++ {
			if a.arc[v] != core.None {
				continue
			}
			if b.roots--; outside == nil || !outside[v] {
				roots = append(roots, v)
			}
		}
	}
	return roots
}

// newTree moves the engine's answer into a Tree, and completes the certificate
// if there is one.
func newTree[W Weight, K core.Key](e *engine[K], c *Certificate[W]) (*Tree[W], error) {
	a := &e.answer
	weight, fits := narrow[W](a.total)
	if !fits {
		return nil, fmt.Errorf("%w: the total of the best tree does not fit in %T", ErrOverflow, weight)
	}
	tree := &Tree[W]{
		Weight:       weight,
		Roots:        a.roots(e.reduction.outside),
		Contractions: len(e.record.Nodes) - e.input.N,
		Certificate:  c,
		arc:          a.arc,
		parent:       a.parent,
	}
	a.arc, a.parent = nil, nil
	if c != nil {
		c.Weight, c.Arcs = weight, make([]int, len(tree.arc))
		for v, index := range tree.arc {
			c.Arcs[v] = int(index)
		}
	}
	return tree, nil
}

// narrow returns a sum as a W, and whether it fits.
func narrow[W Weight, K core.Key](sum wide.Sum[K]) (W, bool) {
	if isFloat[W]() {
		weight := W(sum.Value())
		return weight, sum.FitsWeight() && !math.IsInf(float64(weight), 0)
	}
	exact := int64(sum.Value())
	return W(exact), sum.FitsWeight() && int64(W(exact)) == exact
}
