package auto

import (
	"fmt"
	"sync/atomic"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/room"
)

// A buffer holds the arcs that remain of one span, until their number is known and
// they can claim a stretch of the list.
type buffer[K core.Key] struct {
	arcs   []core.Arc[K]
	origin []int32
}

// takeArcs makes the residual's arcs from those of the whole graph, and lets its
// vertices choose.
func (r *residual[K]) takeArcs(run *core.Run, whole *level[K], t *tables) error {
	const perArc, perVertex = 20, 64
	n, m := len(r.nodes), whole.graph.Len()
	if need := perArc*int64(m) + perVertex*int64(n); m > cap(r.origin) && !room.Fits(need) {
		return fmt.Errorf("%w: contracting it takes another %d MiB of memory", core.ErrTooLarge, need>>20)
	}
	r.list = core.Graph[K]{Arcs: mem.Cut(run.Slab, r.list.Arcs, m), Order: core.Order[K]{Scale: 1}}
	r.graph, r.origin, r.spans = &r.list, mem.Cut(run.Slab, r.origin, m), mem.Resize(r.spans, len(whole.spans))
	kept := r.likelyKept(whole.graph)
	core.Populate(run, r.list.Arcs[:kept])
	core.Populate(run, r.origin[:kept])
	t.resize(run, tablesFor(run, n, m), n, nil)
	r.exitMemory = mem.Cut(run.Slab, r.exitMemory, 2*n)
	r.exitTables.resize(run, len(t.each), n, r.exitMemory)
	r.exits, r.spareExits = r.exitMemory[:n], r.exitMemory[n:]
	r.buffers = mem.Resize(r.buffers, len(t.each))
	for i, longest := 0, m/len(whole.spans)+1+mem.Ahead; i < len(r.buffers); i++ {
		b := &r.buffers[i]
		b.arcs, b.origin = mem.Cut(run.Slab, b.arcs, longest), mem.Cut(run.Slab, b.origin, longest)
	}
	var used atomic.Int32
	share(run, len(t.each), len(r.spans), func(table int) {
		mem.Fill(t.each[table], noOffer)
		mem.Fill(r.exitTables.each[table], noOffer)
	}, func(table, task int) {
		b, count := r.buffers[table], 0
		for first, arcs := range whole.batches(run, whole.spans[task:task+1]) {
			count += take(b.arcs[count:], b.origin[count:], r.exitTables.each[table], r.places, arcs, first, whole.graph.Order)
		}
		end := used.Add(int32(count))
		r.spans[task] = span{end - int32(count), end}
		copy(r.list.Arcs[end-int32(count):], b.arcs[:count])
		copy(r.origin[end-int32(count):], b.origin[:count])
		offerAll(t.each[table], b.arcs[:count], b.origin[:count])
	})
	r.used = used.Load()
	r.choose(run, t, r.exitTables.each)
	return nil
}

// likelyKept estimates how many arcs will remain, from evenly spaced ones.
func (r *residual[K]) likelyKept(whole *core.Graph[K]) int {
	const samples = 128
	m, kept := whole.Len(), 0
	for i := range min(m, samples) {
		a := whole.Arc(int32(i * max(1, m/samples)))
		from, to := r.places[a.From].label, r.places[a.To].label
		kept += flag(from != 0 && to != 0 && from != to)
	}
	return m / samples * kept
}

// take stores the arcs that remain, and counts them. Those from finished vertices
// it offers as exits.
func take[K core.Key](kept []core.Arc[K], origin []int32, exits []offer, places []place[K], arcs []core.Arc[K], first int32, order core.Order[K]) (count int) {
	if count, ok := takeFast(kept, origin, exits, places, arcs, first, order); ok {
		return count
	}
	for i := range arcs {
		from, to, index := places[arcs[i].From].label, places[arcs[i].To], first+int32(i)
		cost := notNegative(order.Key(arcs[i].Weight) - to.paid)
		switch {
		case core.Missing(cost):
		case from == 0:
			exits[to.label] = exits[to.label].least(newOffer(cost, index, 0))
		default:
			kept[count], origin[count] = core.Arc[K]{From: from, To: to.label, Weight: cost}, index
			count += flag(min(to.label, from^to.label) > 0)
		}
	}
	return count
}

// rewriteArcs moves the residual's arcs to their places in the next one, drops those
// that have become self-loops, and lets the vertices choose.
func (r *residual[K]) rewriteArcs(run *core.Run, t *tables) {
	t.resize(run, min(len(t.each), tablesFor(run, len(r.nodes), r.arcs())), len(r.nodes), nil)
	share(run, len(t.each), len(r.spans), func(table int) { mem.Fill(t.each[table], noOffer) }, func(table, task int) {
		s := &r.spans[task]
		arcs, origin := r.list.Arcs[s.lo:s.hi], r.origin[s.lo:s.hi]
		count := rewrite(arcs, origin, r.places)
		s.hi = s.lo + int32(count)
		offerAll(t.each[table], arcs[:count], origin[:count])
	})
	r.choose(run, t, nil)
}

// rewrite moves the arcs that remain to the front, and counts them.
func rewrite[K core.Key](arcs []core.Arc[K], origin []int32, places []place[K]) (count int) {
	if count, ok := rewriteFast(arcs, origin, places); ok {
		return count
	}
	for i, index := range origin[:len(arcs)] {
		from, to := places[arcs[i].From].label, places[arcs[i].To]
		arcs[count], origin[count] = core.Arc[K]{From: from, To: to.label, Weight: arcs[i].Weight - to.paid}, index
		count += flag(from != to.label)
	}
	return count
}

// offerAll offers residual arcs to their targets.
func offerAll[K core.Key](best []offer, arcs []core.Arc[K], origin []int32) {
	if offerAllFast(best, arcs, origin) {
		return
	}
	for i, index := range origin[:len(arcs)] {
		a := &arcs[i]
		best[a.To] = best[a.To].least(newOffer(a.Weight, index, a.From))
	}
}

// choose lets each vertex take its least offer or its exit, once any tables of exits
// have been merged. The first table becomes the level's chosen arcs.
func (r *residual[K]) choose(run *core.Run, t *tables, exitTables [][]offer) {
	n := len(r.nodes)
	r.chosen, r.source = mem.View[core.Node[K]](t.each[0][:cap(t.each[0])])[:n], core.Cut(run, r.source, n)
	run.Over(n, func(lo, hi int) {
		if exitTables != nil {
			merge(exitTables, lo, hi)
		}
		best := merge(t.each, lo, hi)
		keepLeast(best, r.exits[lo:hi])
		accept(best, r.chosen[lo:hi], r.source[lo:hi])
	})
	r.exits[0], r.chosen[0], r.source[0] = noOffer, core.Node[K]{Arc: core.None, Cycle: core.None}, core.None
}

// listExits adds the exits to the list, where the grower expects all arcs. There is
// room, since each is an arc of the input that is not in the list.
func (r *residual[K]) listExits() {
	s := span{r.used, r.used}
	for v, o := range r.exits {
		if o.arc() != core.None {
			r.list.Arcs[s.hi], r.origin[s.hi] = core.Arc[K]{To: int32(v), Weight: keyOf[K](o.rank)}, o.arc()
			s.hi++
		}
	}
	r.spans = append(r.spans, s)
}
