package dense

import (
	"errors"
	"testing"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/kernel"
)

func TestRowsArePaddedNoMoreThanNeeded(t *testing.T) {
	if Stride(kernel.Lanes) != kernel.Lanes || Stride(kernel.Lanes+1) != 2*kernel.Lanes {
		t.Errorf("got %d and %d", Stride(kernel.Lanes), Stride(kernel.Lanes+1))
	}
}

// A huge weight scales all keys down, even if it lies in a cell that no row has.
func TestScaledKeysAreLeftToOthers(t *testing.T) {
	g := core.Graph[float64]{N: 2, Root: make([]bool, 2), Dense: true, Order: core.Order[float64]{Scale: 0x1p-40}}
	g.Matrix.Float64 = []float64{0, 1, 2, 0}
	var record core.Record[float64]
	record.Reset(g.N)
	run := core.NewRun(t.Context(), 1, nil)
	if err := new(Solver[float64]).Contract(&run, &g, &record); !errors.Is(err, ErrRange) {
		t.Errorf("got %v", err)
	}
}
