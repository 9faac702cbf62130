package ensemble

import (
	"fmt"
	"math"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/probability/matrixtree"
	"github.com/arbor/arbor/internal/solve/core"
)

// maxWays is the most arcs that may matter.
const maxWays = 100_000_000

// A reducer does the steps that depend on the type of the weights.
type reducer[W arbor.Weight] struct {
	*Ensemble
	input       arbor.Input[W]
	certificate *arbor.Certificate[W]
	sign        float64 // -1 when maximising
	precision   float64

	values, around []plain // by set, rounded
	scale          float64 // the largest magnitude among these, and in the best tree

	root, covered []bool // by vertex: given as a root; part of the solutions
	required      []int  // by vertex: the arc that it must take, or None
	forbidden     map[int]bool
}

func newReducer[W arbor.Weight](e *Ensemble, g arbor.Input[W], best *arbor.Tree[W], precision float64) *reducer[W] {
	c, n := best.Certificate, e.vertices
	r := &reducer[W]{Ensemble: e, input: g, certificate: c, sign: 1, precision: precision}
	if c.Problem.Maximize {
		r.sign = -1
	}
	e.family, r.values = newFamily(c.Within), make([]plain, len(c.Values))
	for s, value := range c.Values {
		r.values[s] = plain(r.sign * float64(value))
	}
	r.around = sumAround(&e.family, r.values)
	for s, value := range r.values {
		r.scale = max(r.scale, math.Abs(float64(value)), math.Abs(float64(r.around[s])))
	}
	r.root, r.covered = make([]bool, n), make([]bool, n)
	r.required, r.forbidden = slices.Repeat([]int{core.None}, n), map[int]bool{}
	for v, index := range c.Arcs {
		if index != core.None {
			r.covered[v], r.scale = true, max(r.scale, math.Abs(float64(r.weight(index))))
		}
	}
	for _, v := range best.Roots {
		r.covered[v] = true
	}
	for _, v := range c.Problem.Roots {
		r.root[v] = true
	}
	for _, index := range c.Problem.Require {
		a, _ := g.Arc(index)
		r.required[a.To] = index
	}
	for _, index := range c.Problem.Forbid {
		r.forbidden[index] = true
	}
	return r
}

// weight returns the weight of a way, given its index.
func (r *reducer[W]) weight(index int) W {
	a, _ := r.input.Arc(index)
	return a.Weight
}

// slack is far more than rounding can change a reduced cost by, and more than a tie.
func (r *reducer[W]) slack() float64 { return max(1e-9, 8*r.precision) * r.scale }

// scan collects the ways whose reduced cost may be within the limit, in one pass over the input.
func (r *reducer[W]) scan(limit float64) error {
	limit += r.slack()
	if len(r.certificate.Problem.Roots) == 0 {
		for v := range int32(r.vertices) {
			if r.required[v] == core.None {
				r.ways = append(r.ways, way{index: core.None, from: core.None, to: v, set: r.family.Top()})
			}
		}
	}
	if g := tilesOf(r.input); g != nil {
		return r.scanTiles(g, limit)
	}
	_, arcs := r.input.Size()
	for index := range arcs {
		if index%(1<<16) == 0 {
			if err := r.check(len(r.ways)); err != nil {
				return err
			}
		}
		if a, ok := r.input.Arc(index); ok {
			r.ways = r.offer(r.ways, index, a, limit)
		}
	}
	return nil
}

// offer appends an arc to the ways, if the problem allows it and it may be within the limit.
func (r *reducer[W]) offer(ways []way, index int, a arbor.Arc[W], limit float64) []way {
	w := way{index: index, from: a.From, to: a.To, cost: r.sign * float64(a.Weight)}
	if a.From == a.To || r.root[a.To] || !r.covered[a.From] || math.IsInf(w.cost, 0) {
		return ways
	}
	if r.root[a.From] {
		w.from = core.None
	}
	w.set = r.family.holding(w.from, w.to)
	rationed := r.single && w.from == core.None // its reduced cost depends on its rivals
	if w.cost-float64(r.around[w.to]-r.around[w.set]) > limit && !rationed {
		return ways
	}
	if required := r.required[a.To]; required != core.None && required != index || r.forbidden[index] {
		return ways
	}
	return append(ways, w)
}

// check returns an error if the run has ended, or if so many ways are too many.
func (e *Ensemble) check(ways int) error {
	if ways > maxWays {
		return fmt.Errorf("%w: among its %d vertices, more than %d arcs matter", core.ErrTooLarge, e.vertices, maxWays)
	}
	const perWay = 128
	if err := matrixtree.Afford(perWay*int64(ways), "the arcs that matter"); err != nil {
		return err
	}
	return e.run.Context.Err()
}
