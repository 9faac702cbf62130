package ensemble

import (
	"cmp"
	"slices"

	"github.com/arbor/arbor/internal/probability/matrixtree"
	"github.com/arbor/arbor/internal/solve/core"
)

// A weighing is the state of two passes over the groups. The one from the inside out sums
// over what can happen within each node, given the vertex at which it is entered; that is
// a factor in the weight of a way to this vertex. The one from the outside in finds how
// likely each set is to be entered where, and from that the probabilities within it.
type weighing struct {
	*Ensemble
	weights       []matrixtree.Number // by way
	probabilities []float64           // by way
	rooted        []matrixtree.Number // by node of an inner group: the group's sum if it is entered there
	sum           matrixtree.Number

	solver       matrixtree.Solver
	arcBuffer    []matrixtree.Arc
	weightBuffer []matrixtree.Number
}

// weigh goes from the inside out. It finds the probabilities in source groups, and in open
// ones if asked to.
func (e *Ensemble) weigh(solveOpen bool) (*weighing, error) {
	w := &weighing{
		Ensemble: e, sum: matrixtree.One, rooted: make([]matrixtree.Number, len(e.nodes)),
		weights: make([]matrixtree.Number, len(e.ways)), probabilities: make([]float64, len(e.ways)),
	}
	tree, factors := ranges(e.vertices), slices.Repeat([]matrixtree.Number{matrixtree.One}, 2*e.vertices)
	for i := range e.groups {
		g := &e.groups[i]
		var inside matrixtree.Number
		for j := g.firstWay; j < g.endWay; j++ {
			if j == g.firstWay || e.ways[j].to != e.ways[j-1].to {
				inside = matrixtree.One
				for cell := range tree.above(e.position[e.ways[j].to]) {
					inside = inside.Times(factors[cell])
				}
			}
			if w.weights[j] = inside; e.ways[j].cost != 0 {
				w.weights[j] = inside.Times(matrixtree.Exp(-e.ways[j].cost))
			}
		}
		if g.idle() || g.kind == open && !solveOpen {
			continue
		}
		sum, err := w.solve(g, func(int32) matrixtree.Number { return matrixtree.One }, g.kind == inner)
		if err != nil {
			return nil, err
		}
		if g.kind != inner {
			w.sum = w.sum.Times(sum)
			continue
		}
		for v, n := range e.nodesOf(g) {
			rooted := sum.Times(w.solver.Gradient(matrixtree.Arc{From: g.endNode - g.firstNode, To: int32(v)}))
			w.rooted[int(g.firstNode)+v] = rooted
			for cell := range tree.covering(n.lo, n.hi) {
				factors[cell] = factors[cell].Times(rooted)
			}
		}
	}
	return w, nil
}

// solve finds the sum and the probabilities of a group. If it is an inner one, entry gives
// the weight of entering it at each of its nodes.
func (w *weighing) solve(g *group, entry func(node int32) matrixtree.Number, relative bool) (matrixtree.Number, error) {
	p, weights := w.problem(g, &w.arcBuffer), w.weights[g.firstWay:g.endWay]
	if g.kind == inner {
		weights = append(w.weightBuffer[:0], weights...)
		for n := g.firstNode; n < g.endNode; n++ {
			weights = append(weights, entry(n))
		}
		w.weightBuffer = weights
	}
	sum, err := w.solver.Solve(w.run, &p, weights, relative)
	if err != nil {
		return sum, err
	}
	for j := g.firstWay; j < g.endWay; j++ {
		w.probabilities[j] = min(1, w.weights[j].Times(w.solver.Gradient(w.arcs[j])).Float())
	}
	return sum, w.run.Context.Err()
}

// spread goes from the outside in.
func (w *weighing) spread() error {
	tree, entered := ranges(w.vertices), make([]float64, 2*w.vertices)
	entry := func(n int32) matrixtree.Number {
		chance := 0.0
		for cell := range tree.covering(w.nodes[n].lo, w.nodes[n].hi) {
			chance += entered[cell]
		}
		return matrixtree.Of(chance).Over(w.rooted[n])
	}
	for i := len(w.groups) - 1; i >= 0; i-- {
		g := &w.groups[i]
		if g.kind == inner && !g.idle() {
			if _, err := w.solve(g, entry, false); err != nil {
				return err
			}
		}
		for j := g.firstWay; j < g.endWay; j++ {
			if w.nodesOf(g)[w.arcs[j].To].own == core.None {
				continue
			}
			for cell := range tree.above(w.position[w.ways[j].to]) {
				entered[cell] += w.probabilities[j]
			}
		}
	}
	return nil
}

// A Share is the probability of an arc.
type Share struct {
	Arc         int
	Probability float64
}

// Marginals returns the positive probabilities in order of arc index, the logarithm of
// the partition function, and the entropy.
func (e *Ensemble) Marginals() (shares []Share, logPartition, entropy float64, err error) {
	w, err := e.weigh(true)
	if err == nil {
		err = w.spread()
	}
	if err != nil {
		return nil, 0, 0, err
	}
	entropy = w.sum.Log()
	logPartition = entropy + e.logFactor
	for j, way := range e.ways {
		if p := w.probabilities[j]; p > 0 {
			if entropy += p * way.cost; way.index != core.None {
				shares = append(shares, Share{way.index, p})
			}
		}
	}
	slices.SortFunc(shares, func(a, b Share) int { return cmp.Compare(a.Arc, b.Arc) })
	return shares, logPartition, max(entropy, 0), nil
}
