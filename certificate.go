package arbor

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
)

// A Certificate is a solution together with the dual solution that proves it
// optimal: a family of nested vertex sets, each with a value. It takes O(n)
// space. [Verify] checks it.
//
// With n vertices, set v < n is the single vertex v, and each later set is the
// union of the sets that name it in Within.
type Certificate[W Weight] struct {
	// Problem is what was solved.
	Problem Problem `json:"problem"`
	// Weight is the weight of the solution.
	Weight W `json:"weight"`
	// Arcs holds the index of the arc that enters each vertex, or -1.
	Arcs []int `json:"arcs"`
	// Within holds the smallest set that contains each set, or -1. It is
	// always a later set.
	Within []int `json:"within"`
	// Values holds each set's value. When minimising, no arc weighs less than
	// the sum of the values of the sets it enters, and only single vertices
	// have negative values. When maximising, the signs are turned round.
	Values []W `json:"values"`
}

// newCertificate proves a tree optimal for a problem that the engine has just solved.
func newCertificate[W Weight, K core.Key](tree *Tree[W], p *core.Problem, e *engine.Engine[K]) *Certificate[W] {
	c := &Certificate[W]{Problem: Problem(p.Clone()), Weight: tree.Weight, Arcs: make([]int, len(tree.parent))}
	for v := range c.Arcs {
		c.Arcs[v] = tree.Arc(v)
	}
	c.Within, c.Values = engine.Dual[W](e, p.Branching)
	return c
}
