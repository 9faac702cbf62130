package auto

import (
	"errors"
	"fmt"
	"unsafe"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/room"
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

// begin prepares for growing paths from the given vertices, or from all. Building the index may
// use spare as scratch.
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
	x.Start, x.partial = core.Room(run, x.Start, n+1), false
	total := addUp(x.Start, cursors, source)
	size := int(total) + parts*sinkSize
	if need := int64(size) * int64(unsafe.Sizeof(x.Arcs[0])); size > cap(x.Arcs) && !room.Fits(need) {
		return fmt.Errorf("%w: contracting it takes another %d MiB of memory", core.ErrTooLarge, need>>20)
	}
	x.Arcs = core.Room(run, x.Arcs, size)
	return core.Sweep(run, g, parts, func(part int, first int32, arcs []core.Arc[K]) error {
		scatter(x.Arcs, total+int32((part+1)*sinkSize-1), cursors[part*n:][:n], source, arcs, first, g.Order)
		return nil
	})
}

// sinkSize keeps the sinks of two parts in different cache lines.
const sinkSize = 8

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

// scatter puts arcs in their rows. Those that count has left out it writes to the sink, a place
// beyond all rows, which is cheaper than a branch.
//
//go:noinline
func scatter[K core.Key](rows []core.Incoming[K], sink int32, cursors, source []int32, arcs []core.Arc[K], index int32, order core.Order[K]) {
	source = source[:len(cursors)]
	for i := range arcs {
		a := &arcs[i]
		if u := source[a.To]; u != core.None {
			at := cursors[a.To]
			cursors[a.To] = at + int32(core.Bit(a.From != u))
			if a.From == u {
				at = sink
			}
			rows[at] = core.Incoming[K]{Key: order.Key(a.Weight), From: a.From, Arc: index}
		}
		index++
	}
}
