package auto

import (
	"iter"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/par"
)

// A level is a graph on its way to being contracted: the whole, or a residual.
type level[K core.Key] struct {
	graph *core.Graph[K]
	// spans are the stretches of the graph's arcs that are in use, one for each task.
	// Their order is that of the input.
	spans []span
	// chosen has each vertex's cheapest arc, by its index in the input, and room for
	// as many cycles. It is a record's Nodes for this level alone.
	chosen []core.Node[K]
	source []int32 // by vertex: the source of that arc, or None
}

type span struct{ lo, hi int32 }

// cover makes this the level of a whole graph, whose vertices choose into nodes.
func (l *level[K]) cover(run *core.Run, g *core.Graph[K], nodes []core.Node[K]) {
	l.graph, l.chosen, l.source = g, nodes, core.Cut(run, l.source, g.N)
	l.spans = mem.Resize(l.spans, run.Tasks(g.Len()))
	for i := range l.spans {
		lo, hi := par.Part(g.Len(), len(l.spans), i)
		l.spans[i] = span{int32(lo), int32(hi)}
	}
}

// arcs returns the number of arcs in use.
func (l *level[K]) arcs() (count int) {
	for _, s := range l.spans {
		count += int(s.hi - s.lo)
	}
	return count
}

// part returns one of several even parts of the spans.
func (l *level[K]) part(parts, part int) []span {
	lo, hi := par.Part(len(l.spans), parts, part)
	return l.spans[lo:hi]
}

// batches yields the arcs of some spans as [core.Graph.Batches] does, until the
// context ends.
func (l *level[K]) batches(run *core.Run, spans []span) iter.Seq2[int32, []core.Arc[K]] {
	return func(yield func(int32, []core.Arc[K]) bool) {
		for _, s := range spans {
			for first, arcs := range l.graph.Batches(int(s.lo), int(s.hi)) {
				if run.Context.Err() != nil || !yield(first, arcs) {
					return
				}
			}
		}
	}
}

// flag returns 1 for true and 0 for false, without a branch.
func flag(b bool) int {
	if b {
		return 1
	}
	return 0
}

// reserve returns the stack with room for n more elements.
func reserve[T any](slab *mem.Slab, stack []T, n int) []T {
	if cap(stack)-len(stack) >= n {
		return stack
	}
	return regrow(slab, stack, n)
}

// regrow quadruples a small stack, and adds half to a large one.
//
//go:noinline
func regrow[T any](slab *mem.Slab, stack []T, n int) []T {
	size := len(stack) + n
	grown := mem.Cut[T](slab, nil, size+max(2, min(3*size, max(size/2, 1<<20))))
	return grown[:copy(grown, stack)]
}
