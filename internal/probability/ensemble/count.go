package ensemble

import (
	"math/big"
	"slices"

	"github.com/arbor/arbor/internal/probability/matrixtree"
)

// Count returns the number of solutions at a temperature of 0 or +Inf.
//
// It is the pass from the inside out of a [weighing], in integers. What the sums of an
// inner group have in common goes straight into the count, since every solution enters
// the group once. That keeps the weights small; with symmetric arcs they stay 1.
func (e *Ensemble) Count() (*big.Int, error) {
	var (
		counter matrixtree.Counter
		arcs    []matrixtree.Arc
		weights []*big.Int
		parts   []*big.Int // the count is their product
	)
	tree, factors := ranges(e.vertices), slices.Repeat([]*big.Int{one}, 2*e.vertices)
	for i := range e.groups {
		g := &e.groups[i]
		if g.idle() {
			continue
		}
		p := e.problem(g, &arcs)
		weights = weights[:0]
		var inside *big.Int
		for j := g.firstWay; j < g.endWay; j++ {
			if j == g.firstWay || e.ways[j].to != e.ways[j-1].to {
				inside = one
				for cell := range tree.above(e.position[e.ways[j].to]) {
					inside = times(inside, factors[cell])
				}
			}
			weights = append(weights, inside)
		}
		p.Arcs = p.Arcs[:len(weights)] // sums by root need no arcs from outside
		sums, err := counter.Count(e.run, &p, weights, g.kind == inner)
		if err != nil {
			return nil, err
		}
		common := new(big.Int)
		for _, sum := range sums {
			common.GCD(nil, nil, common, sum)
		}
		if parts = append(parts, common); g.kind != inner {
			continue
		}
		for v, n := range e.nodesOf(g) {
			sums[v].Quo(sums[v], common)
			for cell := range tree.covering(n.lo, n.hi) {
				factors[cell] = times(factors[cell], sums[v])
			}
		}
	}
	// Multiplying in pairs keeps the factors alike in size, which is far quicker.
	for parts = append(parts, one); len(parts) > 1; {
		parts = append(parts[2:], times(parts[0], parts[1]))
	}
	return new(big.Int).Set(parts[0]), nil
}

var one = big.NewInt(1)

// times returns a product, which may be one of its factors. No number is ever changed.
func times(x, y *big.Int) *big.Int {
	switch {
	case x.Cmp(one) == 0:
		return y
	case y.Cmp(one) == 0:
		return x
	}
	return new(big.Int).Mul(x, y)
}
