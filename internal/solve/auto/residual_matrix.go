package auto

import (
	"errors"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/dense"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/par"
)

// errNoMatrix says that the residual has to be a list.
var errNoMatrix = errors.New("the residual does not fit in a matrix")

// fillMatrix keeps the cheapest arc between each two residual vertices, the first of equals,
// which gets rid of most arcs. It returns errNoMatrix if there would be more cells than twice
// the arcs of the whole graph, or if some cost does not fit in a row.
func (r *residual[K]) fillMatrix(run *core.Run, whole *core.Graph[K]) error {
	n, m := len(r.nodes), whole.Len()
	stride := dense.Stride(n)
	if cells := int64(n) * int64(stride); cells >= 1<<31 || cells > 2*int64(m) && !run.Forced(core.Dense) {
		return errNoMatrix
	}
	size, threads := n*stride, min(run.Threads, run.Tasks(m))
	// Each part of the arcs has a matrix. If that is too large to have one for each
	// thread, threads read the same arcs and fill different bands of rows.
	parts := max(1, min(threads, m/(2*size)))
	bands := threads / parts
	r.rows, r.origin = mem.Resize(r.rows, parts*size), mem.Resize(r.origin, parts*size)
	err := par.Try(threads, parts*bands, func(_, task int) error {
		part := task / bands
		lo, hi := par.Part(n, bands, task%bands)
		b := band[K]{lo, stride, r.rows[part*size:][lo*stride : hi*stride], r.origin[part*size:][lo*stride : hi*stride], r.places}
		mem.Fill(b.rows, dense.Blank[K]())
		if lo == 0 && hi > 0 { // the root's row stays blank
			b.lo, b.rows, b.origin = 1, b.rows[stride:], b.origin[stride:]
		}
		for first, arcs := range whole.Batches(par.Part(m, parts, part)) {
			if !b.fill(arcs, first, whole.Order) {
				return errNoMatrix
			}
			if err := run.Context.Err(); err != nil {
				return err
			}
		}
		return nil
	})
	for part := 1; part < parts; part++ {
		for cell, cost := range r.rows[part*size:][:size] {
			if cost < r.rows[cell] {
				r.rows[cell], r.origin[cell] = cost, r.origin[part*size+cell]
			}
		}
	}
	r.rows = r.rows[:size]
	return err
}

// A band is some rows of the matrix, from that of residual vertex lo.
type band[K core.Key] struct {
	lo, stride int
	rows       []K
	origin     []int32
	places     []place[K]
}

// fill keeps the cheapest arc of each of the band's cells. It reports false if a cost does not fit in a row.
func (b *band[K]) fill(arcs []core.Arc[K], first int32, order core.Order[K]) bool {
	places, blank := b.places, dense.Blank[K]()
	for i := range arcs {
		a := &arcs[i]
		from, to := places[a.From].label, places[a.To].label
		if from == to {
			continue
		}
		if cell := (int(to)-b.lo)*b.stride + int(from); uint(cell) < uint(len(b.rows)) {
			if cost := places[a.To].cost(order.Key(a.Weight)); cost < b.rows[cell] {
				b.rows[cell], b.origin[cell] = cost, first+int32(i)
			} else if !core.IsFloat[K]() && cost >= blank {
				return false
			}
		}
	}
	return true
}
