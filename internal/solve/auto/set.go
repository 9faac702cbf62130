package auto

import (
	"math"

	"github.com/arbor/arbor/internal/solve/core"
)

// stalled stands for the source of arcs that the sieve dropped.
const stalled = -2

// A set describes the arcs into a cycle on the growth path. It owns the stack of
// arcs from base up to the base of the next set. After a gap, they start at lo:
// first a heap of the near arcs, which cost at most pivot, then the far ones in no
// order, and then those that have come since the set last had to choose.
type set[K core.Key] struct {
	offset K // an arc's reduced cost is its Key less this
	// exit is the cheapest way to end the path, with its reduced cost as Key: an
	// arc from an earlier path, or the bound on the arcs that the sieve dropped.
	// No dearer arc can ever be chosen, so none is kept.
	exit         core.Incoming[K]
	base, lo     int
	near, placed int // how many are near, and how many near or far
	pivot        K
	loops        int32 // self-loops popped since the last purge
	tight        int32 // where its tight arcs start
	unread       int32 // and where its unread vertices do
}

func newSet[K core.Key](arcs, tight, unread int) set[K] {
	s := set[K]{base: arcs, lo: arcs, tight: int32(tight), unread: int32(unread)}
	s.exit = core.Incoming[K]{Key: core.Top[K](), From: core.None, Arc: core.None}
	if largest := math.MaxFloat64; core.IsFloat[K]() {
		s.exit.Key = K(largest) // below the key of a missing arc
	}
	return s
}

// offerExit makes an arc or a stall the exit if it is cheaper. An arc wins ties.
func (s *set[K]) offerExit(cost K, from, arc int32) {
	if cost < s.exit.Key || cost == s.exit.Key && s.exit.Arc == core.None && from != core.None {
		s.exit = core.Incoming[K]{Key: cost, From: from, Arc: arc}
	}
}

// pay makes all arcs cheaper by the reduced cost of the one with this key.
func (s *set[K]) pay(key K) {
	if s.exit.From != core.None {
		s.exit.Key -= key - s.offset
	}
	s.offset = key
}

// admit adds arcs, whose keys exceed their reduced costs by offset, to the set
// at the head, whose vertices are numbered from first. The stack must have room
// for them. They may lie on it, beyond its end.
func (g *grower[K]) admit(s *set[K], arcs []core.Incoming[K], offset K, first int32) {
	const most = 256 // at a time, so that the room for tight arcs stays small
	g.work += int64(len(arcs))
	for len(arcs) > 0 {
		some := arcs[:min(len(arcs), most)]
		g.tight, arcs = reserve(g.run.Slab, g.tight, len(some)), arcs[len(some):]
		if !g.sortFast(s, some, offset, first) {
			g.sort(s, some, offset, first)
		}
	}
}

// sort gives each arc one of four fates: it is dropped, becomes the exit, is tight, or
// goes on the stack. Which cannot be predicted, so each is stored in both lists, and
// then counted or not.
func (g *grower[K]) sort(s *set[K], arcs []core.Incoming[K], offset K, first int32) {
	end, tightEnd, visit, earlier := len(g.arcs), len(g.tight), g.visit, uint32(g.base-finished)
	stack, tight := g.arcs[:end+len(arcs)], g.tight[:tightEnd+len(arcs)]
	for _, a := range arcs {
		cost, number := a.Key-offset, visit[a.From]
		useful := flag(cost <= s.exit.Key) & flag(number < first)
		exits := flag(uint32(number-finished) < earlier)
		if useful&exits != 0 {
			s.offerExit(cost, a.From, a.Arc)
			continue
		}
		stack[end], tight[tightEnd] = core.Incoming[K]{Key: cost + s.offset, From: a.From, Arc: a.Arc}, tightArc{a.From, a.Arc}
		isTight := flag(cost == 0)
		end, tightEnd = end+useful&^isTight, tightEnd+useful&isTight
	}
	g.arcs, g.tight = stack[:end], tight[:tightEnd]
}

// merge joins the sets from lowest up into one, smaller into larger. Their tight
// arcs and unread vertices are joined already.
func (g *grower[K]) merge(lowest int, first int32) {
	sets, top := g.sets[lowest:], len(g.arcs)
	arcsOf := func(i int) []core.Incoming[K] {
		if i+1 < len(sets) {
			return g.arcs[sets[i].lo:sets[i+1].base]
		}
		return g.arcs[sets[i].lo:top]
	}
	largest := 0
	for i := 1; i < len(sets); i++ {
		if len(arcsOf(i)) > len(arcsOf(largest)) {
			largest = i
		}
	}
	s := sets[largest]
	s.base, s.tight, s.unread = sets[0].base, sets[0].tight, sets[0].unread
	for i := range sets {
		s.offerExit(sets[i].exit.Key, sets[i].exit.From, sets[i].exit.Arc)
	}
	// The sets above the largest move down, then those below it move to the top.
	g.arcs = g.arcs[:s.lo+len(arcsOf(largest))]
	for i := largest + 1; i < len(sets); i++ {
		g.admit(&s, arcsOf(i), sets[i].offset, first)
	}
	for i := range largest {
		g.arcs = reserve(g.run.Slab, g.arcs, len(arcsOf(i)))
		g.admit(&s, arcsOf(i), sets[i].offset, first)
	}
	if size := len(g.arcs) - s.lo; s.lo-s.base > size {
		copy(g.arcs[s.base:], g.arcs[s.lo:])
		g.arcs, s.lo = g.arcs[:s.base+size], s.base
	}
	g.sets = g.sets[:lowest+1]
	g.sets[lowest] = s
}
