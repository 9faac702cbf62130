package passes

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/solve/wide"
)

// solved keeps all arcs of a graph, and solves them as a forest. A negative weight means no arc.
func solved(t *testing.T, n int32, weight func(u, v int32) int) (*kept[uint64], *engine.Engine[uint64], *dual[uint64]) {
	t.Helper()
	k, e := &kept[uint64]{growth: 1}, new(engine.Engine[uint64])
	for u := range n {
		for v := range n {
			if w := weight(u, v); u != v && w >= 0 {
				k.fresh = append(k.fresh, core.Arc[uint64]{From: u, To: v, Weight: uint64(w)})
			}
		}
	}
	err := k.merge(int(n))
	if err == nil {
		err = e.Solve(t.Context(), &core.Graph[uint64]{N: int(n), Arcs: k.arcs}, &core.Problem{Forest: true}, &engine.Settings{Algorithm: "auto"})
	}
	if err != nil {
		t.Fatal(err)
	}
	return k, e, newDual(e, false, make([]bool, n))
}

func (d *dual[K]) bar(u, v int32) float64 { return -d.reducedCost(core.Arc[K]{From: u, To: v}) }

func TestVerticesThatAreAlikeHaveTheSameBars(t *testing.T) {
	const n = 5
	r, found := rand.New(rand.NewPCG(1, 1)), 0
	for range 3000 {
		_, _, d := solved(t, n, func(_, _ int32) int { return max(-1, r.IntN(7)-4) })
		for pair := range int32(n * n) {
			u, v := pair/n, pair%n
			if u == v || !d.alike(u, v) {
				continue
			}
			found++
			for x := range int32(n) {
				if x != u && x != v && (d.bar(x, u) != d.bar(x, v) || d.bar(u, x) != d.bar(v, x)) {
					t.Fatalf("%d and %d differ at %d in %+v", u, v, x, d)
				}
			}
		}
	}
	if found < 1000 {
		t.Errorf("only %d pairs were alike", found)
	}
}

// Where all cycles lie within each other, they are all on the spine, and a screen knows every bar.
func TestScreensClearAllArcsOfOneNest(t *testing.T) {
	const n = 12
	_, _, d := solved(t, n, func(u, v int32) int { return int(max(u, v)) })
	for u := range int32(n) {
		for v := range u {
			columns := listScreens(nil, d.screen, []int32{v})
			clears := func(weight float64) bool {
				return nextDoubtful([]float64{weight}, []float64{weight}, &d.screen[u], &columns, 1, 0) == 1
			}
			if bar := d.bar(u, v); !clears(bar) || clears(bar-1) {
				t.Errorf("the screens of %d and %d miss their bar %v", u, v, bar)
			}
		}
	}
}

func TestPruningKeepsTheChosenAndThePromising(t *testing.T) {
	const n = long + 8
	r := rand.New(rand.NewPCG(2, 2))
	k, e, d := solved(t, n, func(_, _ int32) int { return r.IntN(1e9) })
	all := slices.Clone(k.arcs)
	k.prune(e.Record.Nodes, d, true)
	if len(k.arcs) > (promising+4)*n {
		t.Errorf("%d arcs are left", len(k.arcs))
	}
	for _, a := range all {
		cheaper := slices.DeleteFunc(slices.Clone(all), func(b core.Arc[uint64]) bool { return b.To != a.To || d.reducedCost(b) > d.reducedCost(a) })
		if len(cheaper) <= promising && !slices.Contains(k.arcs, a) {
			t.Errorf("%v is gone", a)
		}
	}
}

func TestSumsBeyondAWeightAreRounded(t *testing.T) {
	if got, want := rounded(wide.Sum[uint64]{High: math.MaxUint64, Low: 1 << 62}), -0x1p64+0x1p62; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
