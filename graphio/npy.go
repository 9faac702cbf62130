package graphio

import (
	"fmt"
	"math"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/npy"
)

// readNPY reads a square NumPy array.
func (r *reader) readNPY() error {
	h, err := npy.ReadHeader(r.source)
	if err != nil {
		return err
	}
	if len(h.Shape) != 2 || h.Shape[0] != h.Shape[1] {
		return fmt.Errorf("the array has the shape %.60s, and only a square matrix is a graph", fmt.Sprint(h.Shape))
	}
	if err := r.limits.CheckMatrix(int64(h.Shape[0])); err != nil {
		return err
	}
	switch d := r.data; {
	case h.Kind != npy.Float:
		d.Int64, err = readArray[int64](r, h)
	case h.ItemSize < 8:
		d.Float32, err = readArray[float32](r, h)
	default:
		d.Float64, err = readArray[float64](r, h)
	}
	if r.data.Weighted = true; h.Kind == npy.Bool {
		r.note("read False as an arc of weight 0 and True as one of weight 1")
	}
	return err
}

func readArray[W npy.Element](r *reader, h npy.Header) (arbor.Input[W], error) {
	size, n := r.size(), h.Shape[0]
	if size == 0 {
		size = -1
	}
	weights, err := npy.Read[W](r.source, h, size)
	if err != nil {
		return nil, err
	}
	for cell, weight := range weights {
		if !math.IsNaN(float64(weight)) {
			continue
		}
		if cell/n != cell%n {
			return nil, fmt.Errorf("the weight at [%d, %d] is NaN, which cannot be compared; use inf where there is no arc", cell/n, cell%n)
		}
		weights[cell] = 0
	}
	return arbor.Matrix[W]{Vertices: n, Weights: weights}, nil
}
