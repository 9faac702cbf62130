// Package expand turns a contraction record into trees. It first decides where
// trees start, and then reconstructs their arcs.
package expand

import (
	"unsafe"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// A Forest reconstructs arcs by the method of Camerini, Fratta and Maffioli, as
// in section 2.4 of the paper. It keeps its memory between calls.
type Forest[K core.Key] struct {
	deleted []bool
}

// Expand implements [core.Expander] for any record, in O(n) time.
//
// The arc of a root of the reconstruction forest is part of the answer. It
// replaces the arcs of all nodes on the path down to its target, so that path
// is deleted, which makes new roots. Cycles come after their members, so going
// through the nodes backwards meets each as a root or as deleted.
func (f *Forest[K]) Expand(_ *core.Run, g *core.Graph[K], record *core.Record[K], incoming []int32) {
	nodes := record.Nodes
	for v, node := range nodes[:len(incoming)] {
		incoming[v] = node.Arc
	}
	for v, opening := range record.Opening[:min(g.N, len(record.Opening))] {
		if opening != core.None {
			incoming[v] = core.None
		}
	}
	f.deleted = mem.Zeroed(f.deleted, len(nodes)-g.N)
	n, deleted := int32(g.N), f.deleted
	var ways [batch]way
	for end := int32(len(nodes)); end > n; end -= batch {
		for _, w := range f.undeleted(&ways, g, record, max(n, end-batch), end) {
			if deleted[w.cycle-n] {
				continue
			}
			incoming[w.target] = w.arc
			for x := nodes[w.target].Cycle; x != w.cycle; x = nodes[x].Cycle {
				deleted[x-n] = true
			}
		}
	}
}

// batch is how many cycles are looked at together, so that their cache misses overlap.
const batch = 128

// A way is how a cycle is entered unless it is deleted.
type way struct{ cycle, arc, target int32 }

// undeleted returns the ways into those cycles from lo to hi-1 that are not deleted so
// far, the last first.
func (f *Forest[K]) undeleted(room *[batch]way, g *core.Graph[K], record *core.Record[K], lo, hi int32) []way {
	count, nodes := uint(0), record.Nodes
	for cycle := hi - 1; cycle >= lo; cycle-- {
		room[count%batch] = way{cycle: cycle, arc: nodes[cycle].Arc}
		if !f.deleted[int(cycle)-g.N] {
			count++
		}
	}
	ways := room[:count]
	mem.PrefetchAll(g.Arcs, ways, unsafe.Offsetof(way{}.arc))
	for i := range ways {
		ways[i].arc, ways[i].target = record.Entry(g, ways[i].cycle)
	}
	if !mem.Cached(nodes) {
		prefetchPaths(nodes, ways)
	}
	return ways
}

// prefetchPaths takes the first steps up from all targets side by side. One path on its
// own would wait for memory at each step.
func prefetchPaths[K core.Key](nodes []core.Node[K], ways []way) {
	const steps = 8
	var room [batch]way
	walks := append(room[:0], ways...)
	for step := 0; step < steps && len(walks) > 1; step++ {
		mem.PrefetchAll(nodes, walks, unsafe.Offsetof(way{}.target))
		going := 0
		for _, w := range walks {
			w.target = nodes[w.target].Cycle
			if walks[going] = w; w.target != w.cycle {
				going++
			}
		}
		walks = walks[:going]
	}
}
