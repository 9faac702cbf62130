package ggst

import (
	"math/bits"

	"github.com/arbor/arbor/internal/paper/dsu"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// An activeForest holds the active arcs in Fibonacci heaps, one heap for each
// vertex that has joined a path. Node x holds the active arc out of vertex x. Its
// home heap is that of the arc's target.
//
// A node that gets a new arc moves to its new home in constant time, and takes its
// subtree along. Those descendants are displaced: they stay in the wrong heap until
// they next become roots. Three invariants make that safe.
//
//  1. The root of a tree is in its home heap.
//  2. A parent's home is at least as close to the head as its child's.
//  3. Heap order holds between nodes that are in their home heap.
//
// So the head's heap holds all its arcs, with the cheapest at a root. A merge can
// bring a displaced node home below a dearer parent. The arc that the parent had
// when they were linked is then still in its exit list, and consolidating the
// list restores the third invariant before the next query.
type activeForest[K core.Key] struct {
	nodes      []node[K]
	roots      []int32 // by heap: a member of its root list, or None
	contracted *dsu.Offsets[K]
	byRank     [maxRank]root[K] // scratch for query

	work    int64  // nodes added to a root list, visited there or linked
	observe func() // if set, is called after each operation
}

// maxRank exceeds the rank of any tree with fewer than 2³¹ nodes.
const maxRank = 64

type node[K core.Key] struct {
	arc           arc[K] // with index None if there is no active arc
	parent, child int32
	prev, next    int32 // in the ring of its siblings, or in the root list
	rank          uint8 // the number of children
	marked        bool  // whether it has lost a child since it got its parent
}

// A root is a node with the current cost of its arc.
type root[K core.Key] struct {
	cost K
	node int32
}

func (f *activeForest[K]) reset(n int, contracted *dsu.Offsets[K]) {
	f.nodes = mem.Filled(f.nodes, n, node[K]{arc: arc[K]{index: core.None}})
	f.roots = mem.Filled(f.roots, n, core.None)
	f.contracted, f.work = contracted, 0
}

// active returns the active arc out of x.
func (f *activeForest[K]) active(x int32) arc[K] { return f.nodes[x].arc }

// cost returns an arc's current reduced cost.
func (f *activeForest[K]) cost(a arc[K]) K {
	_, offset := f.contracted.Find(a.to)
	return a.key - offset
}

// home returns the home heap of x.
func (f *activeForest[K]) home(x int32) int32 {
	heap, _ := f.contracted.Find(f.nodes[x].arc.to)
	return heap
}

// insert gives x, which has no active arc, one into the head. It takes O(1) time.
func (f *activeForest[K]) insert(x int32, a arc[K], head int32) {
	f.nodes[x] = node[K]{arc: a, child: core.None}
	f.plant(x, head)
	f.done()
}

// replace gives x an arc into the head, which is closer than its old home or
// else cheaper to enter. This is the move, which takes O(1) amortised time.
func (f *activeForest[K]) replace(x, home int32, a arc[K], head int32) {
	f.cut(x, home)
	f.nodes[x].arc = a
	f.plant(x, head)
	f.done()
}

// delete removes the active arc of x, if any, and sends its children home. It
// takes O(log n) amortised time.
func (f *activeForest[K]) delete(x int32) {
	n := &f.nodes[x]
	if n.arc.index == core.None {
		return
	}
	f.cut(x, f.home(x))
	for child := n.child; n.rank > 0; n.rank-- {
		next := f.nodes[child].next
		f.plant(child, f.home(child))
		child = next
	}
	n.arc.index = core.None
	f.done()
}

// merge contracts the first two vertices of the path, joins their root lists in
// O(1) time, and returns their representative.
func (f *activeForest[K]) merge(head, second int32) int32 {
	a, b := f.roots[head], f.roots[second]
	if a != core.None && b != core.None {
		lastA, lastB := f.nodes[a].prev, f.nodes[b].prev
		f.nodes[lastA].next, f.nodes[b].prev = b, lastA
		f.nodes[lastB].next, f.nodes[a].prev = a, lastB
	}
	f.roots[head], f.roots[second] = core.None, core.None
	head = f.contracted.Union(head, second)
	f.roots[head] = max(a, b) // None only if both are
	f.done()
	return head
}

// query returns the source and the cost of the cheapest arc into the head, or
// None. A move could take a cached minimum away, so there is none: query rebuilds
// the root list instead, in O(log n) amortised time.
func (f *activeForest[K]) query(head int32) (source int32, cost K) {
	ranks := f.linkRoots(head)
	f.roots[head], source = core.None, core.None
	for ; ranks != 0; ranks &= ranks - 1 {
		r := f.byRank[bits.TrailingZeros64(ranks)]
		f.plant(r.node, head)
		if source == core.None || r.cost < cost {
			source, cost = r.node, r.cost
		}
	}
	f.done()
	return source, cost
}

// linkRoots links the roots of a heap until their ranks differ. It leaves them in
// byRank, and returns their ranks as bits.
func (f *activeForest[K]) linkRoots(heap int32) (ranks uint64) {
	nodes, next := f.nodes, f.roots[heap]
	if next == core.None {
		return 0
	}
	for nodes[nodes[next].prev].next = core.None; next != core.None; f.work++ {
		n := &nodes[next]
		r, rank := root[K]{f.cost(n.arc), next}, n.rank
		next = n.next
		for ; ranks&(1<<rank) != 0; rank++ {
			ranks &^= 1 << rank
			loser := f.byRank[rank]
			if loser.cost < r.cost {
				r, loser = loser, r
			}
			nodes[loser.node].parent, nodes[loser.node].marked = r.node, false
			nodes[r.node].rank++
			enter(nodes, &nodes[r.node].child, loser.node)
			f.work++
		}
		f.byRank[rank] = r
		ranks |= 1 << rank
	}
	return ranks
}

// cut takes x, with its subtree, from its parent or from the root list of its
// home. An ancestor that thereby loses a second child is cut too, and sent home.
func (f *activeForest[K]) cut(x, home int32) {
	nodes := f.nodes
	if nodes[x].parent == core.None {
		leave(nodes, &f.roots[home], x)
		return
	}
	for y := x; ; {
		parent := nodes[y].parent
		p := &nodes[parent]
		leave(nodes, &p.child, y)
		p.rank--
		if y != x {
			f.plant(y, f.home(y))
		}
		if !p.marked || p.parent == core.None {
			p.marked = true
			return
		}
		y = parent
	}
}

// plant adds x to the root list of its home heap.
func (f *activeForest[K]) plant(x, home int32) {
	f.nodes[x].parent = core.None
	enter(f.nodes, &f.roots[home], x)
	f.work++
}

func (f *activeForest[K]) done() {
	if f.observe != nil {
		f.observe()
	}
}

// enter adds x at the end of the ring that starts at *first.
func enter[K core.Key](nodes []node[K], first *int32, x int32) {
	n := &nodes[x]
	if *first == core.None {
		*first, n.prev, n.next = x, x, x
		return
	}
	after := &nodes[*first]
	n.prev, n.next = after.prev, *first
	nodes[after.prev].next, after.prev = x, x
}

// leave takes x out of the ring that starts at *first.
func leave[K core.Key](nodes []node[K], first *int32, x int32) {
	prev, next := nodes[x].prev, nodes[x].next
	nodes[prev].next, nodes[next].prev = next, prev
	if next == x {
		next = core.None
	}
	if *first == x {
		*first = next
	}
}
