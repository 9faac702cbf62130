package passes

import (
	"math"
	"slices"

	"github.com/arbor/arbor/internal/certificate/nested"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/solve/wide"
)

// A dual is the nested sets of a record with their values.
//
// The bar of the pair (u, v) is around[v] less around[s], where s is the smallest set
// that holds both. It is infinite if v lies in a source component and u does not.
type dual[K core.Key] struct {
	nested.Sets
	order  core.Order[K]
	sign   float64       // of weights: -1 if the greatest is best
	fixed  []bool        // by vertex: it takes no arc that is not pinned, so it has no bars
	around []wide.Sum[K] // by set: its value and those of the sets around it; a key of weight zero counts 0
	own    []K           // by vertex: its value, as a key
	closed []bool        // by set: it lies in a source component
	plain  []float64     // around, if it has integers so small that floats are exact and quicker; else nil
	screen []screen      // by vertex
}

func newDual[K core.Key](e *engine.Engine[K], branching bool, fixed []bool) *dual[K] {
	nodes, n := e.Record.Nodes, e.Input.N
	d := &dual[K]{
		order: core.NewOrder[K](e.Input.Maximizes()), sign: core.NewOrder[float64](e.Input.Maximizes()).Scale,
		fixed: fixed, own: make([]K, n), closed: make([]bool, len(nodes)+1),
	}
	nested.ResetFor(&d.Sets, nodes)
	pays := func(x int32) bool { return nodes[x].Arc != core.None || branching && e.Record.Opening[x] != core.None }
	for x := d.Top() - 1; x >= 0; x-- {
		d.closed[x] = d.closed[d.Outer[x]] || !pays(x) && (int(x) >= n || !fixed[x])
	}
	d.around = nested.SumAround(nil, &d.Sets, func(x int32) wide.Sum[K] {
		if !pays(x) {
			return wide.Sum[K]{}
		}
		value := nodes[x].Cost
		if core.IsFloat[K]() {
			// Undo the engine's scaling of huge weights. Sums must stay finite, and need
			// not be right: a solve that ends on such weights is done again, exactly.
			value = K(max(-core.Huge, min(float64(value)/math.Abs(float64(e.Input.Scale)), core.Huge)))
		}
		if int(x) >= n {
			return wide.Of(value)
		}
		d.own[x] = value
		return d.measure(value)
	})
	if !core.IsFloat[K]() {
		d.plain = make([]float64, len(d.around))
		for x, sum := range d.around {
			d.plain[x] = rounded(sum)
		}
		if max(slices.Max(d.plain), -slices.Min(d.plain)) >= 0x1p51 {
			d.plain = nil
		}
	}
	d.makeScreens()
	return d
}

// measure returns a key less that of weight zero.
func (d *dual[K]) measure(key K) wide.Sum[K] { return wide.Of(key).Minus(wide.Of(d.order.Bias)) }

// rounded returns a float that is close to a sum, and has its sign.
func rounded[K core.Key](s wide.Sum[K]) float64 {
	switch {
	case core.IsFloat[K]():
		return float64(s.Value())
	case s.FitsWeight():
		return float64(int64(s.Low))
	}
	return float64(int64(s.High))*0x1p64 + float64(s.Low)
}

// reducedCost returns by how much an arc is over its bar. The sign is exact for
// integers. A float that falls short by mere rounding has the cost zero, or else all
// arcs that tie with a chosen one might have to be kept.
func (d *dual[K]) reducedCost(a core.Arc[K]) float64 {
	common, weight := d.Common(a.From, a.To), float64(a.Weight)
	if !core.IsFloat[K]() {
		weight = float64(int64(a.Weight))
	}
	if weight *= d.sign; common == d.Top() && d.closed[a.To] {
		return math.Inf(-1)
	}
	if d.plain != nil {
		return weight - (d.plain[a.To] - d.plain[common])
	}
	key, bar := d.order.Key(a.Weight), d.around[a.To].Minus(d.around[common])
	cost := rounded(d.measure(key).Minus(bar))
	if own := d.own[a.To]; core.IsFloat[K]() {
		const rounding = 0x1p-48
		if key < own {
			return min(cost, float64(key-own))
		} else if cost >= -rounding*(math.Abs(float64(own))+math.Abs(rounded(bar))) {
			return max(cost, 0)
		}
	}
	return cost
}

// alike reports whether two vertices have the same bars to and from all others. They
// have if their values are equal, and no larger set with a value holds just one.
func (d *dual[K]) alike(u, v int32) bool {
	common := d.Common(u, v)
	return (common != d.Top() || !d.closed[u] && !d.closed[v]) && d.own[u] == d.own[v] &&
		d.around[d.Outer[u]] == d.around[common] && d.around[d.Outer[v]] == d.around[common]
}

// risenSince tells for each vertex whether the bar of any arc into it is higher than
// in an older dual. With floats, rounding could hide that, so all are said to be.
//
// The bar of (u, v) changes by the change of around[v], and by what the pair has lost
// of the values that it shared. Among the u in an old set, v shares the least with one
// that only the smallest new set around all of them joins to it. So the greatest loss
// is found by going through the old sets around v, without looking at pairs.
func (d *dual[K]) risenSince(old *dual[K]) []bool {
	n := len(d.own)
	if core.IsFloat[K]() {
		return slices.Repeat([]bool{true}, n)
	}
	now := slices.Repeat([]int32{core.None}, len(old.Outer)) // by old set: the smallest new one around it
	for x, outer := range old.Outer[:old.Top()] {
		if x < n {
			now[x] = int32(x)
		}
		if now[outer] == core.None {
			now[outer] = now[x]
		}
		now[outer] = d.Common(now[outer], now[x])
	}
	risen := make([]bool, n)
	loss := make([]wide.Sum[K], len(old.Outer)) // by old set: the greatest of it and those around it
	for x := old.Top(); x >= 0 && n > 0; x-- {
		outer := old.Outer[x]
		// An infinite bar cannot rise, so pairs that enter an old source component do not count.
		counts := x != old.Top() && (outer != old.Top() || !old.closed[x])
		loss[x] = old.withInfinity(x).Minus(d.withInfinity(now[x]))
		if counts && loss[x].Less(loss[outer]) {
			if loss[x] = loss[outer]; int(x) < n {
				risen[x] = !d.fixed[x]
			}
		}
	}
	return risen
}

// withInfinity returns around[x] of an integer dual, where a source component has a
// value that is greater than any sum of others.
func (d *dual[K]) withInfinity(x int32) wide.Sum[K] {
	if d.closed[x] {
		return d.around[x].Plus(wide.Sum[K]{High: 1 << 48})
	}
	return d.around[x]
}
