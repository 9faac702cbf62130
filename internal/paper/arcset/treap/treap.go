// Package treap keeps arc sets in the treaps of Seidel and Aragon, for the treap
// solver.
//
// A treap is a search tree by cost, and a heap by a pseudo-random priority.
// Uniting sets of sizes a ≤ b takes O(a log(1 + b/a)) expected time, which sums to
// O(m log m). Costs change lazily: a node holds an offset that its descendants
// have yet to subtract, and pushes it down before they are looked at.
package treap

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// Sets holds a treap of incoming arcs for each vertex.
type Sets[K core.Key] struct {
	groups core.Groups[K]
	nodes  []node[K] // one for each of groups.Arcs; the index breaks ties in cost
	roots  []int32   // by vertex
	spine  []int32   // scratch for build
	tasks  []task    // scratch for unite
}

type node[K core.Key] struct {
	cost, lazy  K
	left, right int32
}

// A task is to unite a treap with the one that hangs from link.
type task struct {
	link  *int32
	other int32
}

// priority scrambles a node's index, one to one.
func priority(x int32) uint32 {
	h := uint32(x) * 0x9e3779b1
	h = (h ^ h>>16) * 0x85ebca6b
	return (h ^ h>>13) * 0xc2b2ae35
}

// Load builds the treaps, in linear time after sorting.
func (s *Sets[K]) Load(run *core.Run, g *core.Graph[K]) error {
	s.nodes, s.roots = mem.Resize(s.nodes, g.Len()), mem.Filled(s.roots, g.N, core.None)
	return s.groups.LoadEach(run, g, s.build)
}

// build appends arcs in order of cost, each at its place on the right spine.
func (s *Sets[K]) build(v int32, arcs []core.Incoming[K]) {
	core.SortByKey(arcs)
	spine := s.spine[:0]
	for i, arc := range arcs {
		x, below := s.groups.Start[v]+int32(i), int32(core.None)
		for len(spine) > 0 && priority(spine[len(spine)-1]) < priority(x) {
			below, spine = spine[len(spine)-1], spine[:len(spine)-1]
		}
		s.nodes[x] = node[K]{cost: arc.Key, left: below, right: core.None}
		if len(spine) == 0 {
			s.roots[v] = x
		} else {
			s.nodes[spine[len(spine)-1]].right = x
		}
		spine = append(spine, x)
	}
	s.spine = spine
}

// ExtractMin removes the cheapest arc from v's set, if there is one.
func (s *Sets[K]) ExtractMin(v int32) (arc core.Incoming[K], ok bool) {
	link := &s.roots[v]
	if *link == core.None {
		return arc, false
	}
	for {
		x := &s.nodes[*link]
		if x.lazy != 0 {
			s.push(x)
		}
		if x.left == core.None {
			arc, *link = s.groups.Arcs[*link], x.right
			arc.Key = x.cost
			return arc, true
		}
		link = &x.left
	}
}

// Subtract lowers all costs in v's set.
func (s *Sets[K]) Subtract(v int32, amount K) { s.lower(s.roots[v], amount) }

// lower subtracts from a node's cost now, and from its descendants' later.
func (s *Sets[K]) lower(x int32, amount K) {
	if x != core.None {
		s.nodes[x].cost -= amount
		s.nodes[x].lazy += amount
	}
}

// push hands a node's offset on to its children.
func (s *Sets[K]) push(x *node[K]) {
	s.lower(x.left, x.lazy)
	s.lower(x.right, x.lazy)
	x.lazy = 0
}

// Merge unites the sets of a cycle.
func (s *Sets[K]) Merge(into int32, cycle []int32) {
	for _, v := range cycle {
		if v != into {
			s.unite(task{&s.roots[into], s.roots[v]})
		}
	}
}

// unite keeps the root of higher priority, splits the other treap at it, and
// unites each half with the subtree on its side.
func (s *Sets[K]) unite(first task) {
	tasks := s.tasks[:0]
	tasks = append(tasks, first)
	for len(tasks) > 0 {
		t := tasks[len(tasks)-1]
		tasks = tasks[:len(tasks)-1]
		a, b := *t.link, t.other
		if a == core.None || b == core.None {
			*t.link = max(a, b)
			continue
		}
		if priority(a) < priority(b) {
			a, b = b, a
		}
		*t.link = a
		top := &s.nodes[a]
		if top.lazy != 0 {
			s.push(top)
		}
		before, after := s.split(b, a)
		tasks = append(tasks, task{&top.right, after}, task{&top.left, before})
	}
	s.tasks = tasks
}

// split divides the treap at x into the nodes before the pivot and those after.
func (s *Sets[K]) split(x, pivot int32) (before, after int32) {
	cost, low, high := s.nodes[pivot].cost, &before, &after
	for x != core.None {
		n := &s.nodes[x]
		if n.lazy != 0 {
			s.push(n)
		}
		if n.cost < cost || n.cost == cost && x < pivot {
			*low = x
			low, x = &n.right, n.right
		} else {
			*high = x
			high, x = &n.left, n.left
		}
	}
	*low, *high = core.None, core.None
	return before, after
}
