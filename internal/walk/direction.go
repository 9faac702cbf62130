package walk

import (
	"cmp"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/computed/tile"
)

// This file relates arcs to their reverses.

// Arbitrary reports whether the direction of a tree's arcs means nothing: the problem names no
// root and no arc, and each arc has a reverse of the same weight. Any vertex would then be as
// good a root. That is so for all symmetric weights, and takes no pass over a dense graph.
func Arbitrary[W arbor.Weight](g arbor.Input[W], p arbor.Problem, tree *arbor.Tree[W]) bool {
	if len(p.Roots)+len(p.Require)+len(p.Forbid) > 0 {
		return false
	}
	n, _ := g.Size()
	var hasReverse []bool // by the target of the tree's arc
	list, isList := g.(arbor.Graph[W])
	if isList {
		hasReverse = make([]bool, n)
		for _, a := range list.Arcs {
			if v := int(a.From); a.To >= 0 && tree.Parent(v) == int(a.To) && v < n {
				own, _ := list.Arc(tree.Arc(v))
				hasReverse[v] = hasReverse[v] || own.Weight == a.Weight
			}
		}
	}
	hasArcs := false
	for v := range n {
		parent := tree.Parent(v)
		if parent < 0 {
			continue
		}
		if isList && !hasReverse[v] || !isList && !sameWeight(g, parent*n+v, v*n+parent) {
			return false
		}
		hasArcs = true
	}
	return hasArcs
}

func sameWeight[W arbor.Weight](g arbor.Input[W], arc, other int) bool {
	a, _ := g.Arc(arc)
	b, exists := g.Arc(other)
	return exists && a.Weight == b.Weight
}

// EitherWay returns a function that adds the probability of an arc's reverse to its own.
func EitherWay[W arbor.Weight](g arbor.Input[W], probability func(arc int) float64) func(arc int) float64 {
	reverse := reverses(g)
	_, arcs := g.Size()
	return func(arc int) float64 {
		switch {
		case arc < 0 || arc >= arcs:
			return 0
		case reverse(arc) < 0 || reverse(arc) == arc:
			return probability(arc)
		}
		return min(1, probability(arc)+probability(reverse(arc)))
	}
}

// reverses returns a function from the index of an arc to that of its reverse, or to -1. In
// a matrix that is the opposite cell, even if it is empty. Parallel arcs pair up in the
// order of their weights, so that the two halves of an undirected edge find each other.
func reverses[W arbor.Weight](g arbor.Input[W]) func(arc int) int {
	list, ok := g.(arbor.Graph[W])
	if !ok {
		n, _ := g.Size()
		return func(arc int) int { return arc%n*n + arc/n }
	}
	// Sorted by their ends, the arcs of a pair stand together: first those that lead up.
	ends := func(i int32) (pair int64, down int) {
		a := list.Arcs[i]
		return int64(min(a.From, a.To))<<32 | int64(max(a.From, a.To)), cmp.Compare(a.From, a.To)
	}
	order := tile.Vertices(len(list.Arcs))
	slices.SortFunc(order, func(i, j int32) int {
		pairI, downI := ends(i)
		pairJ, downJ := ends(j)
		return cmp.Or(cmp.Compare(pairI, pairJ), downI-downJ, cmp.Compare(list.Arcs[i].Weight, list.Arcs[j].Weight), cmp.Compare(i, j))
	})
	reverse := slices.Repeat([]int32{-1}, len(order))
	var unpaired []int32 // of the pair in hand
	last := int64(-1)
	for _, i := range order {
		pair, down := ends(i)
		if pair != last {
			unpaired, last = nil, pair
		}
		if down < 0 {
			unpaired = append(unpaired, i)
		} else if len(unpaired) > 0 {
			reverse[i], reverse[unpaired[0]] = unpaired[0], i
			unpaired = unpaired[1:]
		}
	}
	return func(arc int) int { return int(reverse[arc]) }
}
