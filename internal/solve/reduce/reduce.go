// Package reduce puts any problem in the core form: a graph to contract, and the
// terms on which trees start. Arc indices stay those of the input, because an arc
// that the problem rules out is kept as a self-loop or an absent cell.
package reduce

import (
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/expand"
	"github.com/arbor/arbor/internal/system/mem"
)

// A Reduction is a problem in the core form. It keeps its memory between calls.
type Reduction[K core.Key] struct {
	Graph core.Graph[K]
	Terms expand.Terms[K]

	Outside  []bool  // nil, or by vertex: left out as unreachable
	Detached []int32 // with a single child: the arcs out of the root,
	RootArc  []int32 // and by vertex the best of them, or None

	// Memory behind Graph and Terms.
	copied       bool // whether Graph has its own arcs or Absent
	arcs         []core.Arc[K]
	absent       []bool
	root, barred []bool
	prices       []K
	required     []int32 // by vertex: the arc it must take, or None
}

// ReadsArcs reports whether reducing the problem needs a valid graph, or could
// hide a flawed arc from the solver.
func ReadsArcs(p *core.Problem, dense bool) bool {
	return len(p.Require) > 0 || len(p.Forbid) > 0 || p.Reachable || p.SingleChild && !dense
}

// Reduce replaces r by the reduction of a problem. Required arcs that rule each
// other out are a [*core.InfeasibleError].
func (r *Reduction[K]) Reduce(input *core.Graph[K], p *core.Problem) error {
	r.Graph, r.copied, r.Outside, r.Detached = *input, false, nil, r.Detached[:0]
	r.Terms = expand.Terms[K]{Free: p.Branching}
	r.root = mem.Zeroed(r.root, input.N)
	r.Graph.Root = r.root
	for _, v := range p.Roots {
		r.root[v] = true
	}
	for _, index := range p.Forbid {
		r.exclude(int32(index))
	}
	if len(p.Require) > 0 {
		if err := r.require(input, p); err != nil {
			return err
		}
	}
	if p.Reachable {
		if err := r.keepReachable(input, p); err != nil {
			return err
		}
	}
	if p.SingleChild {
		return r.detachRoot(input, p)
	}
	return nil
}

// exclude takes an arc out of the graph, which it copies first if need be.
func (r *Reduction[K]) exclude(index int32) {
	g := &r.Graph
	switch {
	case r.copied:
	case g.Dense:
		r.absent = mem.Zeroed(r.absent, g.Len())
		copy(r.absent, g.Matrix.Absent)
		g.Matrix.Absent = r.absent
	default:
		r.arcs = mem.Resize(r.arcs, g.Len())
		copy(r.arcs, g.Arcs)
		g.Arcs = r.arcs
	}
	if r.copied = true; g.Dense {
		r.absent[index] = true
	} else {
		r.arcs[index].From = r.arcs[index].To
	}
}

// keepReachable makes a root of each vertex that the roots do not reach, and
// excludes the arcs that lead from there to the rest.
func (r *Reduction[K]) keepReachable(input *core.Graph[K], p *core.Problem) error {
	g := &r.Graph
	r.Outside = core.Unreached(g)
	for _, index := range p.Require {
		if r.Outside[input.Arc(int32(index)).From] {
			return conflict("the roots do not reach a required arc", index)
		}
	}
	if !slices.Contains(r.Outside, true) {
		return nil
	}
	for v, outside := range r.Outside {
		r.root[v] = r.root[v] || outside
	}
	for first, arcs := range g.Batches(0, g.Len()) {
		for i, a := range arcs {
			if r.Outside[a.From] && g.Counts(a) {
				r.exclude(first + int32(i))
			}
		}
	}
	return nil
}

// detachRoot turns the arcs out of the root into prices for starting a tree.
// The rest of the graph must then be one tree, whose root is the single child.
func (r *Reduction[K]) detachRoot(input *core.Graph[K], p *core.Problem) error {
	g, root := &r.Graph, int32(p.Roots[0])
	r.RootArc = mem.Filled(r.RootArc, g.N, core.None)
	r.barred = mem.Filled(r.barred, g.N, true)
	r.prices = mem.Resize(r.prices, g.N)
	r.Terms.Barred, r.Terms.Prices = r.barred, r.prices
	for index, a := range g.Leaving(root) {
		if !core.Finite(g.Key(a.Weight)) {
			return core.ErrUnchecked
		}
		if r.Detached = append(r.Detached, index); r.barred[a.To] || g.Better(a.Weight, r.prices[a.To]) {
			r.RootArc[a.To], r.prices[a.To], r.barred[a.To] = index, a.Weight, false
		}
		r.exclude(index)
	}
	var children []int
	for _, index := range p.Require {
		if input.Arc(int32(index)).From == root && !slices.Contains(children, index) {
			if children = append(children, index); len(children) > 1 {
				return conflict("two required arcs leave a root that may have one child", children...)
			}
		}
	}
	return nil
}
