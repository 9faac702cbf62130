// Package hollow keeps arc sets in the hollow heaps of Hansen, Kaplan, Tarjan and
// Zwick, for the hollow solver. ExtractMin takes O(log m) amortised time, and
// inserting or melding is one unranked link.
//
// As in the paper, there is no decrease-key. So no node has a second parent, and
// the only hollow node is a root whose arc has just been extracted.
//
// Costs change lazily: a node holds its cost as an offset from its parent's, so
// lowering the root lowers the whole heap.
package hollow

import (
	"math/bits"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// Sets holds a heap of incoming arcs for each vertex.
type Sets[K core.Key] struct {
	groups core.Groups[K]
	nodes  []node[K] // one for each of groups.Arcs
	roots  []int32   // by vertex
	byRank [32]int32 // scratch for destroy
}

type node[K core.Key] struct {
	cost        K     // less that of the parent
	child, next int32 // the first child, and the next sibling
	rank        uint8 // ranked links won; the subtree has at least 2^rank nodes
}

// Load builds the heaps in O(n + m) time.
func (s *Sets[K]) Load(run *core.Run, g *core.Graph[K]) error {
	s.nodes, s.roots = mem.Resize(s.nodes, g.Len()), mem.Filled(s.roots, g.N, core.None)
	return s.groups.LoadEach(run, g, func(v int32, arcs []core.Incoming[K]) {
		for i, arc := range arcs {
			x := s.groups.Start[v] + int32(i)
			s.nodes[x] = node[K]{cost: arc.Key, child: core.None}
			s.meld(v, x)
		}
	})
}

// ExtractMin removes the cheapest arc from v's set, if there is one.
func (s *Sets[K]) ExtractMin(v int32) (arc core.Incoming[K], ok bool) {
	hollow := s.roots[v]
	if hollow == core.None {
		return arc, false
	}
	arc, s.roots[v] = s.groups.Arcs[hollow], core.None
	arc.Key = s.nodes[hollow].cost
	for ranks := s.destroy(hollow); ranks != 0; ranks &= ranks - 1 {
		s.meld(v, s.byRank[bits.TrailingZeros32(ranks)])
	}
	s.Subtract(v, -arc.Key)
	return arc, true
}

// destroy frees the children of a hollow root, and makes ranked links between
// them until all ranks differ. It returns the ranks left in byRank, as bits.
func (s *Sets[K]) destroy(hollow int32) (ranks uint32) {
	nodes := s.nodes
	for next := nodes[hollow].child; next != core.None; {
		x, rank := next, nodes[next].rank
		next = nodes[x].next
		for ; ranks&(1<<rank) != 0; rank++ {
			ranks &^= 1 << rank
			x = link(nodes, x, s.byRank[rank])
		}
		nodes[x].rank, s.byRank[rank] = rank, x
		ranks |= 1 << rank
	}
	return ranks
}

// Subtract lowers all costs in v's set.
func (s *Sets[K]) Subtract(v int32, amount K) {
	if root := s.roots[v]; root != core.None {
		s.nodes[root].cost -= amount
	}
}

// Merge unites the sets of a cycle.
func (s *Sets[K]) Merge(into int32, cycle []int32) {
	for _, v := range cycle {
		if v != into && s.roots[v] != core.None {
			s.meld(into, s.roots[v])
		}
	}
}

// meld adds the tree with root x to v's heap, by an unranked link.
func (s *Sets[K]) meld(v, x int32) {
	if root := s.roots[v]; root != core.None {
		x = link(s.nodes, root, x)
	}
	s.roots[v] = x
}

// link makes the dearer of two roots a child of the other, and returns the winner.
func link[K core.Key](nodes []node[K], winner, loser int32) int32 {
	if nodes[loser].cost < nodes[winner].cost {
		winner, loser = loser, winner
	}
	w, l := &nodes[winner], &nodes[loser]
	l.cost -= w.cost
	l.next, w.child = w.child, loser
	return winner
}
