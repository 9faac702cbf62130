// Package ensemble turns the solutions of any problem into independent groups for
// package matrixtree, and puts their sums, probabilities and samples together again.
//
// It starts from the certificate of a solve: nested sets with dual values. A solution
// weighs more than the best one by the reduced costs of its arcs, plus a set's value each
// time that it enters the set again. So:
//
//   - An arc of high reduced cost is in no solution that matters, and is dropped. At
//     temperature zero that leaves the tight arcs, whose reduced cost is zero.
//   - At temperature zero, a set of positive value is entered once. It becomes a group of
//     its own, and a single node of the group around it. Hayashi and Iwata count this way.
//   - At a positive temperature, a value so high that the set is all but surely entered
//     once may be lowered to any other such value. That removes masks such as 1e30.
//
// The steps are in scan.go, reduced.go and groups.go, in this order.
package ensemble

import (
	"math"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/probability/matrixtree"
	"github.com/arbor/arbor/internal/solve/core"
)

// A way is how a vertex may be entered: by an arc, or by starting a tree.
type way struct {
	index    int   // of the arc, or None for a start
	from, to int32 // from is None for a start, and for an arc out of a given root
	set      int32 // the smallest that holds both ends; later the way's group
	// cost is the weight, turned round when maximising; then the reduced cost; and in the
	// end the exponent x for which the way counts as exp(-x).
	cost float64
}

// An Ensemble is the solutions of a problem, each with its probability.
type Ensemble struct {
	run         *matrixtree.Run
	vertices    int
	temperature float64
	logFactor   float64 // the logarithm of the partition function, less that of the groups' sum

	// single says that the ways from outside are rationed: each source component takes one.
	// That is so for the best root, a forest and a single child.
	single bool
	starts []int32 // if single: a vertex of each source component
	family family
	ways   []way

	groups   []group
	nodes    []node           // by group, and then by position
	arcs     []matrixtree.Arc // by way: its ends among the nodes of its group
	position []int32          // by vertex: its place in an order in which every set is a range
}

// New finds the ensemble at a temperature from 0 to +Inf, given a certified best tree.
// Float weights tie if they differ by less than the precision times their size.
func New[W arbor.Weight](run *matrixtree.Run, g arbor.Input[W], best *arbor.Tree[W], temperature, precision float64) (*Ensemble, error) {
	p := &best.Certificate.Problem
	e := &Ensemble{run: run, temperature: temperature, single: rations(p)}
	var arcs int
	e.vertices, arcs = g.Size()
	for v := range e.vertices {
		if parent := best.Parent(v); p.SingleChild && parent == p.Roots[0] || e.single && !p.SingleChild && parent == core.None {
			e.starts = append(e.starts, int32(v))
		}
	}
	// There are at most (arcs/n + 1)ⁿ solutions. Even all together, those that are worse
	// than the best by this many temperatures have a probability below 1e-17.
	negligible := 40 + float64(e.vertices)*math.Log1p(float64(arcs)/float64(max(e.vertices, 1)))
	r := newReducer(e, g, best, precision)
	if err := r.scan(negligible * temperature); err != nil {
		return nil, err
	}
	values, tie, err := r.reduce()
	if err != nil {
		return nil, err
	}
	once := e.sourceComponents()
	switch {
	case temperature == 0:
		e.keepTight(values, tie, once)
	case math.IsInf(temperature, 1):
		e.keep(func(w *way) bool { w.cost = 0; return true })
	default:
		e.logFactor = e.keepLikely(values, negligible, once) - r.sign*float64(best.Weight)/temperature
	}
	e.makeGroups(once)
	return e, nil
}

// sourceComponents tells for each set whether it is a source component that takes one
// way from outside. No arc enters it, so it is an outermost set.
func (e *Ensemble) sourceComponents() []bool {
	marked := make([]bool, len(e.family.Outer))
	for _, v := range e.starts {
		marked[e.family.outermost[v]] = true
	}
	return marked
}

// keep drops the ways for which a function, which may change them, returns false.
func (e *Ensemble) keep(wanted func(*way) bool) {
	kept := e.ways[:0]
	for i := range e.ways {
		if wanted(&e.ways[i]) {
			kept = append(kept, e.ways[i])
		}
	}
	e.ways = kept
}

// keepTight leaves the ways of optimal solutions, and marks the sets that those enter once.
func (e *Ensemble) keepTight(values []float64, tie float64, once []bool) {
	for s := e.vertices; s < len(values); s++ {
		once[s] = once[s] || values[s] > tie
	}
	e.keep(func(w *way) bool {
		tight := w.cost <= tie
		w.cost = 0
		return tight
	})
}

// keepLikely gives each way that matters its exponent, and returns the sum of the best
// tree's exponents.
func (e *Ensemble) keepLikely(values []float64, negligible float64, once []bool) (best float64) {
	lowered := make([]plain, len(values))
	for s := e.vertices; s < len(values); s++ {
		if !once[s] {
			lowered[s] = plain(min(values[s]/e.temperature, negligible))
			best += float64(lowered[s])
		}
	}
	around := sumAround(&e.family, lowered)
	e.keep(func(w *way) bool {
		reduced := w.cost / e.temperature
		w.cost = reduced + float64(around[w.to]-around[w.set])
		return reduced <= negligible
	})
	return best
}

// rations reports whether a problem lets each source component take just one way from outside.
func rations(p *arbor.Problem) bool { return p.SingleChild || len(p.Roots) == 0 && !p.Branching }

// Threads returns the number of threads that the work may use.
func (e *Ensemble) Threads() int { return e.run.Threads }
