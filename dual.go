package arbor

import (
	"math"

	"github.com/arbor/arbor/internal/core"
)

// dual returns a certificate that holds the record's dual solution and no tree
// yet, or nil if none is wanted.
func dual[W Weight, K core.Key](e *engine[K], s *settings) *Certificate[W] {
	if !s.certify {
		return nil
	}
	g, nodes := &e.input, e.record.Nodes
	c := &Certificate[W]{
		Problem: s.problem.clone(),
		Within:  make([]int, g.N, len(nodes)),
		Values:  make([]W, g.N, len(nodes)),
	}
	for v, node := range nodes[:g.N] {
		opens := s.problem.Branching && e.record.Opening[v] != core.None
		if node.Arc != core.None && !opens {
			c.Values[v] = W(g.Arc(node.Arc).Weight) // an integer keeps its bits
		}
	}
	// A cycle's value is a difference of weights and may not fit in W. It is
	// then spread over several sets, each within the next.
	first, last := make([]int, len(nodes)), make([]int, len(nodes))
	for x, node := range nodes {
		first[x], last[x] = x, x
		if x < g.N {
			continue
		}
		first[x] = len(c.Values)
		for rest, more := node.Cost, true; more; more = rest > 0 {
			var value W
			value, rest = piece[W](rest, g.Scale)
			if s.problem.Maximize {
				value = 0 - value
			}
			c.Values, c.Within = append(c.Values, value), append(c.Within, len(c.Values)+1)
		}
		last[x] = len(c.Values) - 1
	}
	for x, node := range nodes {
		if c.Within[last[x]] = core.None; node.Cycle != core.None {
			c.Within[last[x]] = first[node.Cycle]
		}
	}
	return c
}

// piece takes as much of a reduced cost as fits in a W, and returns it in the
// units of weights, with the rest. It never rounds up, which could make an arc
// cost less than the sets it enters.
func piece[W Weight, K core.Key](cost, scale K) (value W, rest K) {
	if !isFloat[W]() {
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
func largest[W Weight]() W {
	integer, float := int64(math.MaxInt64), math.MaxFloat64
	if isNarrow[W]() {
		integer, float = math.MaxInt32, math.MaxFloat32
	}
	if isFloat[W]() {
		return W(float)
	}
	return W(integer)
}
