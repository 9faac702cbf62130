package binheap

import (
	"testing"

	"github.com/arbor/arbor/internal/paper/arcset/model"
	"github.com/arbor/arbor/internal/solve/core"
)

func TestAgainstModel(t *testing.T) {
	model.Check(t, model.Subject[uint64]{Sets: new(Sets[uint64])})
	model.Check(t, model.Subject[float64]{Sets: new(Sets[float64])})
}

func TestCountsEachMovedArcOnce(t *testing.T) {
	g := &core.Graph[uint64]{N: 4, Root: make([]bool, 4), Order: core.NewOrder[uint64](false)}
	for v, arcs := range []int{1, 2, 5} {
		for range arcs {
			g.Arcs = append(g.Arcs, core.Arc[uint64]{From: 3, To: int32(v)})
		}
	}
	var probe core.Probe
	var s Sets[uint64]
	run := core.NewRun(t.Context(), 1, &probe)
	if err := s.Load(&run, g); err != nil {
		t.Fatal(err)
	}
	s.Merge(0, []int32{0, 1}) // one arc moves
	s.Merge(0, []int32{0, 2}) // it moves again, with two others
	if probe.Moved != 3 {
		t.Errorf("%d arcs moved, want 3", probe.Moved)
	}
}
