package auto

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// The positions of arcs are collected in rows of the buffer. A row has room for a
// task's worth, and for lookAhead more that may be looked at to prefetch.
const (
	bufferRows = 16
	lookAhead  = 32
)

// read adds the arcs into the unread vertices of the set at the head, whose vertices
// are numbered from first.
func (g *grower[K]) read(s *set[K], first int32) {
	vertices := g.unread[s.unread:]
	g.unread = g.unread[:s.unread]
	if g.sieve != nil {
		g.readKept(s, vertices, first)
		return
	}
	x, full, row := &g.index, 0, g.row(0)[:0]
	if !x.built {
		x.cover(g.run, vertices)
	}
	if len(vertices) > mem.Ahead/8 {
		x.foresee(vertices)
	}
	for i, v := range vertices {
		if i%mem.Ahead == 0 && i+mem.Ahead < len(vertices) {
			x.foresee(vertices[i+mem.Ahead:])
		}
		positions := x.into(v)
		for len(row)+len(positions) > g.rowSize {
			positions = positions[copy(row[len(row):g.rowSize], positions):]
			if full++; (full+1)*(g.rowSize+lookAhead) > len(g.buffer) {
				g.lookUpRows(s, full, first)
				full = 0
			}
			row = g.row(full)[:0]
		}
		row = append(row, positions...)
	}
	if full > 0 {
		g.lookUpRows(s, full, first)
	}
	if len(row) > 0 {
		g.lookUp(s, row, first)
	}
}

func (g *grower[K]) row(i int) []int32 { return g.buffer[i*(g.rowSize+lookAhead):][:g.rowSize] }

// lookUpRows is lookUp for some full rows, in parallel. Each gets a copy of the grower
// and the set, with a stretch of the stacks to itself. The gaps are closed afterwards.
func (g *grower[K]) lookUpRows(s *set[K], rows int, first int32) {
	size := g.rowSize
	g.arcs, g.tight = reserve(g.run.Slab, g.arcs, rows*size), reserve(g.run.Slab, g.tight, rows*size)
	type result struct {
		arcs  []core.Incoming[K]
		tight []tightArc
		exit  core.Incoming[K]
	}
	results, before := make([]result, rows), *s
	g.run.Do(rows, func(_, i int) {
		own, set := *g, before
		own.arcs, own.tight = stretch(g.arcs, i, size), stretch(g.tight, i, size)
		own.lookUp(&set, g.row(i), first)
		results[i] = result{own.arcs, own.tight, set.exit}
	})
	for _, r := range results {
		g.arcs, g.tight = append(g.arcs, r.arcs...), append(g.tight, r.tight...)
		s.offerExit(r.exit.Key, r.exit.From, r.exit.Arc)
	}
	g.work += int64(rows * size)
}

// stretch returns the i-th room of the given size beyond the end of a stack, as an empty stack.
func stretch[T any](stack []T, i, size int) []T {
	lo := len(stack) + i*size
	return stack[lo : lo : lo+size]
}

// lookUp admits the arcs at some positions.
func (g *grower[K]) lookUp(s *set[K], positions []int32, first int32) {
	g.arcs, g.tight = reserve(g.run.Slab, g.arcs, len(positions)), reserve(g.run.Slab, g.tight, len(positions))
	if g.work += int64(len(positions)); g.lookUpFast(s, positions, first) {
		return
	}
	graph, arcs := g.index.level.graph, g.arcs[len(g.arcs):][:len(positions)]
	for i, position := range positions {
		a := graph.Arc(position)
		arcs[i] = core.Incoming[K]{Key: graph.Key(a.Weight) - g.nodes[a.To].Cost, From: a.From, Arc: position}
	}
	g.sort(s, arcs, 0, first)
}

// readKept is read for the arcs that the sieve has kept. The dearest of them bounds
// those that it dropped.
func (g *grower[K]) readKept(s *set[K], vertices []int32, first int32) {
	for _, v := range vertices {
		arcs, all := g.sieve.into(v)
		paid := g.nodes[v].Cost
		if !all {
			s.offerExit(arcs[len(arcs)-1].Key-paid, stalled, core.None)
		}
		g.arcs = reserve(g.run.Slab, g.arcs, len(arcs))
		g.admit(s, arcs, paid, first)
	}
}

// foresee prefetches what it takes to extend the path by the top of a heap, which is
// likely to be chosen next, and the start of that for its children. Most tops were
// children before, so their start has arrived.
func (g *grower[K]) foresee(heap []core.Incoming[K]) {
	if mem.Cached(g.nodes) || len(heap) == 0 || !g.index.built || g.sieve != nil {
		return
	}
	var next [1 + arity]int32
	for i := range next {
		next[i] = heap[min(i, len(heap)-1)].From
	}
	start := [...]int32{g.index.start[next[0]]}
	next[0] = g.source[next[0]]
	mem.PrefetchAll(g.index.arcs, start[:], 0)
	mem.PrefetchAll(g.visit, next[:], 0)
	mem.PrefetchAll(g.source, next[:], 0)
	mem.PrefetchAll(g.index.start, next[:], 0)
	mem.PrefetchAll(g.nodes, next[:], 0)
}

// foreseeTight prefetches what it takes to extend the path by the next tight arcs: their
// sources, and the vertices that those have chosen arcs from.
func (g *grower[K]) foreseeTight() {
	if mem.Cached(g.nodes) {
		return
	}
	var room [2 * mem.Ahead]int32
	next, later := g.tight[len(g.tight)-mem.Ahead:], g.tight[max(0, len(g.tight)-2*mem.Ahead):len(g.tight)-mem.Ahead]
	for i, a := range next {
		room[i] = g.source[a.from]
	}
	for i, a := range later {
		room[mem.Ahead+i] = a.from
	}
	mem.PrefetchAll(g.visit, room[:], 0)
	mem.PrefetchAll(g.source, room[:], 0)
}
