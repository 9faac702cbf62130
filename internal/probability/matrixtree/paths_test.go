package matrixtree

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbor/arbor/internal/solve/core"
)

// These tests are about rare paths, and about which path the work takes, which results do not show.

// band returns a group in which each vertex has so many of those before it as parents.
func band(n, width int32) *Group {
	g := &Group{Vertices: int(n), Arcs: []Arc{{From: n, To: 0}}}
	for v := range n {
		for u := max(0, v-width); u < v; u++ {
			g.Arcs = append(g.Arcs, Arc{u, v})
		}
	}
	return g
}

// A band is peeled from its end, where each vertex has as many neighbours as the band is wide.
func TestWherePeelingStops(t *testing.T) {
	defer func(budget int64) { leastBudget = budget }(leastBudget)
	leastBudget = 0
	wide := band(2000, 80)
	for _, c := range []struct {
		reason        string
		group         *Group
		limit, sparse int
	}{
		{"a dense step is cheaper", band(200, 1), MaxCore, 200 - 16},
		{"a dense step is cheaper", band(200, 3), MaxCore, 200 - 3*16},
		{"the budget is spent", wide, MaxCore, 16*len(wide.Arcs)/(80*80) + 1},
		{"the limit is out of reach", wide, 10, 0},
	} {
		var p plan
		err := p.make(&Run{Context: t.Context()}, c.group, c.limit)
		if p.sparse != c.sparse || errors.Is(err, core.ErrTooLarge) != (c.limit < MaxCore) {
			t.Errorf("where %s: %d sparse steps and the error %v, want %d", c.reason, p.sparse, err, c.sparse)
		}
	}
}

func TestCountSkipsAPrimeThatDividesAPivot(t *testing.T) {
	var counter Counter
	prime := new(big.Int).SetUint64(counter.prime(0))
	sums, err := counter.Count(&Run{Context: t.Context(), Threads: 1}, band(2, 1), []*big.Int{prime, big.NewInt(3)}, false)
	if want := new(big.Int).Mul(prime, big.NewInt(3)); err != nil || sums[0].Cmp(want) != 0 {
		t.Errorf("got %v and %v, want %v", sums, err, want)
	}
}

func TestTheLargestGroupThatIsHalved(t *testing.T) {
	defer func(limit int) { maxHalved = limit }(maxHalved)
	// No walk leaves the cycle between 0 and 1, and the only tree enters it at 0.
	g := Group{Vertices: 2, Arcs: []Arc{{2, 0}, {1, 0}, {0, 1}}}
	sampler, chosen := NewSampler(g, []Number{One, Exp(100), One}), make([]int32, 2)
	draw := func(limit int) error {
		maxHalved = limit
		return sampler.Draw(t.Context(), rand.New(rand.NewPCG(1, 2)), core.None, chosen)
	}
	if err := draw(2); err != nil || !slices.Equal(chosen, []int32{0, 2}) {
		t.Errorf("at the limit: the arcs %v and the error %v", chosen, err)
	}
	if err := draw(1); !errors.Is(err, core.ErrTooLarge) {
		t.Errorf("above the limit: %v", err)
	}
}

// In a cycle of two, the gradient of an arc from outside is proportional to the weight of the arc that follows it.
func TestARelativeGradientStaysInFloat64(t *testing.T) {
	g := &Group{Vertices: 2, Single: true, Arcs: []Arc{{2, 0}, {1, 0}, {2, 1}, {0, 1}}}
	var solver Solver
	if _, err := solver.Solve(&Run{Context: t.Context(), Threads: 1}, g, []Number{One, Of(3), One, One}, true); err != nil {
		t.Fatal(err)
	}
	if got := solver.Gradient(g.Arcs[2]).Over(solver.Gradient(g.Arcs[0])).Float(); math.Abs(got-3) > 1e-14 {
		t.Errorf("the ratio of the gradients is %v, want 3", got)
	}
	if solver.pivots[0] != (Number{}) {
		t.Error("the slow path has stored a pivot")
	}
}

// Sparse steps share one scratch row, so only one thread may work on them.
func TestOnlyLargeStepsOfTheCoreTakeThreads(t *testing.T) {
	s := Solver{run: &Run{Threads: 3}, plan: plan{n: 1000, sparse: 100}}
	if got := []int{s.threads(99), s.threads(100), s.threads(990)}; !slices.Equal(got, []int{1, 3, 1}) {
		t.Errorf("the last sparse step, the first of the core and a late one take %v threads", got)
	}
}

func TestCountByRoot(t *testing.T) {
	// A tree that starts at a vertex of a cycle has all arcs but the one into that vertex.
	g := &Group{Vertices: 3, Single: true, Arcs: []Arc{{2, 0}, {0, 1}, {1, 2}}}
	sums, err := new(Counter).Count(&Run{Context: t.Context(), Threads: 1}, g, []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(5)}, true)
	if got := fmt.Sprint(sums); err != nil || got != "[15 10 6]" {
		t.Errorf("got %s and %v", got, err)
	}
}

func TestProgressFollowsTheWork(t *testing.T) {
	var shares []float64
	run := &Run{Context: t.Context(), Threads: 1, Progress: func(share float64) { shares = append(shares, share) }}
	g, weights, _ := randomGroup(rand.New(rand.NewPCG(1, 2)), 400, 200, 3, false)
	if _, err := new(Solver).Solve(run, g, weights, false); err != nil {
		t.Fatal(err)
	}
	// Small steps are not reported, so the shares fall short of 1.
	if len(shares) < 10 || !slices.IsSorted(shares) || slices.Max(shares) < 0.5 || slices.Max(shares) >= 1 {
		t.Errorf("the shares are %v", shares)
	}
}

func TestProgressOfACountEndsAtItsLastStep(t *testing.T) {
	var shares []float64
	run := &Run{Context: t.Context(), Threads: 1, Progress: func(share float64) { shares = append(shares, share) }}
	g, _, weights := randomGroup(rand.New(rand.NewPCG(1, 2)), 60, 60, 0, false)
	if _, err := new(Counter).Count(run, g, weights, false); err != nil {
		t.Fatal(err)
	}
	if first := slices.Index(shares, 1); first < 0 || first != len(shares)-1 {
		t.Errorf("of %d shares, the first to be 1 is at %d", len(shares), first)
	}
}

func TestTheLeastWorkThatIsReported(t *testing.T) {
	for work, want := range map[float64]bool{worthThreads - 1: false, worthThreads: true} {
		reported := false
		run := &Run{Context: t.Context(), Progress: func(float64) { reported = true }}
		run.Begin(work)
		if err := run.Advance(1); err != nil || reported != want {
			t.Errorf("%v multiplications: reported %v, with the error %v", work, reported, err)
		}
	}
}

// An endingContext is cancelled once it has been asked so many times.
type endingContext struct {
	context.Context
	asked, end int
}

func (c *endingContext) Err() error {
	if c.asked++; c.asked >= c.end {
		return context.Canceled
	}
	return nil
}

// Asking at every step would slow a walk, and never asking would make it impossible to cancel.
func TestAWalkAsksItsContextNowAndThen(t *testing.T) {
	g := Group{Vertices: 2, Arcs: []Arc{{2, 0}, {1, 0}, {0, 1}}}
	sampler := NewSampler(g, []Number{One, Exp(100), One}) // no walk leaves the cycle
	for end, want := range map[int]int{2: 2, 100: 4} {
		ctx := &endingContext{Context: t.Context(), end: end}
		if sampler.walk(ctx, rand.New(rand.NewPCG(1, 2)), core.None, make([]int32, 2), 4<<16) || ctx.asked != want {
			t.Errorf("a context that ends at question %d was asked %d times, want %d", end, ctx.asked, want)
		}
	}
}

// evenScores gives each arc from outside this score, and all others 0.
type evenScores float64

func (outside evenScores) Read(_ int, scores []float64) {
	clear(scores)
	scores[len(scores)-1] = float64(outside)
}

func (evenScores) Write(int, []float64) {}

// Callers fall back on the slow path, so their results do not show that a table gave up.
func TestWhatATableTakes(t *testing.T) {
	run := &Run{Context: t.Context(), Threads: 1}
	var table Table
	for n := 1; n <= 4*lanes; n++ { // every amount of padding
		cayley := float64(n-1) * math.Log(float64(n+1))
		if logSum, _, ok := table.Solve(run, evenScores(0), n, false, 1); !ok || math.Abs(logSum-cayley) > 1e-12 {
			t.Errorf("%d vertices: got %v and %v, want %v", n, logSum, ok, cayley)
		}
	}
	for outside, want := range map[evenScores]bool{-9999: true, -10000: false} {
		if _, _, ok := table.Solve(run, outside, 3, true, 1); ok != want {
			t.Errorf("a single arc from outside with the score %v: got %v", outside, ok)
		}
	}
}
