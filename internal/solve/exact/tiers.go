package exact

import (
	"math"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/reduce"
)

// Weights lie in tiers if a gap divides them, and those below it are tiny beside
// the numbers that they are added to. Both figures are in powers of two.
const (
	// leastGap tells tiers from weights that merely range widely, as probabilities
	// do. For those, rounding on the scale of the tree's weights is all one expects.
	leastGap = 10
	// tiny leaves a weight 21 of its 53 bits. So a mask of 1e9 over weights near 1
	// is still ordinary input, and one of 1e10 is not.
	tiny = 32
	// dwarfs is how many times better than the whole tree an arc must be for its
	// rounding to be out of proportion, with or without a gap.
	dwarfs = 1 << 10
	// fadesAway bounds the weights that may lose bits when keys are scaled down.
	fadesAway = 0x1p-900
)

// Needed reports whether rounding may have misled the float solve that made a
// record, and an answer with these arcs and this total. On ordinary input it
// takes O(n) time.
//
// A solver rounds only where it subtracts the dual values of contracted nodes, so
// a huge weight does no harm until such a node chooses it. Masks that the tree can
// avoid never get that far.
func Needed[K core.Key](g *core.Graph[K], r *reduce.Reduction[K], record *core.Record[K], arcs []int32, total float64) bool {
	terms := &r.Terms
	least, greatest := subtracted(g, record)
	scale, largest, finest := math.Abs(float64(g.Scale)), max(-least, greatest), record.Finest
	if -least > dwarfs*scale*math.Abs(total) && -least > dwarfs*size(g, arcs) {
		return true
	}
	// The arcs out of a root with a single child are no part of the record.
	for v, price := range terms.Prices {
		if price := math.Abs(float64(price)); !terms.Barred[v] && price != 0 && price < finest {
			finest = price
		}
	}
	for _, v := range record.Opening {
		if v != core.None && terms.Prices != nil {
			largest = max(largest, math.Abs(float64(g.Key(terms.Prices[v]))))
		}
	}
	if scale == 1 && finest >= largest/(1<<tiny) {
		return false
	}
	// Weights that play no part must not fill the gap between two tiers. So those that the
	// problem rules out do not count, and the answer's are also looked at on their own.
	allowed, chosen := surveyAllowed(g, r), new(magnitudes)
	addIndices(chosen, g, arcs)
	largest = min(largest/scale, math.MaxFloat64)
	return allowed.tiered(largest) || chosen.tiered(largest) || scale != 1 && allowed.finest() < fadesAway
}

// subtracted returns the range of zero and the dual values of contracted nodes.
func subtracted[K core.Key](g *core.Graph[K], record *core.Record[K]) (least, greatest float64) {
	if len(record.Nodes) == g.N {
		return 0, 0
	}
	for x, node := range record.Nodes {
		switch cost := float64(node.Cost); {
		case least <= cost && cost <= greatest, x < g.N && node.Cycle == core.None:
		case cost < least:
			least = cost
		default:
			greatest = cost
		}
	}
	return least, greatest
}

// Tiered reports whether the weights that a problem allows lie in tiers, so that any
// of its solutions may be misjudged, if not the best.
func Tiered[K core.Key](g *core.Graph[K], r *reduce.Reduction[K]) bool {
	if !core.IsFloat[K]() {
		return false
	}
	weights := surveyAllowed(g, r)
	return weights.tiered(weights.largest()) || g.Scale*g.Scale != 1 && weights.finest() < fadesAway
}

// size returns the sum of the magnitudes of the arcs' keys.
func size[K core.Key](g *core.Graph[K], arcs []int32) (sum float64) {
	for _, index := range arcs {
		if index != core.None {
			sum += math.Abs(float64(g.Key(g.Arc(index).Weight)))
		}
	}
	return sum
}

// magnitudes tells for each exponent field of a float64 whether some weight has it.
// Zero and infinity do not count.
type magnitudes [1 << 11]bool

func exponentField(weight float64) int { return int(math.Float64bits(weight) << 1 >> 53) }

func (m *magnitudes) add(weight float64) {
	if weight != 0 && !math.IsInf(weight, 0) {
		m[exponentField(weight)] = true
	}
}

// survey returns the magnitudes of all arcs but self-loops and those into the graph's roots,
// if it has any.
func survey[K core.Key](g *core.Graph[K]) *magnitudes {
	m := new(magnitudes)
	for _, arcs := range g.Batches(0, g.Len()) {
		for _, a := range arcs {
			if a.From != a.To && (g.Root == nil || !g.Root[a.To]) {
				m.add(float64(a.Weight))
			}
		}
	}
	return m
}

// surveyAllowed returns the magnitudes of the arcs that a problem does not rule out.
func surveyAllowed[K core.Key](input *core.Graph[K], r *reduce.Reduction[K]) *magnitudes {
	m := survey(&r.Graph)
	addIndices(m, input, r.Detached)
	return m
}

func addIndices[K core.Key](m *magnitudes, g *core.Graph[K], arcs []int32) {
	for _, index := range arcs {
		if index != core.None {
			m.add(float64(g.Arc(index).Weight))
		}
	}
}

// finest returns a positive lower bound on the magnitudes.
func (m *magnitudes) finest() float64 {
	for field, seen := range m {
		if seen {
			return math.Float64frombits(max(uint64(field)<<52, 1))
		}
	}
	return 1
}

// largest returns the greatest magnitude, rounded down to a power of two.
func (m *magnitudes) largest() float64 {
	for field := len(m) - 1; field > 0; field-- {
		if m[field] {
			return math.Float64frombits(uint64(field) << 52)
		}
	}
	return 0
}

// tiered reports whether some weight lies just below a gap, and is tiny beside a
// number of the given size.
func (m *magnitudes) tiered(size float64) bool {
	top := exponentField(size)
	for field, above := top, top; field >= 0; field-- {
		if !m[field] {
			continue
		}
		if above-field > leastGap && top-field > tiny {
			return true
		}
		above = field
	}
	return false
}
