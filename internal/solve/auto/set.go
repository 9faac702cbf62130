package auto

import (
	"math"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// smallSet is the most arcs that are searched one by one. A larger set gets a queue.
const smallSet = 64

// A set is a cycle on the growth path, with the arcs into it. Most sets are small: their arcs lie
// on the stack, from lo to the lo of the next set. So the members of a new cycle have theirs side
// by side already.
type set[K core.Key] struct {
	node       int32
	first, end int32 // its vertices have the numbers from first to end-1
	singles    int32 // how many single vertices come before it on the path
	lo, unread int   // where its parts of the stack and of the unread vertices start

	queue *queue[K] // nil while it is small
	paid  K         // an arc's reduced cost is its Key less this; integers may wrap round
	bound uint64    // see siftArcs
	slack K         // how much it may pay before it stalls, if the grower has slack
}

// openSet adds an empty set after the head of the path.
func (g *grower[K]) openSet() {
	g.sets = append(g.sets, set[K]{})
	s := &g.sets[len(g.sets)-1]
	s.first, s.singles, s.lo, s.unread = g.next, int32(len(g.singles)), len(g.stack), len(g.unread)
	s.bound, s.slack = math.MaxUint64, core.Top[K]()
	if core.IsFloat[K]() {
		s.bound = math.Float64bits(math.MaxFloat64) // below the key of a missing arc
	}
}

// merge joins the last few sets into the first of them. The largest queue takes in all else, so an
// arc moves to another queue O(log m) times.
func (g *grower[K]) merge(sets []set[K]) {
	s, largest := &sets[0], &sets[0]
	for i := 1; i < len(sets); i++ {
		if q := sets[i].queue; q != nil && (largest.queue == nil || q.size > largest.queue.size) {
			largest = &sets[i]
		}
		s.slack = min(s.slack, sets[i].slack)
	}
	paid, end := largest.paid, len(g.stack)
	for i := len(sets) - 1; i >= 0; i-- {
		if member := &sets[i]; member != largest {
			arcs := g.stack[member.lo:end]
			for j := range arcs {
				arcs[j].Key = moved(arcs[j].Key, member.paid, paid)
			}
		}
		end = sets[i].lo
	}
	if largest.queue == nil {
		return
	}
	s.queue, largest.queue = largest.queue, s.queue
	s.paid, largest.paid = largest.paid, s.paid
	s.bound = largest.bound
	for _, other := range sets[1:] {
		if other.queue != nil {
			g.absorb(s, other.queue, other.paid)
		}
	}
}

// moved returns the key that an arc gets as it moves from a node that has paid so much to another.
func moved[K core.Key](key, from, to K) K { return key - from + to }

// takeIn makes single vertices members of the set at the head. While that is small, their rows go on
// the stack at once. A large set leaves them unread for now.
//
// While rows are gathered, every set counts as small. Sifting prefers an exit to an equally cheap arc that
// would extend the path, and so cost another pass. There are too few cycles then for it to take long.
func (g *grower[K]) takeIn(s *set[K], vertices []int32) {
	small := g.small
	if g.index.partial {
		small = math.MaxInt
	}
	for _, v := range vertices {
		node := &g.nodes[v]
		node.Cycle = s.node
		if g.slack != nil {
			s.slack = min(s.slack, g.slack[v])
		}
		if s.queue == nil {
			if row := g.index.Into(v); len(g.stack)-s.lo+len(row) <= small {
				g.push(row, node.Cost, s.paid)
				continue
			}
			s.queue = g.newQueue()
		}
		g.unread = append(g.unread, v)
	}
	if s.queue == nil && len(g.stack)-s.lo > small {
		s.queue = g.newQueue()
	}
}

// push puts arcs on the stack, as they move from a node that has paid so much to another.
func (g *grower[K]) push(arcs []core.Incoming[K], from, to K) {
	end := len(g.stack)
	if cap(g.stack)-end < len(arcs) {
		g.stack = slices.Grow(g.stack, len(arcs))
	}
	g.stack = g.stack[:end+len(arcs)]
	out := g.stack[end:][:len(arcs)]
	for i, a := range arcs {
		out[i] = core.Incoming[K]{Key: moved(a.Key, from, to), From: a.From, Arc: a.Arc}
	}
}

// sift drops from the stack those arcs of the set at the head that it can never choose. It returns
// the position of the cheapest that remains, or the end of the stack.
func (g *grower[K]) sift(s *set[K]) (at int) {
	var base uint64
	if !core.IsFloat[K]() {
		base = uint64(s.paid)
	}
	arcs, kept := mem.View[core.Incoming[uint64]](g.stack[s.lo:]), 0
	g.work += int64(len(arcs))
	kept, at, s.bound = siftArcsFast(arcs, g.visit, base, s.bound, s.first, g.lastExit)
	g.stack = g.stack[:s.lo+kept]
	return s.lo + at
}

// siftArcs moves to the front the arcs that are no self-loops of a set whose vertices are numbered
// from first, and no dearer than an exit. It returns how many those are, and the position of the
// cheapest: among equals the last exit, or else the first.
//
// It compares ranks, which are the bits of a key less base. For integers that is the reduced cost.
// The keys of floats are never negative, so their bits are in order. The bound is the rank of an
// exit that the set has; ranks only fall as it pays, so an old bound still holds.
func siftArcs(arcs []core.Incoming[uint64], visit []int32, base, bound uint64, first, lastExit int32) (kept, at int, newBound uint64) {
	least := uint64(math.MaxUint64)
	for _, a := range arcs {
		number, rank := visit[a.From], a.Key-base
		if number >= first || rank > bound {
			continue
		}
		isExit := number != unvisited && number <= lastExit
		if isExit {
			bound = rank
		}
		if rank < least || rank == least && isExit {
			at, least = kept, rank
		}
		arcs[kept] = a
		kept++
	}
	return kept, at, bound
}
