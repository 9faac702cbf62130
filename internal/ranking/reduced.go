package ranking

import (
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/solve/wide"
)

// reducedCosts tells each arc's key less the dual values of the nodes that it enters.
type reducedCosts[K core.Key] struct {
	graph   *core.Graph[K]
	nodes   []core.Node[K]
	around  []wide.Sum[K] // see sumAround
	nesting ladder        // of the nodes
	within  subtrees      // of the nodes
}

func newReducedCosts[K core.Key](e *engine.Engine[K]) *reducedCosts[K] {
	nodes := e.Record.Nodes
	c := &reducedCosts[K]{graph: &e.Reduction.Graph, nodes: nodes, nesting: make(ladder, len(nodes))}
	c.around = sumAround(nil, wideLedger[K]{e}, nodes)
	cycles := make([]int32, len(nodes))
	for x := int32(len(nodes)) - 1; x >= 0; x-- {
		cycles[x] = nodes[x].Cycle
		c.nesting.hang(x, cycles[x])
	}
	c.within.number(cycles)
	return c
}

// of returns the reduced cost of an arc that counts, or Top if that is less.
func (c *reducedCosts[K]) of(a core.Arc[K]) K {
	cost := wide.Of(c.graph.Key(a.Weight)).Minus(c.around[a.To])
	if shared := c.nodes[c.nesting.lastWithout(a.To, a.From, &c.within)].Cycle; shared != core.None {
		cost = cost.Plus(c.around[shared])
	}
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
