// Package pairing keeps arc sets in the pairing heaps of Fredman, Sedgewick,
// Sleator and Tarjan, for the pairing-path solver. ExtractMin takes O(log m)
// amortised time, and melding two heaps is one comparison.
//
// Costs change lazily: a node holds its cost as an offset from its parent's, so
// lowering the root lowers the whole heap.
package pairing

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// Sets holds a heap of incoming arcs for each vertex.
type Sets[K core.Key] struct {
	groups core.Groups[K]
	nodes  []node[K] // one for each of groups.Arcs
	roots  []int32   // by vertex
}

type node[K core.Key] struct {
	cost        K     // less that of the parent
	child, next int32 // the newest child, and the next older sibling
}

// Load builds the heaps in O(n + m) time.
func (s *Sets[K]) Load(run *core.Run, g *core.Graph[K]) error {
	s.nodes, s.roots = mem.Resize(s.nodes, g.Len()), mem.Resize(s.roots, g.N)
	return s.groups.LoadEach(run, g, func(v int32, arcs []core.Incoming[K]) {
		root, first := int32(core.None), s.groups.Start[v]
		for i, arc := range arcs {
			x := first + int32(i)
			s.nodes[x] = node[K]{arc.Key, core.None, core.None}
			root = meld(s.nodes, root, x)
		}
		s.roots[v] = root
	})
}

// ExtractMin removes the cheapest arc from v's set, if there is one.
func (s *Sets[K]) ExtractMin(v int32) (arc core.Incoming[K], ok bool) {
	root := s.roots[v]
	if root == core.None {
		return arc, false
	}
	arc = s.groups.Arcs[root]
	arc.Key = s.nodes[root].cost
	s.roots[v] = combine(s.nodes, s.nodes[root].child)
	s.Subtract(v, -arc.Key)
	return arc, true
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
		if v != into {
			s.roots[into] = meld(s.nodes, s.roots[into], s.roots[v])
		}
	}
}

// combine makes one heap of x and its older siblings. The first pass melds them
// in pairs, and the second melds the pairs from last to first.
func combine[K core.Key](nodes []node[K], x int32) int32 {
	pairs, all := int32(core.None), int32(core.None)
	for x != core.None {
		partner, rest := nodes[x].next, int32(core.None)
		if partner != core.None {
			rest = nodes[partner].next
		}
		pair := meld(nodes, x, partner)
		nodes[pair].next = pairs
		pairs, x = pair, rest
	}
	for pairs != core.None {
		pair := pairs
		pairs = nodes[pair].next
		all = meld(nodes, all, pair)
	}
	return all
}

// meld makes the dearer of two roots the newest child of the other.
func meld[K core.Key](nodes []node[K], a, b int32) int32 {
	if a == core.None || b == core.None {
		return max(a, b)
	}
	if nodes[b].cost < nodes[a].cost {
		a, b = b, a
	}
	parent, child := &nodes[a], &nodes[b]
	child.cost -= parent.cost
	child.next, parent.child = parent.child, b
	return a
}
