package core

import (
	"iter"
)

// Has reports whether the index is that of an arc that is not a self-loop,
// absent or missing.
func (g *Graph[K]) Has(index int32) bool {
	if g.Matrix.Absent != nil && g.Matrix.Absent[index] {
		return false
	}
	a := g.Arc(index)
	return a.From != a.To && !Missing(g.Key(a.Weight))
}

// Leaving yields the arcs out of v that the graph has, with their indices. It
// takes O(n) time on a matrix and O(m) on a list.
func (g *Graph[K]) Leaving(v int32) iter.Seq2[int32, Arc[K]] {
	return func(yield func(int32, Arc[K]) bool) {
		index, step, count := 0, 1, len(g.Arcs)
		if g.Matrix.ByTarget {
			index, step, count = int(v), g.N, g.N
		} else if g.Dense {
			index, count = int(v)*g.N, g.N
		}
		for ; count > 0; index, count = index+step, count-1 {
			if (g.Dense || g.Arcs[index].From == v) && g.Has(int32(index)) && !yield(int32(index), g.Arc(int32(index))) {
				return
			}
		}
	}
}

// Unreached tells for each vertex of a valid graph whether no root reaches it, in
// O(n + m) time.
func Unreached[K Key](g *Graph[K]) []bool {
	unreached := make([]bool, g.N)
	var stack []int32
	for v, root := range g.Root {
		if unreached[v] = !root; root {
			stack = append(stack, int32(v))
		}
	}
	successors := g.successors()
	for len(stack) > 0 {
		u := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, v := range successors(u) {
			if unreached[v] {
				unreached[v] = false
				stack = append(stack, v)
			}
		}
	}
	return unreached
}

// successors returns a function that lists the targets of the arcs out of a
// vertex. A list is valid until the next call.
func (g *Graph[K]) successors() func(int32) []int32 {
	var targets []int32
	if g.Dense {
		return func(u int32) []int32 {
			targets = targets[:0]
			for _, a := range g.Leaving(u) {
				targets = append(targets, a.To)
			}
			return targets
		}
	}
	start := make([]int32, g.N+1)
	for _, a := range g.Arcs {
		if g.Counts(a) {
			start[a.From]++
		}
	}
	for u := range g.N {
		start[u+1] += start[u]
	}
	targets = make([]int32, start[g.N])
	for _, a := range g.Arcs {
		if g.Counts(a) {
			start[a.From]--
			targets[start[a.From]] = a.To
		}
	}
	return func(u int32) []int32 { return targets[start[u]:start[u+1]] }
}
