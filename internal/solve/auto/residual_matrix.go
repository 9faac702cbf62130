package auto

import (
	"sync/atomic"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/dense"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/par"
)

// A residualMatrix is a residual with few vertices, as package dense takes it. That
// also gets rid of its parallel arcs, which are most of them.
type residualMatrix[K core.Key] struct {
	rows   []K
	origin []int32 // by cell: the index of its arc in the input
	record core.Record[K]
}

// fill keeps the cheapest arc between each two residual vertices, the first of
// equals. It reports false if the matrix would have more cells than twice the arcs of
// the whole graph, or if some cost does not fit in a row.
func (x *residualMatrix[K]) fill(run *core.Run, whole *level[K], r *residual[K]) bool {
	n, m := len(r.nodes), whole.graph.Len()
	stride := dense.Stride(n)
	if cells := int64(n) * int64(stride); cells >= 1<<31 || cells > 2*int64(m) && !run.Forced(core.Dense) {
		return false
	}
	size, threads := n*stride, min(run.Threads, len(whole.spans))
	// Each part of the arcs has a matrix. If that is too large to have one for each
	// thread, threads read the same arcs and fill different bands of rows.
	parts := max(1, min(threads, m/(2*size)))
	bands := threads / parts
	x.rows, x.origin = core.Cut(run, x.rows, parts*size), core.Cut(run, x.origin, parts*size)
	var tooWide atomic.Bool
	run.Do(parts*bands, func(_, task int) {
		part := task / bands
		lo, hi := par.Part(n, bands, task%bands)
		b := band[K]{lo, stride, x.rows[part*size:][lo*stride : hi*stride], x.origin[part*size:][lo*stride : hi*stride], r.places}
		mem.Fill(b.rows, dense.Blank[K]())
		if lo == 0 && hi > 0 { // the root's row stays blank
			b.lo, b.rows, b.origin = 1, b.rows[stride:], b.origin[stride:]
		}
		for first, arcs := range whole.batches(run, whole.part(parts, part)) {
			if !b.fill(arcs, first, whole.graph.Order) {
				tooWide.Store(true)
			}
		}
	})
	for part := 1; part < parts; part++ {
		for cell, cost := range x.rows[part*size:][:size] {
			if cost < x.rows[cell] {
				x.rows[cell], x.origin[cell] = cost, x.origin[part*size+cell]
			}
		}
	}
	x.rows = x.rows[:size]
	return !tooWide.Load()
}

// A band is some rows of the matrix, from that of residual vertex lo.
type band[K core.Key] struct {
	lo, stride int
	rows       []K
	origin     []int32
	places     []place[K]
}

func (b *band[K]) cell(from, to int32) int { return (int(to)-b.lo)*b.stride + int(from) }

func (b *band[K]) fill(arcs []core.Arc[K], first int32, order core.Order[K]) bool {
	if len(b.rows) < 1<<17 { // stays in the cache
		return b.keepCheapest(arcs, first, order)
	}
	var cells [mem.Ahead]int32
	for i := 0; i < len(arcs); i += mem.Ahead {
		next := min(len(arcs), i+mem.Ahead)
		for k, a := range arcs[next:min(len(arcs), next+mem.Ahead)] {
			cells[k] = int32(min(uint(b.cell(b.places[a.From].label, b.places[a.To].label)), uint(len(b.rows))))
		}
		mem.Prefetch(b.rows, cells[:], 0, 0)
		mem.Prefetch(b.origin, cells[:], 0, 0)
		if !b.keepCheapest(arcs[i:next], first+int32(i), order) {
			return false
		}
	}
	return true
}

func (b *band[K]) keepCheapest(arcs []core.Arc[K], first int32, order core.Order[K]) bool {
	places, blank := b.places, dense.Blank[K]()
	for i := range arcs {
		a := &arcs[i]
		from, to := places[a.From].label, places[a.To].label
		if from == to {
			continue
		}
		if cell := b.cell(from, to); uint(cell) < uint(len(b.rows)) {
			if cost := notNegative(order.Key(a.Weight) - places[a.To].paid); cost < b.rows[cell] {
				b.rows[cell], b.origin[cell] = cost, first+int32(i)
			} else if !core.IsFloat[K]() && cost >= blank {
				return false
			}
		}
	}
	return true
}
