// Package expand turns a contraction record into trees. It first decides where
// trees start, and then reconstructs their arcs.
package expand

import (
	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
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
func (f *Forest[K]) Expand(run *core.Run, g *core.Graph[K], record *core.Record[K], incoming []int32) {
	nodes := record.Nodes
	for v, node := range nodes[:len(incoming)] {
		incoming[v] = node.Arc
	}
	for v, opening := range record.Opening[:min(g.N, len(record.Opening))] {
		if opening != core.None {
			incoming[v] = core.None
		}
	}
	f.deleted = mem.CutZeroed(run.Slab, f.deleted, len(nodes)-g.N)
	n, deleted := int32(g.N), f.deleted
	for cycle := int32(len(nodes)) - 1; cycle >= n; cycle-- {
		if cycle%mem.Ahead == 0 && cycle >= n+2*mem.Ahead {
			mem.Prefetch(g.Arcs, nodes, int(cycle)-2*mem.Ahead, core.ArcOffset)
		}
		if deleted[cycle-n] {
			continue
		}
		arc, target := record.Entry(g, cycle)
		incoming[target] = arc
		for x := nodes[target].Cycle; x != cycle; x = nodes[x].Cycle {
			deleted[x-n] = true
		}
	}
}
