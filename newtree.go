package arbor

import (
	"context"
	"fmt"
)

// NewTree returns the tree that has the given roots and the arcs with the given indices,
// in any order. Other vertices are not in it. It returns [ErrInvalidProblem] unless each
// arc exists, and is the only way from the roots to its target.
func NewTree[W Weight](g Input[W], roots, arcs []int) (*Tree[W], error) {
	in, err := open(g)
	if err != nil {
		return nil, err
	}
	own := Graph[W]{Vertices: in.vertices, Arcs: make([]Arc[W], len(arcs))}
	for i, index := range arcs {
		var ok bool
		if own.Arcs[i], ok = g.Arc(index); !ok {
			return nil, fmt.Errorf("%w: the graph has no arc %d", ErrInvalidProblem, index)
		}
	}
	if len(roots) == 0 && len(arcs) == 0 {
		return &Tree[W]{Roots: []int{}}, nil
	}
	// Arcs that form a tree are their own only solution.
	tree, err := Solve(context.Background(), own, Problem{Roots: roots, Reachable: true}, Threads(1))
	if err != nil {
		return nil, err
	}
	if len(tree.Arcs()) != len(arcs) {
		return nil, fmt.Errorf("%w: the arcs do not form a tree from each root", ErrInvalidProblem)
	}
	if in.computed != nil {
		tree.arc = nil
	}
	for v, i := range tree.arc {
		if i >= 0 {
			tree.arc[v] = int32(arcs[i])
		}
	}
	return tree, nil
}
