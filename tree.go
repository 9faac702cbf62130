package arbor

import (
	"fmt"
	"math"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
)

// A Tree is the answer to a [Problem]: one arborescence for each of its roots.
// It does not refer to the input's memory.
type Tree[W Weight] struct {
	// Weight is the sum of the chosen arcs' weights.
	Weight W
	// Roots lists the roots in increasing order, lone vertices included.
	Roots []int
	// Contractions counts the cycles that the algorithm contracted.
	Contractions int
	// Certificate proves the tree optimal. It is nil without [Certify].
	Certificate *Certificate[W]

	parent []int32
	arc    []int32 // nil for a Computed, whose indices follow from the parents and may not fit
}

// newTree makes a tree in the memory of an answer, if its total fits in a W.
func newTree[W Weight, K core.Key](a engine.Answer[K]) (*Tree[W], error) {
	tree := &Tree[W]{Roots: a.Roots, Contractions: a.Contractions, arc: a.Arc, parent: a.Parent}
	if tree.Roots == nil {
		tree.Roots = []int{}
	}
	fits := a.Total.FitsWeight()
	if total := a.Total.Value(); core.IsFloat[W]() {
		tree.Weight = W(total)
		fits = fits && !math.IsInf(float64(tree.Weight), 0)
	} else {
		tree.Weight = W(int64(total))
		fits = fits && int64(tree.Weight) == int64(total)
	}
	if !fits {
		return nil, fmt.Errorf("%w: the total of the best tree does not fit in %T", ErrOverflow, tree.Weight)
	}
	return tree, nil
}

// Parent returns the source of the arc that enters v. It returns -1 if v is a
// root or not in the tree.
func (t *Tree[W]) Parent(v int) int { return entry(t.parent, v) }

// Arc returns the input index of the arc that enters v. It returns -1 if v is
// a root or not in the tree.
func (t *Tree[W]) Arc(v int) int {
	if u := t.Parent(v); t.arc == nil && u >= 0 {
		return u*len(t.parent) + v
	}
	return entry(t.arc, v)
}

// Arcs returns the input indices of the chosen arcs, ordered by target.
func (t *Tree[W]) Arcs() []int {
	arcs := make([]int, 0, len(t.parent)-len(t.Roots))
	for v := range t.parent {
		if a := t.Arc(v); a >= 0 {
			arcs = append(arcs, a)
		}
	}
	return arcs
}

func entry(byVertex []int32, v int) int {
	if v < 0 || v >= len(byVertex) {
		return -1
	}
	return int(byVertex[v])
}
