// Package skew keeps arc sets in the skew heaps of Sleator and Tarjan, for the
// skew and skew-path solvers. An operation takes O(log m) amortised time.
//
// Costs change lazily: a node holds its cost as an offset from its parent's, so
// lowering the root lowers the whole heap.
package skew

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
	cost        K // less that of the parent
	left, right int32
}

// Load builds the heaps in linear time after sorting.
func (s *Sets[K]) Load(run *core.Run, g *core.Graph[K]) error {
	s.nodes, s.roots = mem.Resize(s.nodes, g.Len()), mem.Resize(s.roots, g.N)
	return s.groups.LoadEach(run, g, s.build)
}

// build makes the heap that inserting the arcs from dearest to cheapest would: a
// chain of left children. Sorting costs more than melding in pairs, but later
// melds then touch only the front of each chain, which stays in the cache.
func (s *Sets[K]) build(v int32, arcs []core.Incoming[K]) {
	core.SortByKey(arcs)
	link, above := &s.roots[v], K(0)
	for i, arc := range arcs {
		x := s.groups.Start[v] + int32(i)
		s.nodes[x] = node[K]{cost: arc.Key - above, right: core.None}
		*link = x
		link, above = &s.nodes[x].left, arc.Key
	}
	*link = core.None
}

// ExtractMin removes the cheapest arc from v's set, if there is one.
func (s *Sets[K]) ExtractMin(v int32) (arc core.Incoming[K], ok bool) {
	root := s.roots[v]
	if root == core.None {
		return arc, false
	}
	arc, top := s.groups.Arcs[root], s.nodes[root]
	arc.Key = top.cost
	s.roots[v] = s.meld(top.left, top.right)
	s.Subtract(v, -top.cost)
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
	all := int32(core.None)
	for _, v := range cycle {
		all = s.meld(all, s.roots[v])
	}
	s.roots[into] = all
}

// meld merges the right spines of two heaps whose roots have costs on the same
// scale, and swaps the children of each node on the way.
func (s *Sets[K]) meld(a, b int32) (root int32) {
	nodes, link := s.nodes, &root
	for a != core.None && b != core.None {
		if nodes[b].cost < nodes[a].cost {
			a, b = b, a
		}
		top := &nodes[a]
		nodes[b].cost -= top.cost
		*link = a
		a, top.right, link = top.right, top.left, &top.left
	}
	*link = max(a, b) // whichever is not None
	return root
}
