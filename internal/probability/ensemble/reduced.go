package ensemble

import (
	"math"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/certificate/nested"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/solve/exact"
	"github.com/arbor/arbor/internal/solve/wide"
)

// reduce gives each way its reduced cost. It returns the sets' values, and the largest
// cost or value that counts as zero. It uses float64 if that is accurate enough, and
// exact arithmetic otherwise.
func (r *reducer[W]) reduce() (values []float64, tie float64, err error) {
	sources := r.sourceComponents()
	r.keep(func(w *way) bool { return !r.single || w.from != core.None || sources[r.family.outermost[w.to]] })
	values = settle(r.Ensemble, r.values, func(w *way) plain { return plain(w.cost) }, func(x plain) float64 { return float64(x) })
	switch {
	case math.IsInf(r.temperature, 1):
	case !core.IsFloat[W]():
		if r.scale > 0x1p50 {
			values = r.reduceIntegers()
		}
	case r.temperature > 0:
		const accurate = 1e5 // rounding then changes an exponent by about 1e-11
		if !(r.scale/r.temperature < accurate) {
			values, err = r.reduceFloats()
		}
	default:
		if tie = r.precision * r.size(); r.inDoubt(values, tie) {
			values, err = r.reduceFloats()
		}
	}
	return values, tie, err
}

// settle computes the reduced costs in some arithmetic, and returns the values as floats.
// Of the rationed ways into a source component, the cheapest gets the cost zero.
func settle[N nested.Number[N]](e *Ensemble, values []N, key func(*way) N, float func(N) float64) []float64 {
	around := sumAround(&e.family, values)
	rationed, cheapest := map[int]N{}, map[int32]N{}
	for i := range e.ways {
		w := &e.ways[i]
		cost := key(w).Minus(around[w.to].Minus(around[w.set]))
		if w.cost = float(cost); e.single && w.from == core.None {
			set := e.family.outermost[w.to]
			if least, known := cheapest[set]; !known || cost.Less(least) {
				cheapest[set] = cost
			}
			rationed[i] = cost
		}
	}
	for i, cost := range rationed {
		w := &e.ways[i]
		w.cost = float(cost.Minus(cheapest[e.family.outermost[w.to]]))
	}
	floats := make([]float64, len(values))
	for s, value := range values {
		floats[s] = float(value)
	}
	return floats
}

// size returns the largest magnitude among the weights of nearly tight arcs, masks aside.
// Weights are masks if they are large, and a wide gap parts them from smaller ones: 1e9
// is a mask beside 1 and 2, and 1 is none beside 1e-9.
func (r *reducer[W]) size() float64 {
	const gap = 1e6
	largest := map[int]float64{} // by binary exponent
	for _, w := range r.ways {
		if weight := math.Abs(float64(r.weight(w.index))); weight != 0 && !(w.cost > r.slack()) {
			largest[math.Ilogb(weight)] = max(largest[math.Ilogb(weight)], weight)
		}
	}
	var sizes []float64
	for _, size := range largest {
		sizes = append(sizes, size)
	}
	slices.Sort(sizes)
	last := 0.0
	for _, size := range sizes {
		if last > 0 && size > gap*max(last, 1) {
			break
		}
		last = size
	}
	return last
}

// inDoubt reports whether rounding may have put a cost or a value on the wrong side of a tie.
func (r *reducer[W]) inDoubt(values []float64, tie float64) bool {
	unclear := func(x float64) bool { return !(math.Abs(x) <= tie/8 || x > r.slack()) }
	return !(r.scale*0x1p-47 <= tie) || slices.ContainsFunc(values[r.vertices:], unclear) ||
		slices.ContainsFunc(r.ways, func(w way) bool { return unclear(w.cost) })
}

// reduceIntegers relies on the certificate of integer weights being exact.
func (r *reducer[W]) reduceIntegers() []float64 {
	type integer = wide.Sum[uint64]
	key := func(weight W) integer {
		if r.sign < 0 {
			return integer{}.Minus(wide.Signed(uint64(weight)))
		}
		return wide.Signed(uint64(weight))
	}
	values := make([]integer, len(r.values))
	for s, value := range r.certificate.Values {
		values[s] = key(value)
	}
	// Costs and the values of sets of several vertices are never negative, and no others are used.
	float := func(x integer) float64 { return float64(x.High)*0x1p64 + float64(x.Low) }
	return settle(r.Ensemble, values, func(w *way) integer { return key(r.weight(w.index)) }, float)
}

// reduceFloats replaces the certificate, whose values are rounded, by solving again on the
// ways alone, in exact arithmetic.
func (r *reducer[W]) reduceFloats() ([]float64, error) {
	// The rationed ways must not break up the source components, and lead to a spare vertex.
	outside, spare := int32(r.vertices), int32(r.vertices+1)
	g := core.Graph[float64]{N: r.vertices + 2, Arcs: make([]core.Arc[float64], len(r.ways))}
	for i, w := range r.ways {
		a := core.Arc[float64]{From: w.from, To: w.to, Weight: r.sign * float64(r.weight(w.index))}
		if w.from == core.None {
			if a.From = outside; r.single {
				a.To = spare
			}
		}
		g.Arcs[i] = a
	}
	var e engine.Engine[float64]
	if err := e.Solve(r.run.Context, &g, &core.Problem{Forest: true}, &engine.Settings{Algorithm: string(arbor.Auto), Exact: true}); err != nil {
		return nil, err
	}
	within, values := make([]int, len(e.Record.Nodes)), make([]exact.Number, len(e.Record.Nodes))
	for s, node := range e.Record.Nodes {
		within[s], values[s] = int(node.Cycle), e.Exact.Dual(int32(s))
	}
	r.family = newFamily(within)
	for i := range r.ways {
		r.ways[i].set = r.family.holding(r.ways[i].from, r.ways[i].to)
	}
	values[spare] = exact.Number{}
	key := func(w *way) exact.Number { return e.Exact.Key(r.sign * float64(r.weight(w.index))) }
	return settle(r.Ensemble, values, key, e.Exact.Float), nil
}
