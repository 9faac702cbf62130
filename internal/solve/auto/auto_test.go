package auto

import (
	"math/rand/v2"
	"testing"

	"github.com/arbor/arbor/internal/solve/core"
)

// The root package's tests check answers. This checks a promise of the record that
// rounding in a residual could break, and that only rare branchings would show.
func TestCyclesNeverCostLessThanZero(t *testing.T) {
	const n = 40
	r := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		g := &core.Graph[float64]{N: n, Root: make([]bool, n), Order: core.NewOrder[float64](false)}
		for range 6*n + 2 {
			g.Arcs = append(g.Arcs, core.Arc[float64]{From: r.Int32N(n), To: r.Int32N(n), Weight: float64(r.IntN(19)-9) / 10})
		}
		for _, force := range []core.Strategy{core.Sieve, core.Sieve | core.Dense} {
			var record core.Record[float64]
			run := core.NewRun(t.Context(), 2, &core.Probe{Force: force, Grain: n / 2})
			if err := new(Solver[float64]).Contract(&run, g, &record); err != nil {
				t.Fatal(err)
			}
			for _, node := range record.Nodes[n:] {
				if node.Cost < 0 {
					t.Fatalf("%v: a cycle costs %v", force, node.Cost)
				}
			}
		}
	}
}

// A queue must not pay for an arc that has become a self-loop.
func TestSourceComponentsPayNothing(t *testing.T) {
	const n = 12
	r := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		g := &core.Graph[uint64]{N: n, Root: make([]bool, n), Order: core.NewOrder[uint64](false)}
		for range 5 * n {
			g.Arcs = append(g.Arcs, core.Arc[uint64]{From: r.Int32N(n), To: r.Int32N(n), Weight: r.Uint64N(99)})
		}
		var record core.Record[uint64]
		run := core.NewRun(t.Context(), 1, &core.Probe{Grain: 2})
		if err := new(Solver[uint64]).Contract(&run, g, &record); err != nil {
			t.Fatal(err)
		}
		for _, node := range record.Nodes[n:] {
			if node.Arc == core.None && node.Cost != 0 {
				t.Fatalf("a cycle without an arc costs %v", node.Cost)
			}
		}
	}
}
