package auto

import (
	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
)

// A supply is where a grower gets the arcs into a vertex: the cheapest few from a
// sieve, or else all of them, fetched already or by their indices.
type supply[K core.Key] struct {
	sieve *sieve[K]

	start   []int32 // by vertex: where its arcs start in fetched or indices
	fetched []core.Incoming[K]
	indices []int32
	job     *job[K]

	last      int32 // the index of the arc that was last fetched
	jumps     int   // how often the next lay far from it
	scattered bool  // whether that was often
}

// load adds the arcs into a vertex to the set at the head.
func (g *grower[K]) load(s *set[K], v, first int32) {
	paid := g.nodes[v].Cost
	if g.sieve != nil {
		arcs, all := g.sieve.into(v)
		if !all {
			s.offerExit(arcs[len(arcs)-1].Key-paid, stalled, core.None)
		}
		g.arcs = reserve(g.arcs, len(arcs))
		g.admit(s, arcs, paid, first)
		return
	}
	lo, hi := int(g.start[v]), int(g.start[v+1])
	if hi-lo == 1 {
		g.work++
		return // the arc that it chose, which is now a self-loop
	}
	g.arcs = reserve(g.arcs, hi-lo)
	if g.fetched != nil {
		if g.scattered {
			g.foresee(g.fetched[lo:hi])
		}
		g.admit(s, g.fetched[lo:hi], paid, first)
		return
	}
	for at := lo; at < hi; at += len(g.buffer) {
		arcs := g.buffer[:min(hi-at, len(g.buffer))]
		fetch(arcs, g.job.graph, g.indices[at:][:len(arcs)])
		g.admit(s, arcs, paid, first)
	}
	g.noteJump(g.indices[lo])
}

// noteJump watches how the path moves through the input. If it keeps jumping, and
// vertices have few arcs, it waits for memory at each of them. It is then cheaper
// to fetch the arcs of all vertices at once, in parallel. No choice changes.
func (g *grower[K]) noteJump(index int32) {
	const (
		far           = 64 // arcs
		share         = 64 // a jump costs about as much as fetching for this many vertices
		fewArcs       = 8
		leastVertices = 1 << 15 // smaller graphs stay in the cache
	)
	g.jumps += flag(uint32(index-g.last+far) > 2*far)
	g.last = index
	n, j := len(g.visit), g.job
	if g.jumps > n/share && j.graph.Len()/fewArcs <= n && (n >= leastVertices || j.steer.Grain > 0) {
		g.all = mem.Resize(g.all, len(g.indices))
		j.over(len(g.all), func(lo, hi int) { fetch(g.all[lo:hi], j.graph, g.indices[lo:hi]) })
		g.fetched, g.scattered = g.all, true
	}
}

// foresee prefetches what it takes to extend the path by the sources of the arcs.
func (g *grower[K]) foresee(arcs []core.Incoming[K]) {
	mem.Prefetch(g.source, arcs, 0, core.FromOffset)
	mem.Prefetch(g.start, arcs, 0, core.FromOffset)
	mem.Prefetch(g.nodes, arcs, 0, core.FromOffset)
}
