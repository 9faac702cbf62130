package graphio

import (
	"bytes"
	"fmt"
	"io"
	"math"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/noarc"
	"github.com/arbor/arbor/internal/read/npy"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/write/numtext"
)

func npySigns(head []byte) evidence {
	return signature(hasAnyPrefix(head, npy.Magic), "NumPy's magic bytes")
}

// readNPY reads a square NumPy array.
func (r *reader) readNPY() error {
	var head bytes.Buffer
	h, err := npy.ReadHeader(io.TeeReader(r.source, &head))
	if err != nil {
		return err
	}
	if len(h.Shape) != 2 || h.Shape[0] != h.Shape[1] {
		return fmt.Errorf("the array has the shape %.60s, and only a square matrix is a graph", fmt.Sprint(h.Shape))
	}
	switch d := r.data; {
	case h.Kind != npy.Float:
		d.Int64, err = readArray[int64](r, h, head.Len())
	case h.ItemSize < 8:
		d.Float32, err = readArray[float32](r, h, head.Len())
	default:
		d.Float64, err = readArray[float64](r, h, head.Len())
	}
	if r.data.Weighted = true; h.Kind == npy.Bool {
		r.zerosAreArcs = true // this note says it
		if len(r.opts.NoArc) == 0 {
			r.tell(advice.New(advice.Values, "read False as an arc of weight 0 and True as one of weight 1").Or("if False means no arc", advice.Set("no-arc", "0")))
		}
	}
	return err
}

// arrayInFile returns a graph that reads the array, from the given offset on, when it
// needs weights.
func arrayInFile[W npy.Element](r *reader, h npy.Header, start int) (arbor.Input[W], error) {
	m, err := npy.OpenMatrix[W](r.source.Plain, h, int64(start))
	if err != nil {
		return nil, err
	}
	fill := func(t *arbor.Tile[W]) error { return m.Read(t.Weights, t.Sources, t.Targets) }
	r.data.inFile = true
	return arbor.Computed[W]{Vertices: h.Shape[0], Fill: fill}, r.limits.CheckVertices(int64(h.Shape[0]))
}

func readArray[W npy.Element](r *reader, h npy.Header, start int) (arbor.Input[W], error) {
	size, n := r.size(), h.Shape[0]
	if size > 0 && tooLargeToStore[W](r, n) {
		return arrayInFile[W](r, h, start)
	}
	if err := r.limits.CheckMatrix(int64(n)); err != nil {
		return nil, err
	}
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
		if cell/n == cell%n {
			weights[cell] = 0
		} else if !r.noArc.NaN {
			return nil, noarc.NaN(fmt.Sprintf("the weight at [%d, %d]", cell/n, cell%n))
		}
	}
	return arbor.Matrix[W]{Vertices: n, Weights: weights}, nil
}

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
