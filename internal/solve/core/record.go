package core

import (
	"github.com/arbor/arbor/internal/system/mem"
)

// A Contractor solves the core problem. It may keep memory between calls.
type Contractor[K Key] interface {
	// Contract fills the record. The graph has passed [Graph.Check] and the record
	// has been Reset for it, unless the Contractor is also [SelfChecking].
	Contract(run *Run, g *Graph[K], record *Record[K]) error
}

// SelfChecking marks a Contractor that saves passes over memory: it sets up the
// record itself, and checks arcs as it goes, returning ErrUnchecked.
type SelfChecking interface{ SelfChecking() }

// An Expander is a Contractor with a reconstruction of its own.
type Expander[K Key] interface {
	// Expand stores the index of the arc that enters each vertex, or None,
	// following [Record.Entry] for the record of the last call to Contract.
	Expand(run *Run, g *Graph[K], record *Record[K], incoming []int32)
}

// A Node is a vertex or a contracted cycle.
type Node[K Key] struct {
	// Cost is the reduced cost of Arc at the time it was chosen, which is the
	// node's dual value. For a vertex that is the arc's key. For a cycle it is never
	// negative, not even by rounding: choosing roots relies on that.
	Cost K
	// Arc is the index of the chosen arc, or None if no arc enters the node.
	Arc int32
	// Cycle is the node that this one was contracted into, or None.
	Cycle int32
}

// A Record is the outcome of contraction: the reconstruction forest of Camerini,
// Fratta and Maffioli, with the dual values.
type Record[K Key] struct {
	// Nodes starts with the vertices. A cycle comes after all its members.
	Nodes []Node[K]
	// Opening is empty as solvers leave it. Once roots have been chosen, it
	// holds for each node None, or the vertex at which the node starts a tree
	// instead of taking its arc.
	Opening []int32
	// Finest is a lower bound on the magnitudes of all float keys but zero. A solver
	// that notes it in passing spares package exact a pass; others leave it 0.
	Finest float64
}

// Reset makes the record that of n vertices that have chosen nothing yet, with
// room for all cycles.
func (r *Record[K]) Reset(n int) {
	r.Resize(n)
	mem.Fill(r.Nodes, Node[K]{Arc: None, Cycle: None})
}

// Resize is Reset that leaves the nodes of the vertices for the caller to set.
func (r *Record[K]) Resize(n int) {
	r.Nodes, r.Opening, r.Finest = mem.Resize(r.Nodes, 2*n)[:n], r.Opening[:0], 0
}

// Choose records the arc that a node has chosen, and its reduced cost.
func (r *Record[K]) Choose(node, arc int32, cost K) {
	r.Nodes[node].Arc, r.Nodes[node].Cost = arc, cost
}

// NewCycle adds a node for a cycle. The caller sets its members' Cycle.
func (r *Record[K]) NewCycle() int32 {
	r.Nodes = append(r.Nodes, Node[K]{Arc: None, Cycle: None})
	return int32(len(r.Nodes) - 1)
}

// Entry returns how a node is entered unless an enclosing cycle overrules it:
// by which arc, or None if a tree starts there, and at which vertex.
func (r *Record[K]) Entry(g *Graph[K], node int32) (arc, vertex int32) {
	if len(r.Opening) > 0 && r.Opening[node] != None {
		return None, r.Opening[node]
	}
	if arc = r.Nodes[node].Arc; int(node) < g.N {
		return arc, node
	}
	return arc, g.Arc(arc).To
}

// Depth returns the greatest number of cycles that enclose one vertex.
func (r *Record[K]) Depth() int {
	depth, deepest := make([]int32, len(r.Nodes)), int32(0)
	for x := len(r.Nodes) - 1; x >= 0; x-- {
		if cycle := r.Nodes[x].Cycle; cycle != None {
			depth[x] = depth[cycle] + 1
			deepest = max(deepest, depth[x])
		}
	}
	return int(deepest)
}
