package auto

import (
	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
)

// bufferSize is how many arcs are looked up together.
const bufferSize = 512

// read adds the arcs into the unread vertices of the set at the head, whose vertices
// are numbered from first.
func (g *grower[K]) read(s *set[K], first int32) {
	vertices := g.unread[s.unread:]
	g.unread = g.unread[:s.unread]
	if g.sieve != nil {
		g.readKept(s, vertices, first)
		return
	}
	// The buffer is filled with arc indices, each with what its target has paid.
	x, buffer, used := &g.index, g.buffer, 0
	x.cover(g.run, vertices)
	for i, v := range vertices {
		if i%mem.Ahead == 0 && len(vertices) > mem.Ahead {
			mem.Prefetch(g.nodes, vertices, i+mem.Ahead, 0)
			x.foresee(vertices[i:])
		}
		paid := g.nodes[v].Cost
		for _, index := range x.into(v) {
			if used == len(buffer) {
				g.lookUp(s, buffer, first)
				used = 0
			}
			buffer[used] = core.Incoming[K]{Key: paid, Arc: index}
			used++
		}
	}
	g.lookUp(s, buffer[:used], first)
}

// lookUp completes the arcs in the buffer, and admits them.
func (g *grower[K]) lookUp(s *set[K], buffer []core.Incoming[K], first int32) {
	graph := g.index.level.graph
	if len(buffer) > mem.Ahead/2 { // the processor overlaps fewer misses by itself
		mem.PrefetchAll(graph.Arcs, buffer, core.IndexOffset)
	}
	for i, order := 0, graph.Order; i < len(buffer); i++ {
		a := graph.Arc(buffer[i].Arc)
		buffer[i].Key, buffer[i].From = order.Key(a.Weight)-buffer[i].Key, a.From
	}
	if len(buffer) > mem.Ahead/2 {
		mem.PrefetchAll(g.visit, buffer, core.FromOffset)
	}
	g.arcs = reserve(g.run.Slab, g.arcs, len(buffer))
	g.admit(s, buffer, 0, first)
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

// foresee prefetches what it takes to extend the path by the sources of the arcs.
func (g *grower[K]) foresee(arcs []core.Incoming[K]) {
	if mem.Cached(g.visit) {
		return
	}
	mem.PrefetchAll(g.visit, arcs, core.FromOffset)
	mem.PrefetchAll(g.source, arcs, core.FromOffset)
	mem.PrefetchAll(g.index.start, arcs, core.FromOffset)
	mem.PrefetchAll(g.nodes, arcs, core.FromOffset)
}
