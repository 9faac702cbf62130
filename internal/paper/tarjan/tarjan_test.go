package tarjan_test

import (
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/solve/core"
)

// The property tests of the root package check answers. This checks depth,
// for Tarjan's solvers and for GGST, which refines them.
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
			tree, err := arbor.Solve(t.Context(), c.graph, problem, core.Probed[arbor.Option](&probe), arbor.Using(algorithm))
			if err != nil {
				t.Fatalf("%s, %s: %v", name, algorithm, err)
			}
			if tree.Weight != c.weight || probe.Depth != c.depth {
				t.Errorf("%s, %s: weight %d at depth %d, want %d at %d", name, algorithm, tree.Weight, probe.Depth, c.weight, c.depth)
			}
		}
	}
}
