package ranking

import (
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/solve/wide"
)

// A pool is the arcs among which the next trees are sought.
//
// A solution is worse than the best by at least the reduced cost of each of its
// arcs. So the arcs of reduced cost up to 5, say, hold all solutions within 5 of
// the best. The pool starts with few arcs, and widens when those solutions run out.
type pool[K core.Key, N any] struct {
	graph    core.Graph[K]
	complete bool    // whether graph is the input itself; if not:
	indices  []int32 // by place in graph: the index in the input, increasing
	reach    N       // no solution with another arc costs less
	round    int     // how often it has widened
}

// index returns the input's index of the arc at a place in the pool, or None for None.
func (p *pool[K, N]) index(place int32) int32 {
	if p.complete || place == core.None {
		return place
	}
	return p.indices[place]
}

// places overwrites indices with the places of those arcs that are in the pool.
func (p *pool[K, N]) places(indices []int) []int {
	if p.complete {
		return indices
	}
	places := indices[:0]
	for _, index := range indices {
		if place, found := slices.BinarySearch(p.indices, int32(index)); found {
			places = append(places, place)
		}
	}
	return places
}

// A supplier widens a pool, from a solve of the whole input.
type supplier[K core.Key] struct {
	whole  *engine.Engine[K]
	costs  *reducedCosts[K]
	budget int // how many arcs the next pool has beyond one for each node
}

// newSupplier has a first budget in proportion to the vertices, since any solve
// takes that long.
func newSupplier[K core.Key](whole *engine.Engine[K], probe *core.Probe) *supplier[K] {
	s := &supplier[K]{whole: whole, budget: 64 + whole.Input.N/8}
	if probe != nil && probe.Force&core.Pool != 0 {
		s.budget = 0
	}
	return s
}

// widen adds arcs to the pool. Quadrupling the budget keeps the passes over the
// input few.
func (s *supplier[K]) widen(p *pool[K, wide.Sum[K]]) {
	e := s.whole
	g, count := &e.Input, len(e.Record.Nodes)+s.budget
	p.round, s.budget = p.round+1, max(1, 4*s.budget)
	// A part of a graph with huge weights might get another Scale than the whole.
	if count+s.budget/4 >= g.Len() || g.Scale*g.Scale != 1 {
		p.graph, p.complete = *g, true
		return
	}
	if s.costs == nil {
		s.costs = newReducedCosts(e)
		p.indices = slices.DeleteFunc(slices.Concat(e.Answer.Arc, e.Reduction.Detached), func(index int32) bool { return index == core.None })
	}
	cheapest, bound, all := s.costs.cheapest(count)
	if all {
		p.graph, p.complete = *g, true
		return
	}
	p.indices = append(p.indices, cheapest...)
	slices.Sort(p.indices)
	p.indices, p.reach = slices.Compact(p.indices), wideLedger[K]{e}.Cost().Plus(wide.Of(bound))
	p.graph = core.Graph[K]{N: g.N, Arcs: make([]core.Arc[K], len(p.indices))}
	for place, index := range p.indices {
		p.graph.Arcs[place] = g.Arc(index)
	}
}
