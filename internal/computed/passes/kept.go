package passes

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/room"
)

// kept is the list of arcs that the engine solves.
type kept[K core.Key] struct {
	arcs   []core.Arc[K] // by target, then by source, each once
	start  []int32       // by vertex and one more: where the arcs into it start
	fresh  []core.Arc[K] // to be added by merge
	pinned []core.Arc[K] // added by every merge
	growth int           // by which all bounds on the number of arcs are multiplied
	prunes int           // of a list that had grown long
}

const (
	perArc = 96 // bytes, the engine's included
	// A list with so many arcs a vertex is long, and is pruned to the promising ones.
	long, promising = 32, 12
)

// grow doubles the arcs that may be kept for each of n vertices, if there is ample room.
func (k *kept[K]) grow(n int) {
	const ample = 8
	if arcs := ample * long * int64(k.growth) * int64(n); arcs < math.MaxInt32 && room.Fits(arcs*perArc) {
		k.growth *= 2
	}
}

// find returns the position of an arc, and whether it is there.
func (k *kept[K]) find(from, to int32) (int, bool) {
	into := k.arcs[k.start[to]:k.start[to+1]]
	at, found := slices.BinarySearchFunc(into, from, func(a core.Arc[K], from int32) int { return cmp.Compare(a.From, from) })
	return int(k.start[to]) + at, found
}

// merge adds the fresh and the pinned arcs to the list.
func (k *kept[K]) merge(n int) error {
	all := append(append(k.fresh, k.pinned...), k.arcs...)
	if need := int64(len(all)) * perArc; len(all) > math.MaxInt32/2 || !room.Fits(need) {
		return fmt.Errorf("%w: %d of its arcs have to be kept, which takes %d MiB", core.ErrTooLarge, len(all), need>>20)
	}
	// Sorting by source and then, stably, by target takes two counting sorts.
	k.arcs, k.start = slices.Grow(k.arcs[:0], len(all))[:len(all)], mem.Resize(k.start, n+1)
	k.sort(k.arcs, all, func(a core.Arc[K]) int32 { return a.From })
	k.sort(all, k.arcs, func(a core.Arc[K]) int32 { return a.To })
	k.arcs, k.fresh = slices.CompactFunc(all, func(a, b core.Arc[K]) bool { return a.From == b.From && a.To == b.To }), k.arcs[:0]
	k.count(k.arcs, func(a core.Arc[K]) int32 { return a.To })
	return nil
}

// count sets start to where each vertex's arcs would start, if they were sorted by that end.
func (k *kept[K]) count(arcs []core.Arc[K], end func(core.Arc[K]) int32) {
	clear(k.start)
	for _, a := range arcs {
		k.start[end(a)+1]++
	}
	for v := 1; v < len(k.start); v++ {
		k.start[v] += k.start[v-1]
	}
}

func (k *kept[K]) sort(sorted, arcs []core.Arc[K], end func(core.Arc[K]) int32) {
	k.count(arcs, end)
	for _, a := range arcs {
		sorted[k.start[end(a)]] = a
		k.start[end(a)]++
	}
}

// prune drops arcs that the last solve did not choose. They are not under their bars,
// so their tiles stay settled. It has to be followed by merge.
//
// While bars only fall, the chosen arcs and their opposites are all that can matter.
// Once one has risen, others may be wanted again. The list is then left to grow long,
// and each vertex keeps its most promising arcs. What counts as long grows with each
// such prune, so that dropping and finding the same arcs cannot go on for ever.
func (k *kept[K]) prune(nodes []core.Node[K], d *dual[K], risen bool) {
	n := len(k.start) - 1
	if risen && len(k.arcs)/(long*k.growth+k.prunes) <= n {
		return
	}
	stays := make([]bool, len(k.arcs))
	for _, node := range nodes {
		if node.Arc != core.None {
			stays[node.Arc] = true
			if opposite, found := k.find(k.arcs[node.Arc].To, k.arcs[node.Arc].From); found {
				stays[opposite] = true
			}
		}
	}
	if risen {
		k.prunes++
		var offers []offer
		for v := range n {
			offers = offers[:0]
			for at := k.start[v]; at < k.start[v+1]; at++ {
				offers = append(offers, offer{at, d.reducedCost(k.arcs[at])})
			}
			slices.SortFunc(offers, func(a, b offer) int { return cmp.Compare(a.cost, b.cost) })
			for _, o := range offers[:min(len(offers), promising*k.growth)] {
				stays[o.at] = true
			}
		}
	}
	left := k.arcs[:0]
	for at, a := range k.arcs {
		if stays[at] {
			left = append(left, a)
		}
	}
	k.arcs = left
}

// An offer is the position of an arc in a list or tile, with its weight or reduced cost.
type offer struct {
	at   int32
	cost float64
}
