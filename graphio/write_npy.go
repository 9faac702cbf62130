package graphio

import (
	"math"

	"github.com/arbor/arbor/internal/mem"
	"github.com/arbor/arbor/internal/npy"
	"github.com/arbor/arbor/internal/write/numtext"
)

// writeNPY writes a square array of the graph's weight type. An array has no
// empty cells, so a graph with gaps becomes float64 with +Inf in them.
func (w *writer[W]) writeNPY() error {
	m, err := w.dense()
	if err != nil {
		return err
	}
	w.noteNumbering(0)
	shape := []int{m.Vertices, m.Vertices}
	if _, _, found := firstGap(m); !found {
		switch cells := any(m.Weights).(type) {
		case []int64:
			return npy.Write(w.dst, shape, cells)
		case []float32:
			return npy.Write(w.dst, shape, cells)
		case []float64:
			return npy.Write(w.dst, shape, cells)
		}
	}
	cells := mem.Filled(nil, len(m.Weights), math.Inf(1))
	for cell := range cells {
		a, ok := m.Arc(cell)
		if !ok {
			continue
		}
		if numtext.IsInteger[W]() && (int64(a.Weight) > 1<<53 || int64(a.Weight) < -1<<53) {
			return w.refuse(a, "is too large for the float64 array that a graph with gaps needs", "matrix keeps integers exact")
		}
		cells[cell] = float64(a.Weight)
	}
	w.note("npy holds float64 with +Inf for the missing arcs, which suits minimising only")
	return npy.Write(w.dst, shape, cells)
}
