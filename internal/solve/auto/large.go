package auto

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// A large set has its arcs in three places: in the rows of its unread vertices, on the stack, and
// in its queue. They move in that order, a batch at a time.
const batchSize = 256

// pop pays for the cheapest arc of the large set at the head, and returns its source and index.
//
// Rows are read only once the set has no tight arc left, one of reduced cost zero. Until then it pays
// nothing, so their costs do not change. Where weights tie, it thus reads many rows at once, whose
// cache misses overlap, and more of their arcs are self-loops by then.
func (g *grower[K]) pop(s *set[K]) (from, arc int32) {
	q := s.queue
	for {
		for tight := q.buckets[0]; len(tight) > 0; {
			a := tight[len(tight)-1]
			tight = tight[:len(tight)-1]
			q.buckets[0] = q.buckets[0][:len(tight)]
			if g.visit[a.From] < s.first {
				return a.From, a.Arc
			}
		}
		if len(g.unread) > s.unread || len(g.stack) > s.lo {
			g.read(s)
		} else if !g.advance(s) {
			return core.None, core.None
		}
	}
}

// read moves all arcs of the large set at the head into its queue.
func (g *grower[K]) read(s *set[K]) {
	vertices := g.unread[s.unread:]
	g.unread = g.unread[:s.unread]
	for i, v := range vertices {
		if i%mem.Ahead == 0 && len(vertices)-i > 2 {
			g.foreseeRows(vertices[i:])
		}
		g.pour(s, g.index.Into(v), g.nodes[v].Cost)
	}
	g.enqueue(s)
}

// pour pushes arcs from a node that has paid so much, and enqueues each full batch.
func (g *grower[K]) pour(s *set[K], arcs []core.Incoming[K], paid K) {
	for len(arcs) > 0 {
		size := min(len(arcs), batchSize)
		g.push(arcs[:size], paid, s.paid)
		arcs = arcs[size:]
		if len(g.stack)-s.lo >= batchSize {
			g.enqueue(s)
		}
	}
}

// enqueue moves the arcs of the large set at the head from the stack into its queue.
func (g *grower[K]) enqueue(s *set[K]) {
	mem.PrefetchAll(g.visit, g.stack[s.lo:], core.FromOffset)
	g.sift(s)
	s.queue.size += len(g.stack) - s.lo
	s.queue.place(g.stack[s.lo:], s.paid)
	g.stack = g.stack[:s.lo]
}

// absorb moves the arcs of another set's queue to the large set at the head, and releases that queue.
func (g *grower[K]) absorb(s *set[K], other *queue[K], paid K) {
	for b := 0; b != core.None; b = other.takeLowest() {
		g.pour(s, other.buckets[b], paid)
		other.buckets[b] = other.buckets[b][:0]
	}
	g.release(other)
}

// advance pays for the cheapest arc of a large set without tight arcs, which makes that arc tight.
// It reports false if there is none.
func (g *grower[K]) advance(s *set[K]) bool {
	q := s.queue
	for b := q.takeLowest(); b != core.None; b = q.takeLowest() {
		g.work += int64(len(q.buckets[b]))
		arcs, least := dropLoops(q.buckets[b], g.visit, s.first)
		q.buckets[b] = q.buckets[b][:0]
		if len(arcs) > 0 {
			s.paid = least
			q.place(arcs, least)
			return true
		}
	}
	return false
}

// dropLoops keeps the arcs from vertices numbered below first, and returns their least key.
func dropLoops[K core.Key](arcs []core.Incoming[K], visit []int32, first int32) (kept []core.Incoming[K], least K) {
	count, lowest := 0, ^uint64(0)
	for _, a := range arcs {
		keep := core.Bit(visit[a.From] < first)
		arcs[count] = a
		count += keep
		lowest = min(lowest, core.Ordinal(a.Key)|uint64(keep-1)) // all ones for a self-loop
	}
	return arcs[:count], core.KeyOf[K](lowest)
}

func (g *grower[K]) newQueue() *queue[K] {
	g.queued = true
	if len(g.spare) == 0 {
		return new(queue[K])
	}
	q := g.spare[len(g.spare)-1]
	g.spare = g.spare[:len(g.spare)-1]
	return q
}

// release empties a queue, if there is one, and keeps it for another set.
func (g *grower[K]) release(q *queue[K]) {
	if q != nil {
		q.empty()
		g.spare = append(g.spare, q)
	}
}

// foreseeRows prefetches the rows of the next few vertices, and where those of the few after them start.
// The processor foresees the rest of a long row by itself.
func (g *grower[K]) foreseeRows(vertices []int32) {
	const perLine, mostLines = 4, 8
	var room [mostLines * mem.Ahead]int32
	lines := room[:0]
	for _, v := range vertices[:min(len(vertices), mem.Ahead)] {
		start := g.index.Start[v]
		for at := start &^ (perLine - 1); at < min(g.index.Start[v+1], start+(mostLines-1)*perLine); at += perLine {
			lines = append(lines, at)
		}
	}
	mem.PrefetchAll(g.index.Arcs, lines, 0)
	mem.Prefetch(g.index.Start, vertices, mem.Ahead, 0)
	mem.Prefetch(g.nodes, vertices, mem.Ahead, 0)
}
