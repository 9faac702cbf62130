package passes

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/arbor/arbor/internal/computed/tile"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
)

// The root package's tests check answers. These check what only decides the time and the memory.

// ring returns a graph whose arcs grow dearer with the distance round a ring. No arc enters
// the first few vertices.
func ring(n, sources int, unit float64) *tile.Graph[float64] {
	return &tile.Graph[float64]{N: n, Fill: func(t *tile.Tile[float64]) error {
		for i, u := range t.Sources {
			for j, v := range t.Targets {
				at := i*len(t.Targets) + j
				t.Weights[at], t.Absent[at] = unit*float64((int(v-u)+n)%n), int(v) < sources
			}
		}
		return nil
	}}
}

func TestOnlyAnAnswerInDoubtNeedsTheWholeMatrix(t *testing.T) {
	solve := func(g *tile.Graph[float64]) error {
		return Solve(t.Context(), new(engine.Engine[float64]), g, new(core.Problem), &engine.Settings{Algorithm: "auto"}, nil)
	}
	if err := solve(ring(9, 0, 0.5)); err != nil {
		t.Errorf("ordinary floats give %v", err)
	}
	if err := solve(ring(9, 0, 1e305)); !errors.Is(err, ErrTiers) {
		t.Errorf("huge floats give %v", err)
	}
	if _, ok := errors.AsType[*core.InfeasibleError](solve(ring(9, 2, 1e305))); !ok {
		t.Error("huge floats hide that there is no solution")
	}
}

func TestProgressRisesToOne(t *testing.T) {
	var first []float64
	settings := &engine.Settings{Algorithm: "auto", Probe: &core.Probe{Grain: 2}}
	err := Solve(t.Context(), new(engine.Engine[float64]), ring(12, 0, 1), new(core.Problem), settings, func(pass int, done float64) {
		if pass == 1 {
			first = append(first, done)
		}
	})
	if want := []float64{0.25, 0.5, 0.75, 1}; err != nil || !slices.Equal(first, want) {
		t.Errorf("got %v and error %v, want %v", first, err, want)
	}
}

func TestPassesThatMountUp(t *testing.T) {
	for _, c := range []struct{ vertices, passes, growth int }{
		{smallGraph, mostPasses, 8},
		{smallGraph + 1, 20, mostGrowth},
		{math.MaxInt32 / 200, 20, 1}, // more arcs would have no index
	} {
		s := solver[float64, float64]{graph: &tile.Graph[float64]{N: c.vertices}, settings: new(engine.Settings), kept: kept[float64]{growth: 1}}
		passes := 0
		for passes < 20 && s.startPass() == nil {
			passes++
		}
		if passes != c.passes || s.kept.growth != c.growth {
			t.Errorf("%+v: got %d passes and a growth of %d", c, passes, s.kept.growth)
		}
	}
}
