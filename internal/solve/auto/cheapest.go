package auto

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// chooseCheapest gives each vertex of the whole graph its cheapest arc, the first of
// equals, in one pass that also checks the arcs. It returns [core.Record.Finest].
func chooseCheapest[K core.Key](run *core.Run, l *level[K], t *tables) (finest float64, err error) {
	g := l.graph
	// An offer is as large as a node, so two tables fit in the record and its room
	// for cycles.
	t.resize(run, tablesFor(run, g.N, g.Len()), g.N, mem.View[offer](l.chosen[:2*g.N]))
	var invalid atomic.Bool
	finests := slices.Repeat([]magnitude{noMagnitude}, len(t.each))
	share(run, len(t.each), len(l.spans), func(table int) { mem.Fill(t.each[table], noOffer) }, func(table, task int) {
		for first, arcs := range l.batches(run, l.spans[task:task+1]) {
			least, valid := offerChecked(t.each[table], arcs, first, g.Order)
			if finests[table] = min(finests[table], least); !valid {
				invalid.Store(true)
			}
		}
	})
	if invalid.Load() {
		return 0, core.ErrUnchecked
	}
	run.Over(g.N, func(lo, hi int) {
		best := merge(t.each, lo, hi)
		for v, root := range g.Root[lo:hi] {
			if root {
				best[v] = noOffer
			}
		}
		accept(best, l.chosen[lo:hi], l.source[lo:hi])
	})
	return slices.Min(finests).float(), run.Context.Err()
}

// accept turns vertices' least offers into their nodes, which may lie in the same
// memory, and notes the sources.
func accept[K core.Key](best []offer, chosen []core.Node[K], source []int32) {
	chosen, source = chosen[:len(best)], source[:len(best)]
	for v, o := range best {
		if o.arc() == core.None {
			o.rank = ordinal[K](0)
		}
		chosen[v], source[v] = core.Node[K]{Cost: keyOf[K](o.rank), Arc: o.arc(), Cycle: core.None}, o.from()
	}
}

// offerChecked offers arcs of the input to their targets, unless it meets one that
// [core.Graph.Check] has to see. It stores without asking whether an arc is better:
// a mispredicted branch would keep the processor from overlapping the cache misses
// of a large table.
func offerChecked[K core.Key](best []offer, arcs []core.Arc[K], first int32, order core.Order[K]) (finest magnitude, valid bool) {
	finest = noMagnitude
	for i := offerCheckedFast(best, arcs, first, order, &finest); i < len(arcs); i++ {
		from, to, key := arcs[i].From, uint(arcs[i].To), order.Key(arcs[i].Weight)
		if uint(from) >= uint(len(best)) || to >= uint(len(best)) || !core.Finite(key) && !core.Missing(key) {
			return finest, false
		}
		if uint(from) != to && core.Finite(key) {
			best[to] = best[to].least(newOffer(key, first+int32(i), from))
			finest = finest.with(float64(key), core.IsFloat[K]())
		}
	}
	return finest, true
}

// A magnitude orders floats by their distance from zero, with zero itself last.
type magnitude uint64

const noMagnitude magnitude = math.MaxUint64

// with returns the lesser of m and the magnitude of a key, if keys are floats.
func (m magnitude) with(key float64, isFloat bool) magnitude {
	if isFloat {
		return min(m, magnitude(math.Float64bits(key)<<1-1))
	}
	return m
}

func (m magnitude) float() float64 {
	return math.Float64frombits(min(uint64(m)>>1, math.Float64bits(math.MaxFloat64)))
}
