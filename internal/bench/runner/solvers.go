package runner

import (
	"fmt"
	"slices"
	"strings"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/bench/results"
	"github.com/arbor/arbor/internal/bench/suite"
)

// A Solver is one of arbor's, or one of the paper's own.
type Solver struct {
	Design   arbor.Algorithm
	PeerName string // empty for arbor's
}

// Name returns the name under which the solver's runs are recorded.
func (s Solver) Name() string {
	if s.PeerName != "" {
		return results.PeerPrefix + s.PeerName
	}
	return string(s.Design)
}

var peerSolvers = []Solver{
	{arbor.PQ, "pq"}, {arbor.Set, "set"}, {arbor.Treap, "treap"}, {arbor.Hollow, "hollow"},
	{arbor.AdjacencyMatrix, "matrix"}, {arbor.Skew, "felerius"}, {arbor.SkewPath, "spaghetti"},
	{arbor.PairingPath, "yosupo"}, {arbor.ListPath, "lemon"}, {arbor.SortedList, "atofigh"}, {arbor.GGST, "gabow"},
}

// Solvers returns all solvers in running order. Edmonds and the peer's come
// last, since earlier runs show whether they are worth starting.
func Solvers() (all []Solver) {
	for _, a := range arbor.Algorithms() {
		if a != arbor.Edmonds {
			all = append(all, Solver{Design: a})
		}
	}
	return append(append(all, Solver{Design: arbor.Edmonds}), peerSolvers...)
}

// Select returns the named solvers, or all that are available if none is named.
func Select(names []string, havePeer bool) (chosen []Solver, err error) {
	var known []string
	for _, s := range Solvers() {
		if s.PeerName == "" || havePeer {
			known = append(known, s.Name())
			if len(names) == 0 || slices.Contains(names, s.Name()) {
				chosen = append(chosen, s)
			}
		}
	}
	for _, name := range names {
		if strings.HasPrefix(name, results.PeerPrefix) && !havePeer {
			return nil, fmt.Errorf("solver %q needs --peer", name)
		} else if !slices.Contains(known, name) {
			return nil, fmt.Errorf("unknown solver %q: choose from %s", name, strings.Join(known, ", "))
		}
	}
	return chosen, nil
}

// hopeless says why a quadratic solver cannot finish within the limits, if it
// cannot. Its estimates are optimistic, so that a run with a chance is made.
func (s Solver) hopeless(instance results.Instance, earlier []results.Row, limits Limits) string {
	const (
		cellBytes      = 8
		stepsPerSecond = 5e8
	)
	n, steps := float64(instance.Vertices), 0.0
	switch s.Design {
	case arbor.AdjacencyMatrix:
		if steps = n * n; steps*cellBytes > float64(limits.Memory) {
			return "the matrix would exceed the memory cap"
		}
	case arbor.ListPath, arbor.SortedList:
		if instance.Dataset == suite.Antilemon && instance.Checksum == "" {
			steps = n * n / 4
		}
	case arbor.Edmonds:
		for _, row := range earlier {
			steps = max(steps, float64(row.Depth)*float64(instance.Arcs)/2)
		}
	}
	if steps > stepsPerSecond*limits.Timeout.Seconds() {
		return fmt.Sprintf("about %.0e steps would exceed the timeout", steps)
	}
	return ""
}
