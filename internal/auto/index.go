package auto

import (
	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
	"github.com/arbor/arbor/internal/par"
)

// An index lists the arcs into each unfinished vertex, in input order. It holds
// only their indices, a quarter of their size, since the arcs into a vertex are
// not looked at unless it is contracted.
type index[K core.Key] struct {
	n, parts int
	// cursors has a row for each part of the arcs. An entry is first the number
	// of the part's arcs into a vertex, and then where the next one goes.
	cursors []int32
	start   []int32 // by vertex, and one more
	arcs    []int32
	memory  []int32 // the sinks, and then arcs
}

// sinkSize keeps the sinks of two parts in different cache lines.
const sinkSize = 32

func (x *index[K]) reset(n, parts int) {
	x.n, x.parts, x.cursors = n, parts, mem.Resize(x.cursors, n*parts)
}

func (x *index[K]) counts(part int) []int32 { return x.cursors[part*x.n : (part+1)*x.n] }

// build is the second half of a counting sort. The arcs into vertices that visit,
// unless nil, marks as finished go to a sink: a negative position, which is
// cheaper than a branch.
func (x *index[K]) build(j *job[K], visit []int32) error {
	x.start = mem.Share(mem.Resize(x.start, x.n+1), j.run.Threads)
	total := int32(0)
	for v := range x.n {
		x.start[v] = total
		for part := range x.parts {
			cursor := &x.cursors[part*x.n+v]
			if visit != nil && visit[v] == finished {
				*cursor = int32(-(part + 1) * sinkSize)
			} else {
				*cursor, total = total, total+*cursor
			}
		}
	}
	x.start[x.n] = total
	sinks := x.parts * sinkSize
	x.memory = mem.Resize(x.memory, sinks+int(total))
	par.Do(x.parts, x.parts, func(_, part int) {
		for first, arcs := range j.batches(x.parts, part) {
			scatter(x.memory, sinks, x.counts(part), arcs, first)
		}
	})
	x.arcs = x.memory[sinks:]
	return j.run.Context.Err()
}

func scatter[K core.Key](all []int32, sinks int, cursors []int32, arcs []core.Arc[K], first int32) {
	for i, a := range arcs {
		if i%mem.Ahead == 0 {
			mem.Prefetch(cursors, arcs, i+mem.Ahead, core.ToOffset)
		}
		if a.From != a.To {
			at := cursors[a.To]
			all[sinks+int(at)] = first + int32(i)
			cursors[a.To] = at + 1 + at>>31
		}
	}
}

// fetch looks up the arcs with the given indices.
func fetch[K core.Key](arcs []core.Incoming[K], g *core.Graph[K], indices []int32) {
	order := g.Order
	for i, index := range indices {
		if i%mem.Ahead == 4 { // the processor overlaps the first few misses by itself
			if i < mem.Ahead {
				mem.Prefetch(g.Arcs, indices, i, 0)
			}
			mem.Prefetch(g.Arcs, indices, i+mem.Ahead, 0)
		}
		a := g.Arc(index)
		arcs[i] = core.Incoming[K]{Key: order.Key(a.Weight), From: a.From, Arc: index}
	}
}
