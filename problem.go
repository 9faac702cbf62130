package arbor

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
