package ggst

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/arbor/arbor/internal/solve/core"
)

type graph = core.Graph[uint64]

func randomGraph(r *rand.Rand, n, m int, weight func(from, to int32) uint64) *graph {
	g := &graph{N: n, Root: make([]bool, n), Order: core.NewOrder[uint64](false)}
	for range m {
		from, to := r.Int32N(int32(n)), r.Int32N(int32(n))
		g.Arcs = append(g.Arcs, core.Arc[uint64]{From: from, To: to, Weight: weight(from, to)})
	}
	return g
}

func contract(t *testing.T, s *Solver[uint64], g *graph) (work int64) {
	var probe core.Probe
	var record core.Record[uint64]
	record.Reset(g.N)
	run := core.NewRun(t.Context(), 1, &probe)
	if err := s.Contract(&run, g, &record); err != nil {
		t.Fatal(err)
	}
	return probe.Work
}

// An inspector checks a solver's active forest.
type inspector struct {
	*Solver[uint64]
	t         *testing.T
	displaced int // sightings of a node outside its home heap
}

// inspect checks that every active arc is in one heap, and the invariants.
func (in *inspector) inspect() {
	missing := 0
	for x := range int32(len(in.forest.nodes)) {
		if in.forest.active(x).index != core.None {
			missing++
		}
		_, nodes := in.ring(x, core.None, in.forest.roots[x])
		missing -= nodes
	}
	if missing != 0 {
		in.t.Fatalf("%d active arcs are in no heap", missing)
	}
}

// ring checks the siblings of first with their subtrees, and counts both.
func (in *inspector) ring(heap, parent, first int32) (siblings, nodes int) {
	for x := first; x != core.None && (siblings == 0 || x != first); x = in.forest.nodes[x].next {
		n := in.forest.nodes[x]
		in.invariants(heap, parent, x)
		children, descendants := in.ring(heap, x, n.child)
		if n.parent != parent || in.forest.nodes[n.next].prev != x || int(n.rank) != children {
			in.t.Fatalf("node %d is badly linked: %+v", x, n)
		}
		if float64(descendants+1) < math.Pow(math.Phi, float64(n.rank)) {
			in.t.Fatalf("node %d has rank %d with %d descendants", x, n.rank, descendants)
		}
		siblings, nodes = siblings+1, nodes+1+descendants
	}
	return siblings, nodes
}

func (in *inspector) invariants(heap, parent, x int32) {
	f := &in.forest
	home := f.home(x)
	if home != heap {
		in.displaced++
	}
	switch {
	case parent == core.None:
		if home != heap {
			in.t.Fatalf("invariant 1: root %d is in heap %d, not %d", x, heap, home)
		}
	case in.joined[f.home(parent)] < in.joined[home]:
		in.t.Fatalf("invariant 2: the home of %d is closer to the head than its parent's", x)
	case home == heap && f.home(parent) == heap && f.cost(f.active(x)) < in.consolidated(parent):
		in.t.Fatalf("invariant 3: node %d is cheaper than its parent", x)
	}
}

// consolidated returns the least cost from x into its home. That is the cost of
// its active arc, except between the merges of a contraction and its end.
func (in *inspector) consolidated(x int32) uint64 {
	least := in.forest.cost(in.forest.active(x))
	for _, a := range in.exits.all(x) {
		if target, _ := in.contracted.Find(a.to); target == in.forest.home(x) {
			if head := in.path[len(in.path)-1]; in.record.Nodes[head.node].Cycle == core.None {
				in.t.Fatalf("vertex %d has two arcs into %d outside a contraction", x, target)
			}
			least = min(least, in.forest.cost(a))
		}
	}
	return least
}

func TestInvariantsHoldAfterEveryOperation(t *testing.T) {
	in := inspector{Solver: new(Solver[uint64]), t: t}
	in.forest.observe = in.inspect
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		n, spread := 2+r.IntN(40), uint64(2)<<r.IntN(20)
		g := randomGraph(r, n, n*(1+r.IntN(n/2)), func(_, _ int32) uint64 { return r.Uint64N(spread) })
		g.Root[0] = seed%2 == 0
		contract(t, in.Solver, g)
	}
	if in.displaced == 0 {
		t.Error("no node was ever displaced")
	}
	t.Logf("displaced nodes were seen %d times", in.displaced)
}

// An arc must cost a constant amount of work, however large the heaps are. With a
// logarithm per arc, the dense graphs would exceed the bound.
func TestWorkGrowsAsNLogNPlusM(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for name, weight := range map[string]func(from, to int32) uint64{
		"random":   func(_, _ int32) uint64 { return r.Uint64() },
		"tied":     func(_, _ int32) uint64 { return 1 },
		"distance": func(from, to int32) uint64 { return uint64(max(from-to, to-from)) },
	} {
		for _, size := range [][2]int{{1 << 8, 2}, {1 << 8, 16}, {1 << 8, 128}, {1 << 11, 2}, {1 << 11, 16}, {1 << 11, 128}, {1 << 14, 2}, {1 << 14, 16}} {
			n, m := size[0], size[0]*size[1]
			work := float64(contract(t, new(Solver[uint64]), randomGraph(r, n, m, weight)))
			ratio := work / (float64(n)*math.Log2(float64(n)) + float64(m))
			t.Logf("%s, n = %d, m = %d: work is %.2f (n log n + m)", name, n, m, ratio)
			if work < float64(m)/2 || ratio > 4 {
				t.Errorf("%s, n = %d, m = %d: %.0f operations", name, n, m, work)
			}
		}
	}
}
