// Package proof checks certificates. It imports nothing from the solvers.
//
// The argument is weak duality. Take nested vertex sets with values that are not
// negative, except on single vertices, such that no arc weighs less than the
// sets it enters. A solution enters every set that holds no root at least once,
// and every vertex at most once, so it weighs at least the sum of the values. A
// solution that weighs just that is optimal.
//
// Where the solution chooses its roots, it enters them from outside the graph:
//
//   - In a branching any vertex may be entered at no cost, so the values around
//     a vertex must not add up to more than zero.
//   - In a forest, each root lies in its own outermost set, which no arc enters.
//     Any forest needs a root in each, so none has fewer trees, and one with as
//     few enters each such set just once. The set's value may therefore be
//     negative: it is lowered until no vertex in it is cheaper to enter.
//   - A single child is the root of such a forest of one tree, and is entered
//     at the cost of its arc.
//
// Weights are negated when maximising. All arithmetic is on 128-bit integers.
package proof

import (
	"context"
	"fmt"

	"github.com/arbor/arbor/internal/computed/tile"
)

// Weight is the type of an arc's weight.
type Weight interface {
	~int | ~int32 | ~int64 | ~float32 | ~float64
}

// An Arc is an arc of the graph. It does not exist if it is a self-loop or
// infinite. It is malformed, and the claim rejected, if an end is out of range or
// its weight is NaN or the infinity that would win.
type Arc[W Weight] struct {
	From, To int32
	Weight   W
}

// A Claim is a graph, a well-formed problem, and an untrusted certificate.
type Claim[W Weight] struct {
	Vertices int
	Arcs     []Arc[W] // unless the graph is a matrix:
	Cells    []W
	Absent   []bool
	Computed *tile.Graph[W] // or is computed

	Roots, Require, Forbid                              []int
	Reachable, SingleChild, Forest, Branching, Maximize bool

	Weight   W
	Incoming []int
	Within   []int
	Values   []W
}

// A Fault is the reason why a claim is rejected. Its numbers name what is at
// fault, or are -1.
type Fault struct {
	Arc, Set, Vertex int
	Reason           string
}

func (f *Fault) Error() string { return f.Reason }

func fault(format string, args ...any) *Fault {
	return &Fault{Arc: -1, Set: -1, Vertex: -1, Reason: fmt.Sprintf(format, args...)}
}

func (f *Fault) arc(index int) *Fault { f.Arc = index; return f }
func (f *Fault) set(s int) *Fault     { f.Set = s; return f }
func (f *Fault) vertex(v int) *Fault  { f.Vertex = v; return f }

// A checker is a claim and what has been established about it.
type checker[W Weight] struct {
	*Claim[W]
	ruler[W]
	family
	memory  memory
	ctx     context.Context
	threads int

	vertices  []set        // by vertex: see placeVertices
	root      []bool       // by vertex: given as a root
	covered   []bool       // by vertex: part of the solution
	chosen    []W          // by vertex: the weight of its arc, or 0
	required  []int        // by vertex: the arc it must take, or -1; nil if none must
	forbidden map[int]bool // by arc, or nil
	starts    []int32      // the roots that the solution chose, or its single child
	outermost []int32      // by set: the largest around it, or itself; nil without starts
	closed    []int32      // by set: 1 + the index in starts of the one it is outermost around, or 0
	entries   []integer    // by start: see closeSets
	weight    integer      // of the solution
	audit     audit
}

// Check returns nil if the claim's solution is feasible and optimal. It takes
// linear time, and the fault does not depend on the number of threads. It stores each
// arc's reduced cost in costs unless that is nil. If ctx ends, that too is a fault.
func Check[W Weight](ctx context.Context, threads int, claim *Claim[W], costs []W) *Fault {
	c := &checker[W]{Claim: claim, ctx: ctx, threads: threads}
	defer c.memory.release()
	for _, step := range []func() *Fault{c.solution, c.dual, c.closeSets} {
		if f := step(); f != nil {
			return f
		}
	}
	return c.optimal(costs)
}

func (c *checker[W]) arcs() int {
	if c.Computed != nil {
		return c.Vertices * c.Vertices
	}
	return len(c.Arcs) + len(c.Cells)
}

// index returns the index of the i-th arc of a batch that starts at lo.
func (c *checker[W]) index(lo int, i int32, a Arc[W]) int {
	if c.Computed != nil {
		return int(a.From)*c.Vertices + int(a.To)
	}
	return lo + int(i)
}

// arc returns the arc with the given index and whether it exists.
func (c *checker[W]) arc(index int) (a Arc[W], exists bool) {
	if c.Computed != nil {
		var err error
		a.From, a.To = int32(index/c.Vertices), int32(index%c.Vertices)
		a.Weight, exists, err = c.Computed.Arc(a.From, a.To)
		return a, exists && err == nil && finite(a.Weight)
	}
	if len(c.Cells) == 0 {
		a = c.Arcs[index]
	} else {
		from := uint32(index) / uint32(c.Vertices)
		a = Arc[W]{int32(from), int32(index - int(from)*c.Vertices), c.Cells[index]}
	}
	inRange := max(uint32(a.From), uint32(a.To)) < uint32(c.Vertices)
	return a, inRange && a.From != a.To && finite(a.Weight) && (c.Absent == nil || !c.Absent[index])
}

// allowed reports whether the problem lets a solution use an arc that exists.
func (c *checker[W]) allowed(index int, a Arc[W]) bool {
	return !c.root[a.To] && (c.forbidden == nil || !c.forbidden[index]) &&
		(c.mayStart(a.To) || c.required[a.To] == index)
}

// mayStart reports whether the problem requires no arc into v.
func (c *checker[W]) mayStart(v int32) bool { return c.required == nil || c.required[v] == -1 }
