package auto

import (
	"errors"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// An index has a row for each vertex: the arcs into it that a cycle could still choose, in input
// order. Building it costs more than all else where only a few cycles form. There it is put off,
// and their rows are gathered instead (gather.go).
//
// The rows hold copies of the arcs, since looking each one up would be a cache miss. But a small graph
// stays in the cache, and its time goes to fresh memory. Its rows list only the arcs' indices.
type index[K core.Key] struct {
	start   []int32 // by vertex, and one more: where its row starts in one of the next two
	copies  []core.Incoming[K]
	indices []int32
	listed  *core.Graph[K] // the graph that the indices are of, or nil if the rows hold copies

	partial bool     // whether only the wanted vertices have their rows
	wanted  []uint64 // a bit for each vertex
	passes  int      // that gathering has made
}

// mostListed is the size of a graph, in bytes, up to which rows list indices.
const mostListed = 8 << 20

// fetch fills arcs from the rows, from a place on. They move from a node that has paid so much to another.
func (x *index[K]) fetch(arcs []core.Incoming[K], place int32, from, to K) {
	if x.listed == nil {
		move(arcs, x.copies[place:], from, to)
		return
	}
	all, order := x.listed.Arcs, x.listed.Order
	for i, index := range x.indices[place:][:len(arcs)] {
		arcs[i] = core.Incoming[K]{Key: moved(order.Key(all[index].Weight), from, to), From: all[index].From, Arc: index}
	}
}

// begin prepares for growing paths from the given vertices. Building the index may use
// spare as scratch.
func (x *index[K]) begin(run *core.Run, g *core.Graph[K], source, starts, spare []int32) error {
	vertices := cycleVertices(run, source, starts)
	if vertices == nil {
		return x.build(run, g, source, spare)
	}
	x.partial, x.listed, x.wanted, x.passes = true, nil, mem.Zeroed(x.wanted, g.N/64+1), 0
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
	x.start, x.partial, x.listed = core.Room(run, x.start, n+1), false, nil
	total := addUp(x.start, cursors, source)
	if !g.Dense && g.Bytes() <= int64(run.Threshold(mostListed)) {
		x.listed, x.indices = g, core.Room(run, x.indices, int(total))
	} else if x.copies, err = core.RoomIfFits(run, x.copies, int(total)); err != nil {
		return err
	}
	return core.Sweep(run, g, parts, func(part int, first int32, arcs []core.Arc[K]) error {
		x.scatter(cursors[part*n:][:n], source, arcs, first, g.Order)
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
func (x *index[K]) scatter(cursors, source []int32, arcs []core.Arc[K], first int32, order core.Order[K]) {
	source = source[:len(cursors)]
	copies, indices := x.copies, x.indices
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
		if x.listed != nil {
			for j, i := range picked[:count] {
				indices[places[j]] = first + i
			}
			continue
		}
		mem.PrefetchAll(copies, places[:count], 0)
		for j, i := range picked[:count] {
			copies[places[j]] = core.Incoming[K]{Key: order.Key(arcs[i].Weight), From: arcs[i].From, Arc: first + i}
		}
	}
}
