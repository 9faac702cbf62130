package tarjan_test

import (
	"context"
	"errors"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/core"
)

// The property tests of the root package check answers. These check size and
// cancellation, for Tarjan's solvers and for GGST, which refines them.
var heapBased = []arbor.Algorithm{
	arbor.PQ, arbor.Set, arbor.Treap, arbor.Hollow, arbor.Skew, arbor.SkewPath, arbor.PairingPath, arbor.GGST,
}

// path leads from vertex n down to 0, so that one growth path covers it.
func path(n int32) arbor.Graph[int64] {
	g := arbor.Graph[int64]{Vertices: int(n) + 1}
	for v := range n {
		g.Arcs = append(g.Arcs, arbor.Arc[int64]{From: v + 1, To: v, Weight: 1})
	}
	return g
}

// nested has a cycle through 0, 1, …, v for each v up to n, each within the next.
// The arcs that close them all enter vertex 0, so one heap is as large as the graph.
func nested(n int32) arbor.Graph[int64] {
	g := arbor.Graph[int64]{Vertices: int(n) + 2}
	for v := range n {
		g.Arcs = append(g.Arcs, arbor.Arc[int64]{From: v, To: v + 1}, arbor.Arc[int64]{From: v + 1, To: 0, Weight: int64(v) + 1})
	}
	g.Arcs = append(g.Arcs, arbor.Arc[int64]{From: n + 1, To: n, Weight: 1})
	return g
}

func TestAMillionDeep(t *testing.T) {
	const n = 1_000_000
	for name, c := range map[string]struct {
		graph  arbor.Graph[int64]
		weight int64
		depth  int
	}{"path": {path(n), n, 0}, "nested cycles": {nested(n), n + 1, n}} {
		for _, algorithm := range heapBased {
			var probe core.Probe
			problem := arbor.Problem{Roots: []int{c.graph.Vertices - 1}}
			tree, err := arbor.Solve(core.WithProbe(t.Context(), &probe), c.graph, problem, arbor.Using(algorithm))
			if err != nil {
				t.Fatalf("%s, %s: %v", name, algorithm, err)
			}
			if tree.Weight != c.weight || probe.Depth != c.depth {
				t.Errorf("%s, %s: weight %d at depth %d, want %d at %d", name, algorithm, tree.Weight, probe.Depth, c.weight, c.depth)
			}
		}
	}
}

// A countdown is a context that is cancelled once it has been asked often enough.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellationAtAnyTime(t *testing.T) {
	g := nested(1500)
	problem := arbor.Problem{Roots: []int{g.Vertices - 1}}
	for _, algorithm := range append(heapBased, arbor.AdjacencyMatrix, arbor.ListPath, arbor.SortedList) {
		var solver arbor.Solver[int64]
		for checks := range 4 {
			_, err := solver.Solve(&countdown{t.Context(), checks}, g, problem, arbor.Using(algorithm))
			if !errors.Is(err, context.Canceled) {
				t.Errorf("%s, cancelled after %d checks: got %v", algorithm, checks, err)
			}
		}
		if tree, err := solver.Solve(t.Context(), g, problem, arbor.Using(algorithm)); err != nil || tree.Weight != 1501 {
			t.Errorf("%s does not recover from being cancelled: %v", algorithm, err)
		}
	}
}
