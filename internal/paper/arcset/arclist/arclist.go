// Package arclist keeps arc sets in plain arrays, for the list-path and
// sorted-list solvers.
//
// Each operation goes through whole lists. Merging drops self-loops and keeps one
// arc per source, so that a merged list has fewer than n arcs and the total time
// is O(n² + m). It is far less if few arcs enter each cycle.
package arclist

import (
	"slices"

	"github.com/arbor/arbor/internal/paper/dsu"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// lists is what both kinds share: all but the way they merge.
type lists[K core.Key] struct {
	groups     core.Groups[K] // backs each list until it outgrows its place
	byVertex   []list[K]
	contracted dsu.Sets
}

// In a list, an arc costs its Key less the offset. The next merge applies it.
type list[K core.Key] struct {
	arcs   []core.Incoming[K]
	offset K
}

func (l *lists[K]) reset(n int) {
	l.byVertex = mem.Resize(l.byVertex, n)
	l.contracted.Reset(n)
}

// ExtractMin removes the cheapest arc from v's set, if there is one.
func (l *lists[K]) ExtractMin(v int32) (arc core.Incoming[K], ok bool) {
	own := &l.byVertex[v]
	if len(own.arcs) == 0 {
		return arc, false
	}
	best, least := 0, own.arcs[0].Key
	for i, a := range own.arcs {
		if a.Key < least {
			best, least = i, a.Key
		}
	}
	arc = own.arcs[best]
	arc.Key -= own.offset
	own.arcs = slices.Delete(own.arcs, best, best+1)
	return arc, true
}

// Subtract lowers all costs in v's set.
func (l *lists[K]) Subtract(v int32, amount K) { l.byVertex[v].offset += amount }

// join contracts a cycle, and returns what its vertices are now found as.
func (l *lists[K]) join(cycle []int32) int32 {
	all := l.contracted.Find(cycle[0])
	for _, v := range cycle[1:] {
		all = l.contracted.Union(all, l.contracted.Find(v))
	}
	return all
}

// store copies a cycle's merged arcs into the roomiest of its members' arrays.
func (l *lists[K]) store(into int32, cycle []int32, merged []core.Incoming[K]) {
	var room []core.Incoming[K]
	for _, v := range cycle {
		if arcs := l.byVertex[v].arcs; cap(arcs) > cap(room) {
			room = arcs
		}
		l.byVertex[v] = list[K]{}
	}
	room = append(room[:0], merged...)
	l.byVertex[into].arcs = room
}
