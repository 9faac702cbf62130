package adjacency

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/arbor/arbor/internal/paper/arcset/model"
	"github.com/arbor/arbor/internal/solve/core"
)

func TestAgainstModel(t *testing.T) {
	model.Check(t, model.Subject[uint64]{Sets: new(Sets[uint64]), Prunes: true})
	model.Check(t, model.Subject[float64]{Sets: new(Sets[float64]), Prunes: true})
}

func TestRefusesBeforeAllocating(t *testing.T) {
	var s Sets[uint64]
	run := core.NewRun(t.Context(), 1, nil)
	err := s.Load(&run, &core.Graph[uint64]{N: math.MaxInt32})
	if !errors.Is(err, core.ErrTooLarge) || !strings.Contains(err.Error(), "choose auto") {
		t.Errorf("got %v, want a refusal that names an alternative", err)
	}
	if s.arcs != nil || s.keys != nil || s.offsets != nil || s.ring != nil {
		t.Error("memory was allocated")
	}
}

func TestTakesUpToHalfOfTheMemory(t *testing.T) {
	limit := func() uint64 { return 2 * 5000 * 5000 * cellBytes }
	if within, beyond := fits(5000, limit), fits(5001, limit); within != nil || beyond == nil {
		t.Errorf("got %v for 5000 vertices and %v for 5001", within, beyond)
	}
	if err := fits(100, nil); err != nil {
		t.Errorf("a small matrix needs no limit, but got %v", err)
	}
}
