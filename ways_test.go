package arbor_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/tests/oracle"
)

// These tests steer the default solver by the shape of the graph alone. Each checks the
// certificate, and which ways were taken.

type arc = arbor.Arc[int64]

func takes[W arbor.Weight](t *testing.T, name string, g arbor.Graph[W], p arbor.Problem, want core.Strategy) {
	t.Helper()
	var probe core.Probe
	proved(t.Context(), t, g, p, core.Probed[arbor.Option](&probe))
	if got := probe.Taken &^ (core.Queue | core.Exact); got != want {
		t.Errorf("%s took the ways %b, want %b", name, got, want)
	}
}

func reversed(a arc) arc { return arc{From: a.To, To: a.From, Weight: a.Weight} }

// streets returns one arc for each street of a grid.
func streets(r *rand.Rand, side int32, weight func() int64) (arcs []arc) {
	for v := range side * side {
		if v%side > 0 && r.IntN(4) > 0 {
			arcs = append(arcs, arc{From: v, To: v - 1, Weight: weight()})
		}
		if v >= side {
			arcs = append(arcs, arc{From: v - side, To: v, Weight: weight()})
		}
	}
	return arcs
}

func TestTwinsAreFoundWhereverTheyAre(t *testing.T) {
	const side, n = 60, 60 * 60
	r := rand.New(rand.NewPCG(1, 2))
	for weights, weight := range map[string]func() int64{
		"few":       func() int64 { return r.Int64N(9) },
		"many":      func() int64 { return r.Int64N(1e6) - 1e3 },
		"clustered": func() int64 { return r.Int64N(3)<<40 + r.Int64N(2)<<20 + r.Int64N(99) },
	} {
		var sideBySide, halves, fromRoot []arc
		oneWay := streets(r, side, weight)
		for _, a := range oneWay {
			sideBySide, halves = append(sideBySide, a, reversed(a)), append(halves, reversed(a))
		}
		for v := range int32(n) {
			fromRoot = append(fromRoot, arc{From: n, To: v, Weight: weight() + 5})
		}
		anywhere := oracle.Shuffled(arbor.Graph[int64]{Vertices: n, Arcs: sideBySide}).Arcs
		oneOff := slices.Clone(sideBySide)
		oneOff[len(oneOff)-1].Weight++
		// The twin of the last of them is there, but so is that of the first, and only once.
		twice := slices.Concat(anywhere, anywhere[:1])
		for layout, c := range map[string]struct {
			arcs []arc
			want core.Strategy
		}{
			"side by side":         {sideBySide, core.Symmetric},
			"after a root's arc":   {slices.Concat(fromRoot[:1], sideBySide), core.Symmetric},
			"before a root's arcs": {slices.Concat(sideBySide, fromRoot), core.Symmetric},
			"in halves":            {slices.Concat(oneWay, halves), core.Symmetric},
			"anywhere":             {slices.Concat(anywhere, fromRoot), core.Symmetric | core.Join},
			"one weight off":       {oneOff, core.Index},
			"one arc twice":        {twice, core.Index},
			"one link 1000 times":  {slices.Concat(anywhere, slices.Repeat(sideBySide[:2], 1000)), core.Index | core.Join},
		} {
			g, p := arbor.Graph[int64]{Vertices: n + 1, Arcs: c.arcs}, arbor.Problem{Forest: true}
			if slices.Contains(c.arcs, fromRoot[len(fromRoot)-1]) {
				p = arbor.Problem{Roots: []int{n}}
			} else if slices.Contains(c.arcs, fromRoot[0]) {
				p = arbor.Problem{Roots: []int{n}, Reachable: true}
			}
			takes(t, weights+" weights, "+layout, g, p, c.want)
			takes(t, weights+" floats, "+layout, oracle.Reweighted(g, func(w int64) float64 { return float64(w) / 8 }), p, c.want)
		}
	}
}

// starWithRing returns a root 0 with an arc to each other vertex, and cheaper arcs round the
// vertices from 1 to ring.
func starWithRing(n, ring int32) arbor.Graph[int64] {
	g := arbor.Graph[int64]{Vertices: int(n)}
	for v := int32(1); v < n; v++ {
		g.Arcs = append(g.Arcs, arc{To: v, Weight: 1000})
		if v <= ring {
			g.Arcs = append(g.Arcs, arc{From: v%ring + 1, To: v, Weight: 1})
		}
	}
	return g
}

func TestGatheringGivesWayToTheIndex(t *testing.T) {
	const n = 20_000
	// Each vertex of a tail hangs on the cycle and joins it in turn, which takes one more pass.
	withTail := func(length int32) arbor.Graph[int64] {
		g := starWithRing(n, 3)
		for v := int32(4); v < 4+length; v++ {
			g.Arcs = append(g.Arcs, arc{From: 1, To: v, Weight: 1}, arc{From: v, To: v - 1, Weight: 2})
		}
		return g
	}
	// The best way into the cycle is the very last arc.
	withArcsIn := func(count int) arbor.Graph[int64] {
		g := starWithRing(n, 3)
		for i := range count {
			g.Arcs = append(g.Arcs, arc{From: 4 + int32(i%(n-4)), To: 1, Weight: 900})
		}
		g.Arcs[len(g.Arcs)-1].Weight = 5
		return g
	}
	// Many arcs tie for the cycle. One is an exit, and each other leads to a vertex that would join it.
	withTies := starWithRing(n, 3)
	withTies.Arcs = append(withTies.Arcs, arc{To: 1, Weight: 2})
	for v := int32(4); v < 500; v++ {
		withTies.Arcs = append(withTies.Arcs, arc{From: 1, To: v, Weight: 1}, arc{From: v, To: 1, Weight: 2})
	}
	triangles := starWithRing(n, 0)
	for v := range int32(3 * 65) {
		triangles.Arcs = append(triangles.Arcs, arc{From: 1 + v/3*3 + (v+1)%3, To: 1 + v, Weight: 1})
	}
	takes(t, "no cycle", starWithRing(n, 0), fromZero, 0)
	takes(t, "a short ring", starWithRing(n, 3), fromZero, core.Gather)
	takes(t, "a long ring", starWithRing(n, 4097), fromZero, core.Index)
	takes(t, "a ring and little else", starWithRing(1200, 1197), fromZero, core.Index)
	takes(t, "many rings", triangles, fromZero, core.Index)
	takes(t, "a short tail", withTail(3), fromZero, core.Gather)
	takes(t, "a long tail", withTail(4), fromZero, core.Gather|core.Index)
	takes(t, "an exit among ties", withTies, fromZero, core.Gather)
	takes(t, "some arcs in", withArcsIn(4000), fromZero, core.Gather)
	takes(t, "too many arcs in all parts", withArcsIn(5000), fromZero, core.Gather|core.Index)
	takes(t, "too many arcs in one part", withArcsIn(200_000), fromZero, core.Gather|core.Index)
}

// Cycles that pay nearly 2⁶⁴ in all make the keys of their queues wrap round.
func TestQueuesWrapRound(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		const n = 12
		g := arbor.Graph[int64]{Vertices: n}
		for v := range int32(n) {
			g.Arcs = append(g.Arcs, arc{From: v ^ 1, To: v, Weight: math.MinInt64 + r.Int64N(9)})
			for range 2 {
				g.Arcs = append(g.Arcs, arc{From: r.Int32N(n), To: v, Weight: int64(r.Uint64())})
			}
		}
		want, wantErr := arbor.Forest(g, arbor.Using(arbor.Edmonds))
		got, err := arbor.Forest(g, core.Probed[arbor.Option](&core.Probe{Grain: 1}))
		if (err == nil) != (wantErr == nil) || err == nil && got.Weight != want.Weight {
			t.Fatalf("got %v and error %v, want %v and %v, for %v", got, err, want, wantErr, g)
		}
	}
}

// Each pair has a few arcs, and they pile up on the stack as the path grows.
func TestSmallSetsGetNoQueue(t *testing.T) {
	const n = 601
	g := starWithRing(n, 0)
	for v := int32(1); v < n; v += 2 {
		g.Arcs = append(g.Arcs, arc{From: v, To: v + 1, Weight: 1}, arc{From: v + 1, To: v, Weight: 2})
		for u := v + 2; u < min(n, v+6); u++ {
			g.Arcs = append(g.Arcs, arc{From: u, To: v, Weight: int64(10 * (u - v))})
		}
	}
	var probe core.Probe
	if proved(t.Context(), t, g, fromZero, core.Probed[arbor.Option](&probe)); probe.Taken != core.Index {
		t.Errorf("took the ways %b", probe.Taken)
	}
}

func TestASieveLeavesASmallMatrix(t *testing.T) {
	const n = 300
	r := rand.New(rand.NewPCG(5, 5))
	g := arbor.Graph[int64]{Vertices: n}
	for cell := range int32(n * n) {
		g.Arcs = append(g.Arcs, arc{From: cell / n, To: cell % n, Weight: r.Int64N(1000) + 1000*int64(min(1, cell/n/20^cell%n/20))})
	}
	takes(t, "groups of twenty", g, fromZero, core.Sieve|core.Dense)
}
