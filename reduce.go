package arbor

import (
	"slices"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/expand"
	"github.com/arbor/arbor/internal/mem"
)

// A reduction is a problem in the core form: a graph to contract, and the terms
// on which trees start. Arc indices stay those of the input, because an arc that
// the problem rules out is kept as a self-loop or an absent cell.
type reduction[K core.Key] struct {
	graph core.Graph[K]
	terms expand.Terms[K]

	outside  []bool  // nil, or by vertex: left out as unreachable
	detached []int32 // with a single child: the arcs out of the root,
	rootArc  []int32 // and by vertex the best of them, or None

	// Memory behind graph and terms.
	copied       bool // whether graph has its own arcs or Absent
	arcs         []core.Arc[K]
	absent       []bool
	root, barred []bool
	prices       []K
	required     []int32 // by vertex: the arc it must take, or None
}

// readsArcs reports whether reducing the problem needs a fit graph, or could
// hide an unfit arc from the solver.
func readsArcs(p *Problem, dense bool) bool {
	return len(p.Require) > 0 || len(p.Forbid) > 0 || p.Reachable || p.SingleChild && !dense
}

func (r *reduction[K]) reduce(input *core.Graph[K], p *Problem) error {
	r.graph, r.copied, r.outside, r.detached = *input, false, nil, r.detached[:0]
	r.terms = expand.Terms[K]{Free: p.Branching}
	r.root = mem.Zeroed(r.root, input.N)
	r.graph.Root = r.root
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
func (r *reduction[K]) exclude(index int32) {
	g := &r.graph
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
func (r *reduction[K]) keepReachable(input *core.Graph[K], p *Problem) error {
	g := &r.graph
	r.outside = core.Unreached(g)
	for _, index := range p.Require {
		if r.outside[input.Arc(int32(index)).From] {
			return conflict("the roots do not reach a required arc", index)
		}
	}
	if !slices.Contains(r.outside, true) {
		return nil
	}
	for v, outside := range r.outside {
		r.root[v] = r.root[v] || outside
	}
	for first, arcs := range g.Batches(0, g.Len()) {
		for i, a := range arcs {
			if r.outside[a.From] && g.Counts(a) {
				r.exclude(first + int32(i))
			}
		}
	}
	return nil
}

// detachRoot turns the arcs out of the root into prices for starting a tree.
// The rest of the graph must then be one tree, whose root is the single child.
func (r *reduction[K]) detachRoot(input *core.Graph[K], p *Problem) error {
	g, root := &r.graph, int32(p.Roots[0])
	r.rootArc = mem.Filled(r.rootArc, g.N, core.None)
	r.barred = mem.Filled(r.barred, g.N, true)
	r.prices = mem.Resize(r.prices, g.N)
	r.terms.Barred, r.terms.Prices = r.barred, r.prices
	for index, a := range g.Leaving(root) {
		key := g.Key(a.Weight)
		if !core.Ordinary(key) {
			return core.ErrUnfit
		}
		if r.detached = append(r.detached, index); r.barred[a.To] || key < r.prices[a.To] {
			r.rootArc[a.To], r.prices[a.To], r.barred[a.To] = index, key, false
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
