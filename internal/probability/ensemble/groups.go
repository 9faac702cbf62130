package ensemble

import (
	"cmp"
	"slices"

	"github.com/arbor/arbor/internal/probability/matrixtree"
	"github.com/arbor/arbor/internal/solve/core"
)

// A kind says how a group is entered.
type kind uint8

const (
	inner  kind = iota // a set: once, by a way of some group around it
	source             // a source component: once, by one of its own ways from outside
	open               // a strongly connected component of what lies in no such set: at will
)

// A group is a choice of one way into each of some nodes. It comes after the groups
// that its nodes stand for.
type group struct {
	kind
	firstWay, endWay   int
	firstNode, endNode int32
}

// A node is a vertex, or a set that is entered once.
type node struct {
	lo, hi int32 // the positions of its vertices
	own    int32 // the group inside it, or None for a vertex
	parent int32 // the group that it is part of
}

func (e *Ensemble) nodesOf(g *group) []node { return e.nodes[g.firstNode:g.endNode] }

// nodeAt returns which of some nodes, in order, covers a position.
func nodeAt(nodes []node, position int32) int32 {
	at, _ := slices.BinarySearchFunc(nodes, position+1, func(n node, end int32) int { return cmp.Compare(n.hi, end) })
	return int32(at)
}

// makeGroups makes a group of each set that is entered once, and groups of the rest. It
// orders the ways by group, and then by the position of their target.
func (e *Ensemble) makeGroups(once []bool) {
	f, sources := &e.family, e.sourceComponents()
	own := slices.Repeat([]int32{core.None}, len(once))
	for s := e.vertices; s < len(once); s++ {
		if once[s] {
			own[s] = int32(len(e.groups))
			if e.groups = append(e.groups, group{}); sources[s] {
				e.groups[own[s]].kind = source
			}
		}
	}
	// For now, all that lies in no such set is one last group.
	rest := int32(len(e.groups))
	groupOf := slices.Repeat([]int32{rest}, len(once)) // by set: the group of the ways within it
	for s := f.Top() - 1; s >= 0; s-- {
		if groupOf[s] = own[s]; own[s] == core.None {
			groupOf[s] = groupOf[f.Outer[s]]
		}
	}
	lo, size := f.Ranges(e.vertices)
	e.position = lo[:e.vertices]
	for s := range f.Top() {
		if int(s) < e.vertices || once[s] {
			e.nodes = append(e.nodes, node{lo[s], lo[s] + size[s], own[s], groupOf[f.Outer[s]]})
		}
	}
	for i := range e.ways {
		if w := &e.ways[i]; e.single && w.from == core.None {
			w.set = groupOf[f.outermost[w.to]]
		} else {
			w.set = groupOf[w.set]
		}
	}
	e.nodes, _ = sortBy(e.nodes, e.vertices, func(n *node) int32 { return n.lo })
	e.ways, _ = sortBy(e.ways, e.vertices, func(w *way) int32 { return e.position[w.to] })
	e.splitRest(rest)
	e.numberEnds()
}

// splitRest turns the last group into one for each strongly connected component.
func (e *Ensemble) splitRest(rest int32) {
	at, count := make([]int32, e.vertices), int32(0) // by position: which of the group's nodes is there
	for _, n := range e.nodes {
		if n.parent == rest {
			for position := n.lo; position < n.hi; position++ {
				at[position] = count
			}
			count++
		}
	}
	start, parents := make([]int, count+1), []int32(nil)
	for _, w := range e.ways {
		if w.set == rest && w.from != core.None {
			start[at[e.position[w.to]]+1]++
			parents = append(parents, at[e.position[w.from]])
		}
	}
	for v := range count {
		start[v+1] += start[v]
	}
	component, components := strongComponents(start, parents)
	e.groups = append(e.groups, slices.Repeat([]group{{kind: open}}, int(components))...)
	for i := range e.nodes {
		if n := &e.nodes[i]; n.parent == rest {
			n.parent += component[at[n.lo]]
		}
	}
	for i := range e.ways {
		if w := &e.ways[i]; w.set == rest {
			w.set += component[at[e.position[w.to]]]
		}
	}
}

// numberEnds gives each group its nodes and ways. A way from another group is from outside.
func (e *Ensemble) numberEnds() {
	var firstNode, firstWay []int
	e.nodes, firstNode = sortBy(e.nodes, len(e.groups), func(n *node) int32 { return n.parent })
	e.ways, firstWay = sortBy(e.ways, len(e.groups), func(w *way) int32 { return w.set })
	e.arcs = make([]matrixtree.Arc, len(e.ways))
	for i := range e.groups {
		g := &e.groups[i]
		g.firstWay, g.endWay, g.firstNode, g.endNode = firstWay[i], firstWay[i+1], int32(firstNode[i]), int32(firstNode[i+1])
		nodes := e.nodesOf(g)
		for j := g.firstWay; j < g.endWay; j++ {
			w := &e.ways[j]
			e.arcs[j] = matrixtree.Arc{From: int32(len(nodes)), To: nodeAt(nodes, e.position[w.to])}
			if w.from == core.None {
				continue
			}
			if at := nodeAt(nodes, e.position[w.from]); int(at) < len(nodes) && nodes[at].lo <= e.position[w.from] {
				e.arcs[j].From = at
			}
		}
	}
}

// sortBy is a stable counting sort. It also returns where each key starts, and the end.
func sortBy[T any](items []T, keys int, key func(*T) int32) (sorted []T, start []int) {
	sorted, start = make([]T, len(items)), make([]int, keys+2)
	for i := range items {
		start[key(&items[i])+2]++
	}
	for k := 2; k < len(start); k++ {
		start[k] += start[k-1]
	}
	for i := range items {
		next := &start[key(&items[i])+1]
		sorted[*next] = items[i]
		*next++
	}
	return sorted, start[:keys+1]
}

// strongComponents numbers the strongly connected components by Tarjan's algorithm. The
// neighbours of v are neighbours[start[v]:start[v+1]].
func strongComponents(start []int, neighbours []int32) (component []int32, count int32) {
	n := len(start) - 1
	component = slices.Repeat([]int32{core.None}, n)
	next := slices.Clone(start)
	height, low := make([]int32, n), make([]int32, n) // on the stack, from 1
	var path, stack []int32
	visit := func(v int32) {
		path, stack = append(path, v), append(stack, v)
		height[v], low[v] = int32(len(stack)), int32(len(stack))
	}
	for first := range int32(n) {
		if height[first] == 0 {
			visit(first)
		}
		for len(path) > 0 {
			v := path[len(path)-1]
			if next[v] < start[v+1] {
				u := neighbours[next[v]]
				if height[u] == 0 {
					visit(u) // and look at u again afterwards
				} else if next[v]++; component[u] == core.None {
					low[v] = min(low[v], low[u])
				}
				continue
			}
			if path = path[:len(path)-1]; low[v] == height[v] {
				for _, u := range stack[height[v]-1:] {
					component[u] = count
				}
				stack, count = stack[:height[v]-1], count+1
			}
		}
	}
	return component, count
}

// problem returns a group as package matrixtree takes it. An inner group gets an arc from
// outside into each node, after its own. The buffer is used for that.
func (e *Ensemble) problem(g *group, buffer *[]matrixtree.Arc) matrixtree.Group {
	arcs, n := e.arcs[g.firstWay:g.endWay], g.endNode-g.firstNode
	if g.kind == inner {
		arcs = append((*buffer)[:0], arcs...)
		for v := range n {
			arcs = append(arcs, matrixtree.Arc{From: n, To: v})
		}
		*buffer = arcs
	}
	return matrixtree.Group{Vertices: int(n), Arcs: arcs, Single: g.kind != open}
}

// idle reports whether a group has no choice to make: it is a root, a vertex that is left
// out, or a set that is all of another.
func (g *group) idle() bool { return g.firstWay == g.endWay }
