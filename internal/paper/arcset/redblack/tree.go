package redblack

import "github.com/arbor/arbor/internal/solve/core"

// The sides of a node.
const left, right = 0, 1

// maxHeight bounds the height of a tree of 2³¹ nodes, with room for a rotation.
const maxHeight = 64

var leaf = [2]int32{core.None, core.None}

// A tree is ordered by cost, which is a node's key less the offset. Keys may wrap
// round, so only costs are compared. The root is black, no red node has a red
// child, and all paths down from a node pass equally many black nodes.
type tree[K core.Key] struct {
	offset     K
	root, size int32
}

type node[K core.Key] struct {
	key   K
	child [2]int32
	red   bool
}

// A pool holds the nodes of all trees.
type pool[K core.Key] struct {
	nodes []node[K]
	// path stands in for parent pointers: it holds the ancestors, by depth, of
	// the node that is being inserted or deleted.
	path [maxHeight]int32
}

func (p *pool[K]) isRed(x int32) bool { return x != core.None && p.nodes[x].red }

// sideOf returns on which side of its parent x is.
func (p *pool[K]) sideOf(x, parent int32) int {
	if p.nodes[parent].child[left] == x {
		return left
	}
	return right
}

// rotate lifts a child of the path's node at the given depth into its place.
func (p *pool[K]) rotate(t *tree[K], depth, side int) {
	x := p.path[depth]
	lifted := p.nodes[x].child[side]
	p.nodes[x].child[side] = p.nodes[lifted].child[1-side]
	p.nodes[lifted].child[1-side] = x
	if p.path[depth] = lifted; depth == 0 {
		t.root = lifted
	} else {
		parent := p.path[depth-1]
		p.nodes[parent].child[p.sideOf(x, parent)] = lifted
	}
}

// insert adds x with the given cost, after any nodes that cost the same.
func (p *pool[K]) insert(t *tree[K], x int32, cost K) {
	nodes, link, depth := p.nodes, &t.root, 0
	for ; *link != core.None; depth++ {
		p.path[depth] = *link
		if n := &nodes[*link]; cost < n.key-t.offset {
			link = &n.child[left]
		} else {
			link = &n.child[right]
		}
	}
	nodes[x], *link = node[K]{key: cost + t.offset, child: leaf, red: true}, x
	t.size++

	for ; depth >= 2 && nodes[p.path[depth-1]].red; depth -= 2 {
		parent, grandparent := p.path[depth-1], p.path[depth-2]
		side := p.sideOf(parent, grandparent)
		nodes[grandparent].red = true
		if uncle := nodes[grandparent].child[1-side]; p.isRed(uncle) {
			nodes[parent].red, nodes[uncle].red, x = false, false, grandparent
			continue
		}
		if p.sideOf(x, parent) != side {
			p.rotate(t, depth-1, 1-side)
		}
		p.rotate(t, depth-2, side)
		nodes[p.path[depth-2]].red = false
		break
	}
	nodes[t.root].red = false
}

// deleteMin removes and returns the first node of a tree that has one.
func (p *pool[K]) deleteMin(t *tree[K]) int32 {
	nodes, link, depth := p.nodes, &t.root, 0
	for ; nodes[*link].child[left] != core.None; depth++ {
		p.path[depth] = *link
		link = &nodes[*link].child[left]
	}
	first := *link
	heir := nodes[first].child[right]
	*link = heir
	t.size--
	if heir != core.None {
		nodes[heir].red = false
	} else if !nodes[first].red {
		p.rebalance(t, depth-1)
	}
	return first
}

// rebalance makes up for a black node that is missing to the left of the path's
// node at the given depth.
func (p *pool[K]) rebalance(t *tree[K], depth int) {
	for nodes := p.nodes; depth >= 0; depth-- {
		x := p.path[depth]
		parent := &nodes[x]
		if sibling := &nodes[parent.child[right]]; sibling.red {
			sibling.red, parent.red = false, true
			p.rotate(t, depth, right)
			depth++
			p.path[depth] = x
		}
		sibling := &nodes[parent.child[right]]
		switch near, far := sibling.child[left], sibling.child[right]; {
		case p.isRed(far):
			nodes[far].red = false
		case p.isRed(near):
			p.path[depth+1] = parent.child[right]
			p.rotate(t, depth+1, left)
		case parent.red:
			sibling.red, parent.red = true, false
			return
		default:
			sibling.red = true
			continue
		}
		p.rotate(t, depth, right)
		nodes[p.path[depth]].red, parent.red = parent.red, false
		return
	}
}
