package engine

import (
	"math"

	"github.com/arbor/arbor/internal/solve/core"
)

// Dual returns the last solve's dual solution as arbor.Certificate holds it: for each
// set the one around it, and its value in the units of the weights.
func Dual[W core.Weight, K core.Key](e *Engine[K], branching bool) (within []int, values []W) {
	g, record, nodes := &e.Input, &e.Record, e.Record.Nodes
	within, values = make([]int, g.N, len(nodes)), make([]W, g.N, len(nodes))
	for v, node := range nodes[:g.N] {
		opens := branching && record.Opening[v] != core.None
		if node.Arc != core.None && !opens {
			values[v] = W(g.Arc(node.Arc).Weight) // an integer keeps its bits
		}
	}
	// A cycle's value is a difference of weights and may not fit in W. It is
	// then spread over several sets, each within the next.
	firstSet := make([]int, len(nodes)-g.N+1) // by cycle, and one more
	for i, node := range nodes[g.N:] {
		firstSet[i] = len(values)
		cost, scale := node.Cost, g.Scale
		if e.Exact != nil && cost < 1 { // scaling down for the sake of huge weights may have cost a tiny value its bits
			cost, scale = K(e.Exact.Floor(int32(g.N+i))), 1
		}
		for rest, more := cost, true; more; more = rest > 0 {
			var value W
			value, rest = piece[W](rest, scale)
			if g.Maximizes() {
				value = 0 - value
			}
			values, within = append(values, value), append(within, len(values)+1)
		}
	}
	firstSet[len(nodes)-g.N] = len(values)
	for x, node := range nodes {
		lastSet := x
		if x >= g.N {
			lastSet = firstSet[x-g.N+1] - 1
		}
		if within[lastSet] = core.None; node.Cycle != core.None {
			within[lastSet] = firstSet[int(node.Cycle)-g.N]
		}
	}
	return within, values
}

// piece takes as much of a reduced cost as fits in a W, and returns it in the
// units of weights, with the rest. It never rounds up, which could make an arc
// cost less than the sets it enters.
func piece[W core.Weight, K core.Key](cost, scale K) (value W, rest K) {
	if !core.IsFloat[W]() {
		part := min(uint64(cost), uint64(largest[W]()))
		return W(part), cost - K(part)
	}
	unit := math.Abs(float64(scale))
	part := max(0, min(float64(cost), float64(largest[W]())*unit))
	if value = W(part / unit); float64(value) > part/unit {
		value = W(math.Nextafter32(float32(value), 0))
	}
	return value, cost - K(part)
}

// largest returns the greatest finite W.
func largest[W core.Weight]() W {
	integer, float := int64(math.MaxInt64), math.MaxFloat64
	if core.IsNarrow[W]() {
		integer, float = math.MaxInt32, math.MaxFloat32
	}
	if core.IsFloat[W]() {
		return W(float)
	}
	return W(integer)
}
