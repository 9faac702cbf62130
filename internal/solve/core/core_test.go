package core

import (
	"errors"
	"math"
	"testing"
)

func TestRoomThatNoMachineHasIsAnError(t *testing.T) {
	if _, err := ResizeIfFits[[1 << 20]byte](nil, math.MaxInt32); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestBytes(t *testing.T) {
	list, matrix := Graph[uint64]{N: 2, Arcs: make([]Arc[uint64], 3)}, Graph[float64]{N: 3}
	matrix.Matrix.Float64 = make([]float64, 9)
	if list.Bytes() != 3*16 || matrix.Bytes() != 3*16+9*8 {
		t.Errorf("got %d and %d", list.Bytes(), matrix.Bytes())
	}
}
