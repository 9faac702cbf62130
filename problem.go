package arbor

import (
	"cmp"
	"fmt"
	"slices"
)

// A Problem says which set of arcs is wanted. The zero value asks for the
// cheapest spanning tree, rooted wherever that is cheapest.
//
// Forest and Branching exclude each other and take no Roots.
type Problem struct {
	// Roots get no incoming arc. Every other vertex gets one, and is reached
	// from a root.
	Roots []int `json:"roots,omitempty"`
	// Reachable leaves out the vertices that Roots do not reach, which would
	// otherwise make the problem infeasible.
	Reachable bool `json:"reachable,omitempty"`
	// SingleChild lets exactly one arc leave the root, of which there must be
	// one. A root that is the only vertex to cover needs no child.
	SingleChild bool `json:"single_child,omitempty"`
	// Forest asks for the fewest trees that cover all vertices, and among
	// those for the best weight.
	Forest bool `json:"forest,omitempty"`
	// Branching asks for the best weight, with any number of trees.
	Branching bool `json:"branching,omitempty"`
	// Maximize makes the greatest weight the best one.
	Maximize bool `json:"maximize,omitempty"`
	// Require lists the indices of arcs that the answer must contain.
	Require []int `json:"require,omitempty"`
	// Forbid lists the indices of arcs that the answer must not contain.
	Forbid []int `json:"forbid,omitempty"`
}

// check returns an error unless the problem suits an input of the given size.
func (p *Problem) check(vertices, arcs int) error {
	switch {
	case p.Forest && p.Branching:
		return fmt.Errorf("%w: Forest and Branching exclude each other", ErrInvalidProblem)
	case (p.Forest || p.Branching) && len(p.Roots) > 0:
		return fmt.Errorf("%w: Forest and Branching choose their own roots", ErrInvalidProblem)
	case p.Reachable && len(p.Roots) == 0:
		return fmt.Errorf("%w: Reachable needs a root", ErrInvalidProblem)
	case p.SingleChild && (len(p.Roots) == 0 || slices.Min(p.Roots) != slices.Max(p.Roots)):
		return fmt.Errorf("%w: SingleChild needs exactly one root", ErrInvalidProblem)
	}
	return cmp.Or(
		inRange(p.Roots, vertices, "root", "vertices"),
		inRange(p.Require, arcs, "required arc", "arcs"),
		inRange(p.Forbid, arcs, "forbidden arc", "arcs"),
	)
}

func inRange(indices []int, n int, what, among string) error {
	for _, i := range indices {
		if i < 0 || i >= n {
			return fmt.Errorf("%w: %s %d is not one of the %d %s", ErrInvalidProblem, what, i, n, among)
		}
	}
	return nil
}
