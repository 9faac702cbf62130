// Package redblack keeps arc sets in the red-black trees of Guibas and Sedgewick,
// for the set solver.
//
// The arcs of the smaller tree move into the larger one by one. An arc moves
// O(log n) times, for O(m log² n) time in all. Costs change through one offset
// per tree, applied as an arc enters or leaves.
package redblack

import (
	"math/bits"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// Sets holds a tree of incoming arcs for each vertex.
type Sets[K core.Key] struct {
	pool[K] // one node for each of groups.Arcs
	groups  core.Groups[K]
	trees   []tree[K] // by vertex
	spans   []span    // scratch for build
}

// A span is a run of sorted nodes that is to become the subtree at link.
type span struct {
	link          *int32
	lo, hi, depth int32
}

// Load builds the trees, in linear time after sorting.
func (s *Sets[K]) Load(run *core.Run, g *core.Graph[K]) error {
	s.nodes, s.trees = mem.Resize(s.nodes, g.Len()), mem.Resize(s.trees, g.N)
	return s.groups.LoadEach(run, g, s.build)
}

// build makes a balanced tree. Its last level is red unless it is full.
func (s *Sets[K]) build(v int32, arcs []core.Incoming[K]) {
	core.SortByKey(arcs)
	t := &s.trees[v]
	*t = tree[K]{root: core.None, size: int32(len(arcs))}
	fullLevels := int32(bits.Len(uint(len(arcs))+1) - 1)
	spans := s.spans[:0]
	spans = append(spans, span{&t.root, s.groups.Start[v], s.groups.Start[v+1], 0})
	for len(spans) > 0 {
		p := spans[len(spans)-1]
		spans = spans[:len(spans)-1]
		for ; p.lo < p.hi; p.depth++ {
			x := p.lo + (p.hi-p.lo)/2
			n := &s.nodes[x]
			*n = node[K]{key: s.groups.Arcs[x].Key, child: leaf, red: p.depth == fullLevels}
			*p.link = x
			spans = append(spans, span{&n.child[right], x + 1, p.hi, p.depth + 1})
			p.link, p.hi = &n.child[left], x
		}
	}
	s.spans = spans
}

// ExtractMin removes the cheapest arc from v's set, if there is one.
func (s *Sets[K]) ExtractMin(v int32) (arc core.Incoming[K], ok bool) {
	t := &s.trees[v]
	if t.size == 0 {
		return arc, false
	}
	x := s.deleteMin(t)
	arc = s.groups.Arcs[x]
	arc.Key = s.nodes[x].key - t.offset
	return arc, true
}

// Subtract lowers all costs in v's set.
func (s *Sets[K]) Subtract(v int32, amount K) { s.trees[v].offset += amount }

// Merge unites the sets of a cycle, smaller into larger.
func (s *Sets[K]) Merge(into int32, cycle []int32) {
	all := &s.trees[into]
	for _, v := range cycle {
		if v == into {
			continue
		}
		smaller := s.trees[v]
		if smaller.size > all.size {
			smaller, *all = *all, smaller
		}
		s.absorb(all, smaller)
	}
}

// absorb inserts the nodes of another tree into t, in order of cost.
func (s *Sets[K]) absorb(t *tree[K], other tree[K]) {
	var waiting [maxHeight]int32
	for x, depth := other.root, 0; x != core.None || depth > 0; {
		for ; x != core.None; x = s.nodes[x].child[left] {
			waiting[depth] = x
			depth++
		}
		depth--
		next := waiting[depth]
		x = s.nodes[next].child[right]
		s.insert(t, next, s.nodes[next].key-other.offset)
	}
}
