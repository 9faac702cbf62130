package auto

import (
	"errors"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// An index has a row for each vertex: the arcs into it that a cycle could still choose, with
// their keys, in input order. Building it costs more than all else where only a few cycles
// form. There it is put off, and their rows are gathered instead (gather.go).
type index[K core.Key] struct {
	core.Groups[K]
	partial bool     // whether only the wanted vertices have their rows
	wanted  []uint64 // a bit for each vertex
	passes  int      // that gathering has made
}

// begin prepares for growing paths from the given vertices. Building the index may use
// spare as scratch.
func (x *index[K]) begin(run *core.Run, g *core.Graph[K], source, starts, spare []int32) error {
	vertices := cycleVertices(run, source, starts)
	if vertices == nil {
		return x.build(run, g, source, spare)
	}
	x.partial, x.wanted, x.passes = true, mem.Zeroed(x.wanted, g.N/64+1), 0
	return x.cover(run, g, source, vertices, spare)
}

// cover makes sure that some vertices have their rows in a partial index.
func (x *index[K]) cover(run *core.Run, g *core.Graph[K], source, vertices, spare []int32) error {
	if err := x.gather(run, g, vertices); !errors.Is(err, errTooMany) {
		return err
	}
	return x.build(run, g, source, spare)
}

// build makes all rows, by a counting sort.
func (x *index[K]) build(run *core.Run, g *core.Graph[K], source, spare []int32) error {
	run.Took(core.Index)
	n, parts := g.N, partsFor(run, g.N, g.Len())
	// Each part of the arcs has a cursor for each vertex: first the number of its arcs
	// in that row, and then where the next one goes.
	cursors := mem.Zeroed(spare, parts*n)
	err := core.Sweep(run, g, parts, func(part int, _ int32, arcs []core.Arc[K]) error {
		count(cursors[part*n:][:n], source, arcs)
		return nil
	})
	if err != nil {
		return err
	}
	x.Start, x.partial = mem.Resize(x.Start, n+1), false
	total := addUp(x.Start, cursors, source)
	if x.Arcs, err = core.ResizeIfFits(x.Arcs, int(total)); err != nil {
		return err
	}
	return core.Sweep(run, g, parts, func(part int, first int32, arcs []core.Arc[K]) error {
		scatter(x.Arcs, cursors[part*n:][:n], source, arcs, first, g.Order)
		return nil
	})
}

// count counts the arcs into each vertex, but for those from the source of its cheapest arc.
// Whatever cycle holds the vertex holds that source too.
//
//go:noinline
func count[K core.Key](counts, source []int32, arcs []core.Arc[K]) {
	source = source[:len(counts)]
	for i := range arcs {
		to := arcs[i].To
		counts[to] += int32(core.Bit(arcs[i].From != source[to]))
	}
}

// addUp turns counts into cursors, notes where each row starts, and returns their total length.
// No cycle can hold a finished vertex, whose source is None, so its row is empty.
func addUp(start, cursors, source []int32) (total int32) {
	n := len(source)
	for v, u := range source {
		start[v] = total
		for at := v; at < len(cursors) && u != core.None; at += n {
			cursors[at], total = total, total+cursors[at]
		}
	}
	start[n] = total
	return total
}

// scatter puts arcs in their rows. It first finds the places of a batch, so that they can be
// prefetched. Each arc is noted, and stays noted only if it belongs in a row, which takes no branch.
//
//go:noinline
func scatter[K core.Key](rows []core.Incoming[K], cursors, source []int32, arcs []core.Arc[K], first int32, order core.Order[K]) {
	source = source[:len(cursors)]
	var places, picked [batchSize]int32
	for lo := 0; lo < len(arcs); lo += batchSize {
		count := uint(0)
		for i := lo; i < min(lo+batchSize, len(arcs)); i++ {
			to := arcs[i].To
			u, at := source[to], cursors[to]
			belongs := core.Bit(arcs[i].From != u) & core.Bit(u != core.None)
			places[count%batchSize], picked[count%batchSize], cursors[to] = at, int32(i), at+int32(belongs)
			count += uint(belongs)
		}
		mem.PrefetchAll(rows, places[:count], 0)
		for j, i := range picked[:count] {
			rows[places[j]] = core.Incoming[K]{Key: order.Key(arcs[i].Weight), From: arcs[i].From, Arc: first + i}
		}
	}
}
