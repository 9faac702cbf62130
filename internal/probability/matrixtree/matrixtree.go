// Package matrixtree sums over all spanning trees of a small or sparse graph, by the
// matrix-tree theorem: the sum of the trees' weights is a determinant.
//
// The determinant comes from the elimination of Grassmann, Taksar and Heyman. Think
// of a walk from each vertex to a random parent. Eliminating vertex k sends the walks
// that reach k straight on. With A[i][j] the weight of j as the parent of i,
//
//	pivot[k] = Σ A[k][j]              over the j that remain, the outside included
//	A[i][j] += A[i][k]·A[k][j]/pivot[k]
//
// and the sum is the product of the pivots. Nothing is subtracted, so each number keeps
// its relative accuracy however certain a cycle is.
//
// An arc's probability is its weight times G, the derivative of the sum's logarithm.
// G follows by running the steps backwards, with G[i][i] = 0:
//
//	G[i][k] = Σ G[i][j]·A[k][j]/pivot[k]
//	G[k][j] = (1 - Σ A[i][k]·G[i][k] + Σ A[i][k]·G[i][j])/pivot[k]
//
// The one subtraction is between probabilities, so its error is near 1e-16 in absolute
// terms. The usual formula subtracts two entries of an inverse, which can be 1e100.
//
// Trees that take a single arc from outside are the limit in which those arcs weigh next
// to nothing. They then count in no pivot but the last.
//
// The derivative of the probabilities follows from the same steps: see rates.go.
//
// The elimination exists in three kinds of number: float64 in [Dense], which is fast and
// knows when its range did not suffice, [Number] in [Solver], and residues in [Counter].
package matrixtree

import (
	"context"
	"sync/atomic"
)

// A Group is a set of vertices, each of which takes one arc and is reached from outside.
// There must be such a tree.
type Group struct {
	Vertices int
	Arcs     []Arc
	// Single lets a tree take only one arc from outside. The vertices must then be
	// strongly connected.
	Single bool
}

// An Arc of a group. The outside is the vertex after the last.
type Arc struct{ From, To int32 }

// A Run is what long work needs from its caller.
type Run struct {
	Context  context.Context
	Threads  int
	Progress func(share float64) // nil, or told how far the current task is

	done  atomic.Int64
	total float64
}

// worthThreads is the number of multiplications from which a step is shared among
// threads, and reported.
const worthThreads = 1 << 18

// Begin starts a task of about so many multiplications.
func (r *Run) Begin(work float64) {
	r.total = work
	r.done.Store(0)
}

// Advance notes work as done, and returns an error if the rest is no longer wanted.
func (r *Run) Advance(work int64) error {
	if r.Progress != nil && r.total >= worthThreads {
		r.Progress(min(1, float64(r.done.Add(work))/r.total))
	}
	return r.Context.Err()
}

func cube(n int) float64 { return float64(n) * float64(n) * float64(n) }
