package auto

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// An index lists the arcs into each unfinished vertex, in input order and without
// self-loops. It holds only their positions, a quarter of their size, since the arcs into a vertex are
// not looked at unless it is contracted.
//
// Building it costs more than all else where only a few cycles form. There it is put
// off, and the arcs into their vertices are gathered instead (gather.go).
type index[K core.Key] struct {
	level *level[K]
	visit []int32 // the grower's, for its marks of finished vertices
	built bool
	few   gathered

	start []int32 // by vertex, and one more: where its positions start
	arcs  []int32
	// cursors has a row for each part of the arcs. An entry is first the number
	// of the part's arcs into a vertex, and then where the next one goes.
	cursors []int32
	memory  []int32 // the sinks, and then arcs
}

// begin prepares for growing paths from the cycles through some vertices.
func (x *index[K]) begin(run *core.Run, l *level[K], starts, visit []int32) {
	x.level, x.visit, x.built = l, visit, false
	if vertices := x.few.begin(run, l.source, starts, visit); vertices == nil {
		x.build(run)
	} else {
		x.cover(run, vertices)
	}
}

// cover makes sure that into can answer for the vertices.
func (x *index[K]) cover(run *core.Run, vertices []int32) {
	if !x.built && !gather(run, &x.few, x.level, vertices) {
		x.build(run)
	}
}

// into returns the positions of the arcs into a vertex.
func (x *index[K]) into(v int32) []int32 {
	if x.built {
		return x.arcs[x.start[v]:x.start[v+1]]
	}
	return x.few.into[v]
}

// foresee prefetches the positions for the next few vertices. It also prefetches where
// those of the few after them start, which the next call will need.
func (x *index[K]) foresee(vertices []int32) {
	if !x.built {
		return
	}
	const perLine = 16
	var lines [3 * mem.Ahead]int32
	for i, v := range vertices[:min(len(vertices), mem.Ahead)] {
		first, last := x.start[v], x.start[v+1]-1
		lines[3*i], lines[3*i+1], lines[3*i+2] = first, min(first+perLine, last), min(first+2*perLine, last)
	}
	mem.PrefetchAll(x.arcs, lines[:3*min(len(vertices), mem.Ahead)], 0)
	mem.Prefetch(x.start, vertices, mem.Ahead, 0)
}

// sinkSize keeps the sinks of two parts in different cache lines.
const sinkSize = 32

// build is a counting sort. The arcs into finished vertices go to a sink: a negative
// position, which is cheaper than a branch.
func (x *index[K]) build(run *core.Run) {
	run.Took(core.Index)
	l, n := x.level, len(x.visit)
	parts := min(len(l.spans), tablesFor(run, n, 4*l.arcs())) // a cursor is a quarter of an offer
	x.cursors, x.start = mem.CutZeroed(run.Slab, x.cursors, n*parts), core.Cut(run, x.start, n+1)
	core.Populate(run, x.cursors)
	run.Do(parts, func(_, part int) {
		for _, arcs := range l.batches(run, l.part(parts, part)) {
			countTargets(x.cursors[part*n:][:n], arcs)
		}
	})
	sinks := parts * sinkSize
	if run.Context.Err() != nil { // the counts were cut short, and the grower will soon notice
		x.built = true
		clear(x.start)
		return
	}
	x.memory = core.Cut(run, x.memory, sinks+int(x.placeCursors(parts)))
	run.Do(parts, func(_, part int) {
		for first, arcs := range l.batches(run, l.part(parts, part)) {
			scatter(x.memory, sinks, x.cursors[part*n:][:n], arcs, first)
		}
	})
	if x.arcs, x.built = x.memory[sinks:], true; run.Context.Err() != nil {
		clear(x.start) // likewise
	}
}

func countTargets[K core.Key](counts []int32, arcs []core.Arc[K]) {
	if countTargetsFast(counts, arcs) {
		return
	}
	for _, a := range arcs {
		counts[a.To] += int32(flag(a.From != a.To))
	}
}

// placeCursors turns the counts into positions, and returns their total.
func (x *index[K]) placeCursors(parts int) (total int32) {
	n, cursors, start := len(x.visit), x.cursors, x.start
	for v, mark := range x.visit {
		start[v] = total
		sunk := -int32(flag(mark == finished))
		for part := range parts {
			count, sink := cursors[part*n+v], int32(-(part+1)*sinkSize)
			cursors[part*n+v], total = total&^sunk|sink&sunk, total+count&^sunk
		}
	}
	start[n] = total
	return total
}

func scatter[K core.Key](all []int32, sinks int, cursors []int32, arcs []core.Arc[K], first int32) {
	if scatterFast(all, sinks, cursors, arcs, first) {
		return
	}
	for i, a := range arcs {
		if at := cursors[a.To]; a.From != a.To {
			all[sinks+int(at)], cursors[a.To] = first+int32(i), at+1+at>>31
		}
	}
}
