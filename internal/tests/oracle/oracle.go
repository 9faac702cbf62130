// Package oracle tells tests the truth about small problems, by exhaustive
// search in exact arithmetic, and makes graphs that are hard on solvers.
package oracle

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/arbor/arbor"
)

// A Solution is a feasible answer.
type Solution struct {
	Arcs   []int // by vertex, or -1
	Weight *big.Rat
}

// Solutions returns every solution of the problem, best first.
func Solutions[W arbor.Weight](g arbor.Input[W], p arbor.Problem) []Solution {
	n, m := g.Size()
	choices := make([][]int, n)
	for v := range choices {
		choices[v] = []int{-1}
	}
	for index := range m {
		if a, ok := usable(g, p, index); ok {
			choices[a.To] = append(choices[a.To], index)
		}
	}
	var all []Solution
	covered, fewest := reached(g, p), n
	pick, arcs := make([]int, n), make([]int, n)
	for more := true; more; more = advance(pick, choices) {
		for v, i := range pick {
			arcs[v] = choices[v][i]
		}
		if fault(g, p, covered, arcs) != "" {
			continue
		}
		if trees := count(arcs, -1); p.Forest && trees > fewest {
			continue
		} else if p.Forest && trees < fewest {
			all, fewest = nil, trees
		}
		all = append(all, Solution{slices.Clone(arcs), Weigh(g, arcs)})
	}
	slices.SortStableFunc(all, func(a, b Solution) int {
		if p.Maximize {
			a, b = b, a
		}
		return a.Weight.Cmp(b.Weight)
	})
	return all
}

// advance steps through all combinations like an odometer.
func advance(pick []int, choices [][]int) bool {
	for v := range pick {
		if pick[v] = (pick[v] + 1) % len(choices[v]); pick[v] != 0 {
			return true
		}
	}
	return false
}

func count(list []int, value int) (n int) {
	for _, x := range list {
		if x == value {
			n++
		}
	}
	return n
}

func usable[W arbor.Weight](g arbor.Input[W], p arbor.Problem, index int) (arbor.Arc[W], bool) {
	a, ok := g.Arc(index)
	ok = ok && a.From != a.To && !math.IsInf(float64(a.Weight), 0) && !slices.Contains(p.Forbid, index)
	for _, required := range p.Require {
		if r, exists := g.Arc(required); exists && r.To == a.To && required != index {
			ok = false
		}
	}
	return a, ok
}

// reached tells which vertices a solution must cover.
func reached[W arbor.Weight](g arbor.Input[W], p arbor.Problem) []bool {
	n, m := g.Size()
	covered := slices.Repeat([]bool{!p.Reachable}, n)
	for _, root := range p.Roots {
		covered[root] = true
	}
	for grown := p.Reachable; grown; {
		grown = false
		for index := range m {
			if a, ok := usable(g, p, index); ok && covered[a.From] && !covered[a.To] {
				covered[a.To], grown = true, true
			}
		}
	}
	return covered
}

// fault says why the arcs are not a solution, or returns "". It does not know
// whether a forest could have fewer trees.
func fault[W arbor.Weight](g arbor.Input[W], p arbor.Problem, covered []bool, arcs []int) string {
	parents, roots := make([]int, len(arcs)), 0
	for v, index := range arcs {
		a, ok := usable(g, p, index)
		switch parents[v] = -1; {
		case len(p.Roots) > 0 && (index == -1) != (slices.Contains(p.Roots, v) || !covered[v]):
			return "wrong roots"
		case index == -1:
			roots++
		case !ok || int(a.To) != v || !covered[a.From]:
			return "an arc that may not be used"
		default:
			parents[v] = int(a.From)
		}
	}
	switch {
	case len(p.Roots) == 0 && !p.Forest && !p.Branching && roots > 1:
		return "more than one tree"
	case p.SingleChild && count(parents, p.Roots[0]) > 1:
		return "more than one child"
	case slices.ContainsFunc(p.Require, func(index int) bool { return index < 0 || !slices.Contains(arcs, index) }):
		return "a required arc is missing"
	case cyclic(parents):
		return "a cycle"
	}
	return ""
}

func cyclic(parents []int) bool {
	walk := make([]int, len(parents))
	for start := range parents {
		v := start
		for ; v != -1 && walk[v] == 0; v = parents[v] {
			walk[v] = start + 1
		}
		if v != -1 && walk[v] == start+1 {
			return true
		}
	}
	return false
}

// Exact returns a finite weight as a fraction.
func Exact[W arbor.Weight](w W) *big.Rat {
	if IsFloat[W]() {
		return new(big.Rat).SetFloat64(float64(w))
	}
	return new(big.Rat).SetInt64(int64(w))
}

// IsFloat reports whether W is a floating-point type.
func IsFloat[W arbor.Weight]() bool { return W(1)/2 != 0 }

// Weigh returns the exact weight of the arcs with the given indices.
func Weigh[W arbor.Weight](g arbor.Input[W], arcs []int) *big.Rat {
	total := new(big.Rat)
	for _, index := range arcs {
		if a, ok := g.Arc(index); ok {
			total.Add(total, Exact(a.Weight))
		}
	}
	return total
}

// Incoming returns the tree's arc into each of n vertices, or -1.
func Incoming[W arbor.Weight](tree *arbor.Tree[W], n int) []int {
	arcs := make([]int, n)
	for v := range arcs {
		arcs[v] = tree.Arc(v)
	}
	return arcs
}

// Check returns an error unless the tree is a solution of the problem, with one
// parent each, no cycle, the right roots and the right sum.
func Check[W arbor.Weight](g arbor.Input[W], p arbor.Problem, tree *arbor.Tree[W]) error {
	n, _ := g.Size()
	arcs, covered := Incoming(tree, n), reached(g, p)
	if why := fault(g, p, covered, arcs); why != "" {
		return fmt.Errorf("not a solution: %s", why)
	}
	var roots []int
	for v, index := range arcs {
		parent := -1
		if a, ok := g.Arc(index); ok {
			parent = int(a.From)
		} else if covered[v] {
			roots = append(roots, v)
		}
		if tree.Parent(v) != parent {
			return fmt.Errorf("the parent of %d is %d, but its arc comes from %d", v, tree.Parent(v), parent)
		}
	}
	if !slices.Equal(roots, tree.Roots) {
		return fmt.Errorf("roots %v, but the arcs leave %v", tree.Roots, roots)
	}
	if sum := Weigh(g, arcs); !Close[W](Exact(tree.Weight), sum, Size(g, arcs)) {
		return fmt.Errorf("weight %v, but the arcs add up to %v", tree.Weight, sum.FloatString(3))
	}
	return nil
}

// Size returns the sum of the magnitudes of the arcs' weights.
func Size[W arbor.Weight](g arbor.Input[W], arcs []int) (size float64) {
	for _, index := range arcs {
		a, _ := g.Arc(index)
		size += math.Abs(float64(a.Weight))
	}
	return size
}

// Close reports whether two totals are equal: exactly for an integer W, and for
// a float W up to its rounding of numbers of the given size.
func Close[W arbor.Weight](a, b *big.Rat, size float64) bool {
	if !IsFloat[W]() {
		return a.Cmp(b) == 0
	}
	tolerance := 1e-11
	if tiny := 1e-11; W(1+tiny) == 1 {
		tolerance = 2e-7
	}
	gap, _ := new(big.Rat).Sub(a, b).Float64()
	return math.Abs(gap) <= tolerance*size
}
