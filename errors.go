package arbor

import (
	"errors"
	"fmt"

	"github.com/arbor/arbor/internal/solve/core"
)

// Errors that are returned wrapped, with details. Test for them with [errors.Is].
var (
	// ErrInvalidProblem means that a [Problem] or [Option] makes no sense, or
	// names a vertex or arc that the input lacks.
	ErrInvalidProblem = errors.New("invalid problem")
	// ErrInvalidGraph means that the input is malformed. See also [ArcError].
	ErrInvalidGraph = errors.New("invalid graph")
	// ErrOverflow means that the weight of the answer does not fit its type.
	ErrOverflow = errors.New("weight overflow")
	// ErrTooLarge means that the input exceeds a limit of [Input], or the
	// memory that the chosen algorithm would need.
	ErrTooLarge = core.ErrTooLarge
)

// An ArcError names an arc with an end that is not a vertex, or with a weight
// that is NaN or infinitely good. It wraps [ErrInvalidGraph].
type ArcError struct {
	Arc    int
	Reason string
}

func (e *ArcError) Error() string {
	return fmt.Sprintf("%v: arc %d: %s", ErrInvalidGraph, e.Arc, e.Reason)
}

func (e *ArcError) Unwrap() error { return ErrInvalidGraph }

// An InfeasibleError says that a problem has no solution. One of its lists holds
// the evidence, in increasing order.
type InfeasibleError struct {
	Reason string
	// Unreached lists the vertices that the given roots do not reach.
	Unreached []int
	// Sources lists the vertices of each source component, a strongly
	// connected component that no arc enters, when there is more than one and
	// a single tree is wanted. With SingleChild the root does not count.
	Sources [][]int
	// Conflict lists required arcs that no solution can contain together.
	Conflict []int
}

func (e *InfeasibleError) Error() string {
	switch {
	case len(e.Unreached) > 0:
		return fmt.Sprintf("no solution: %s: vertices %s", e.Reason, brief(e.Unreached))
	case len(e.Conflict) > 0:
		return fmt.Sprintf("no solution: %s: arcs %s", e.Reason, brief(e.Conflict))
	case len(e.Sources) > 1:
		return fmt.Sprintf("no solution: %s, among them %s and %s", e.Reason, brief(e.Sources[0]), brief(e.Sources[1]))
	}
	return "no solution: " + e.Reason
}

// exported returns an error of the engine as the type that callers test for.
func exported(err error) error {
	if infeasible, ok := errors.AsType[*core.InfeasibleError](err); ok {
		return (*InfeasibleError)(infeasible)
	}
	if bad, ok := errors.AsType[*core.ArcError](err); ok {
		return (*ArcError)(bad)
	}
	return err
}

// brief prints the start of a list that may have millions of entries.
func brief(list []int) string {
	const most = 8
	if len(list) <= most {
		return fmt.Sprint(list)
	}
	return fmt.Sprintf("%v and %d more", list[:most], len(list)-most)
}
