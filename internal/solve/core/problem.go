package core

import "slices"

// A Problem is arbor.Problem, which explains the fields, after its checks.
type Problem struct {
	Roots       []int
	Reachable   bool
	SingleChild bool
	Forest      bool
	Branching   bool
	Maximize    bool
	Require     []int
	Forbid      []int
}

// Clone returns a problem that shares no memory with p.
func (p Problem) Clone() Problem {
	p.Roots, p.Require, p.Forbid = slices.Clone(p.Roots), slices.Clone(p.Require), slices.Clone(p.Forbid)
	return p
}
