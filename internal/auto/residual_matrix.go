package auto

import (
	"sync/atomic"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/dense"
	"github.com/arbor/arbor/internal/mem"
	"github.com/arbor/arbor/internal/par"
)

// fillMatrix keeps the cheapest arc between each two residual vertices, the
// first of equals. It reports false if some cost does not fit in a row.
func (r *residual[K]) fillMatrix(j *job[K]) bool {
	stride, m := dense.Stride(len(r.nodes)), j.graph.Len()
	size := len(r.nodes) * stride
	parts := max(1, min(j.run.Threads, m/j.grain, m/(2*size)))
	r.rows, r.origin = mem.Resize(r.rows, parts*size), mem.Resize(r.origin, parts*size)
	var tooWide atomic.Bool
	// Each part of the arcs has a matrix. If that is too large to have one for each
	// thread, threads read the same arcs and fill different bands of rows.
	bands := max(1, min(j.run.Threads, m/j.grain)/parts)
	par.Do(j.run.Threads, parts*bands, func(_, task int) {
		part := task / bands
		lo, hi := par.Part(len(r.nodes), bands, task%bands)
		rows, origin := r.rows[part*size:][lo*stride:hi*stride], r.origin[part*size:][lo*stride:hi*stride]
		mem.Fill(rows, dense.Blank[K]())
		if lo == 0 && hi > 0 { // the root's row stays blank
			lo, rows, origin = 1, rows[stride:], origin[stride:]
		}
		for first, arcs := range j.batches(parts, part) {
			if !r.fillBand(band[K]{lo, stride, rows, origin}, arcs, first, j.graph.Order) {
				tooWide.Store(true)
			}
		}
	})
	for part := 1; part < parts; part++ {
		for cell, cost := range r.rows[part*size:][:size] {
			if cost < r.rows[cell] {
				r.rows[cell], r.origin[cell] = cost, r.origin[part*size+cell]
			}
		}
	}
	r.rows = r.rows[:size]
	return !tooWide.Load()
}

// A band is some rows of the matrix, from that of residual vertex lo.
type band[K core.Key] struct {
	lo, stride int
	rows       []K
	origin     []int32
}

func (b *band[K]) cell(from, to int32) int { return (int(to)-b.lo)*b.stride + int(from) }

func (r *residual[K]) fillBand(b band[K], arcs []core.Arc[K], first int32, order core.Order[K]) bool {
	if len(b.rows) < 1<<17 { // stays in the cache
		return r.keepCheapest(b, arcs, first, order)
	}
	var cells [mem.Ahead]int32
	for i := 0; i < len(arcs); i += mem.Ahead {
		next := min(len(arcs), i+mem.Ahead)
		for k, a := range arcs[next:min(len(arcs), next+mem.Ahead)] {
			cells[k] = int32(min(uint(b.cell(r.label[a.From], r.label[a.To])), uint(len(b.rows))))
		}
		mem.Prefetch(b.rows, cells[:], 0, 0)
		mem.Prefetch(b.origin, cells[:], 0, 0)
		if !r.keepCheapest(b, arcs[i:next], first+int32(i), order) {
			return false
		}
	}
	return true
}

func (r *residual[K]) keepCheapest(b band[K], arcs []core.Arc[K], first int32, order core.Order[K]) bool {
	label, paid, blank := r.label, r.paid, dense.Blank[K]()
	for i := range arcs {
		a := &arcs[i]
		from, to := label[a.From], label[a.To]
		if from == to {
			continue
		}
		if cell := b.cell(from, to); uint(cell) < uint(len(b.rows)) {
			if cost := order.Key(a.Weight) - paid[a.To]; cost < b.rows[cell] {
				b.rows[cell], b.origin[cell] = cost, first+int32(i)
			} else if !core.IsFloat[K]() && cost >= blank {
				return false
			}
		}
	}
	return true
}
