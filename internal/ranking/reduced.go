package ranking

import (
	"slices"

	"github.com/arbor/arbor/internal/certificate/nested"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/solve/wide"
)

// reducedCosts tells each arc's key less the dual values of the nodes that it enters.
type reducedCosts[K core.Key] struct {
	graph  *core.Graph[K]
	sets   nested.Sets
	around []wide.Sum[K] // see [nested.SumAround]
}

func newReducedCosts[K core.Key](e *engine.Engine[K]) *reducedCosts[K] {
	c := &reducedCosts[K]{graph: &e.Reduction.Graph}
	nested.ResetFor(&c.sets, e.Record.Nodes)
	c.around = nested.SumAround(nil, &c.sets, wideLedger[K]{e}.Dual)
	return c
}

// of returns the reduced cost of an arc that counts, or Top if that is less.
func (c *reducedCosts[K]) of(a core.Arc[K]) K {
	cost := wide.Of(c.graph.Key(a.Weight)).Minus(c.around[a.To]).Plus(c.around[c.sets.Common(a.From, a.To)])
	return max(cost.Clamped(), 0) // only rounding makes it negative
}

// cheapest returns the indices of at least count arcs, and a reduced cost that none
// of the others is below. If there are no others, all is true.
func (c *reducedCosts[K]) cheapest(count int) (indices []int32, bound K, all bool) {
	// Whenever twice as many have come together, the dearer half goes. That lowers
	// the bars, which most arcs then fail without their cost being worked out.
	bars := slices.Repeat([]K{core.Top[K]()}, c.graph.N)
	var costs, sorted []K
	all = true
	for index, a := range c.graph.Under(bars) {
		if cost := c.of(a); all || cost < bound {
			indices, costs = append(indices, index), append(costs, cost)
		}
		if len(indices) < 2*count {
			continue
		}
		sorted = append(sorted[:0], costs...)
		slices.Sort(sorted)
		bound, all = sorted[count], false
		below, _ := slices.BinarySearch(sorted, bound)
		ties, kept := count-below, 0
		for i, cost := range costs {
			if cost == bound {
				ties--
			}
			if cost < bound || cost == bound && ties >= 0 {
				indices[kept], costs[kept] = indices[i], cost
				kept++
			}
		}
		indices, costs = indices[:kept], costs[:kept]
		if bound == 0 {
			break
		}
		for v := range bars {
			bars[v] = c.around[v].Plus(wide.Of(bound)).Clamped()
		}
	}
	return indices, bound, all
}
