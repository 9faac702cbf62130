package engine

import (
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/exact"
	"github.com/arbor/arbor/internal/solve/wide"
	"github.com/arbor/arbor/internal/system/mem"
)

// An Answer is a solution before it becomes an arbor.Tree.
type Answer[K core.Key] struct {
	Arc, Parent  []int32     // by vertex, or None
	Total        wide.Sum[K] // of the arcs' own weights
	Roots        []int       // in increasing order
	Contractions int

	blocks []block[K]
}

// A block is the tally of blockSize vertices. Its size is fixed, so that a float
// total does not depend on the number of threads.
type block[K core.Key] struct {
	total wide.Sum[K]
	roots int
}

const blockSize = 1 << 14

// Take returns the answer, and gives its memory away: the next solve makes new.
func (a *Answer[K]) Take() Answer[K] {
	taken := *a
	*a, taken.blocks = Answer[K]{blocks: a.blocks}, nil
	return taken
}

// Clone returns a copy of the answer in memory of its own.
func (a *Answer[K]) Clone() Answer[K] {
	return Answer[K]{Arc: slices.Clone(a.Arc), Parent: slices.Clone(a.Parent), Total: a.Total, Roots: slices.Clone(a.Roots), Contractions: a.Contractions}
}

// resize makes room for n vertices.
func (a *Answer[K]) resize(n int) {
	if cap(a.Arc) < 2*n {
		a.Arc = make([]int32, 2*n)
	}
	a.Arc, a.Parent = a.Arc[:n], a.Arc[n:2*n]
}

// tally looks up the source and weight of each chosen arc.
func (a *Answer[K]) tally(g *core.Graph[K], run *core.Run) {
	a.blocks = mem.Resize(a.blocks, (g.N+blockSize-1)/blockSize)
	if len(a.blocks) == 1 {
		a.tallyBlock(g, 0) // spares small graphs the closure
	} else {
		run.Do(len(a.blocks), func(_, i int) { a.tallyBlock(g, i) })
	}
	a.Total = wide.Sum[K]{}
	for _, b := range a.blocks {
		a.Total = a.Total.Plus(b.total)
	}
	if core.IsFloat[K]() && !a.Total.FitsWeight() {
		// Only a total that is too large may overflow, and not a sum on the way there.
		a.Total = wide.Of(K(exact.Total(g, a.Arc)))
	}
}

func (a *Answer[K]) tallyBlock(g *core.Graph[K], i int) {
	var b block[K]
	lo, hi := i*blockSize, min(g.N, (i+1)*blockSize)
	parent := a.Parent[lo:hi]
	for v, index := range a.Arc[lo:hi] {
		if v%mem.Ahead == 0 {
			mem.Prefetch(g.Arcs, a.Arc, lo+v+mem.Ahead, 0)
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

// listRoots lists the vertices that have no arc and are not outside.
func (a *Answer[K]) listRoots(outside []bool) {
	a.Roots = a.Roots[:0]
	for i, b := range a.blocks {
		for v := i * blockSize; b.roots > 0; v++ {
			if a.Arc[v] != core.None {
				continue
			}
			if b.roots--; outside == nil || !outside[v] {
				a.Roots = append(a.Roots, v)
			}
		}
	}
}
