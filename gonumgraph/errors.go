package gonumgraph

import (
	"errors"
	"fmt"

	"github.com/arbor/arbor"
)

var errNil = fmt.Errorf("%w: the graph or the destination is nil", arbor.ErrInvalidGraph)

// String returns "1->2", or "1->2#3" for a line other than 0.
func (id ArcID) String() string {
	if id.Line != 0 {
		return fmt.Sprintf("%d->%d#%d", id.From, id.To, id.Line)
	}
	return fmt.Sprintf("%d->%d", id.From, id.To)
}

// An ArcError is an [arbor.ArcError] in terms of gonum's ids. It wraps
// [arbor.ErrInvalidGraph].
type ArcError struct {
	Arc    ArcID
	Reason string
}

func (e *ArcError) Error() string {
	return fmt.Sprintf("%v: arc %v: %s", arbor.ErrInvalidGraph, e.Arc, e.Reason)
}

func (e *ArcError) Unwrap() error { return arbor.ErrInvalidGraph }

// An InfeasibleError is an [arbor.InfeasibleError] in terms of gonum's ids: see
// there for the fields.
type InfeasibleError struct {
	Reason    string
	Unreached []int64
	Sources   [][]int64
	Conflict  []ArcID
}

func (e *InfeasibleError) Error() string {
	message := "no solution: " + e.Reason + some("nodes", e.Unreached) + some("arcs", e.Conflict)
	for _, component := range e.Sources[:min(len(e.Sources), 2)] {
		message += some("one of them has the nodes", component)
	}
	return message
}

// some returns a clause with the first few of a list, or nothing for an empty one.
func some[T any](what string, list []T) string {
	shown := list[:min(len(list), 8)]
	switch len(list) {
	case 0:
		return ""
	case len(shown):
		return fmt.Sprintf("; %s %v", what, shown)
	}
	return fmt.Sprintf("; %s %v and %d more", what, shown, len(list)-len(shown))
}

// withIDs translates the indices in an error of package arbor.
func (x *index[E]) withIDs(err error) error {
	if bad, ok := errors.AsType[*arbor.ArcError](err); ok {
		return &ArcError{Arc: x.arcs[bad.Arc].id, Reason: bad.Reason}
	}
	infeasible, ok := errors.AsType[*arbor.InfeasibleError](err)
	if !ok {
		return err
	}
	named := &InfeasibleError{Reason: infeasible.Reason, Unreached: x.nodeIDs(infeasible.Unreached)}
	for _, component := range infeasible.Sources {
		named.Sources = append(named.Sources, x.nodeIDs(component))
	}
	for _, i := range infeasible.Conflict {
		named.Conflict = append(named.Conflict, x.arcs[i].id)
	}
	return named
}

func (x *index[E]) nodeIDs(vertices []int) (ids []int64) {
	for _, v := range vertices {
		ids = append(ids, x.nodes[v].ID())
	}
	return ids
}
