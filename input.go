package arbor

import (
	"fmt"
	"math"
	"unsafe"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
)

// Limits of an Input. A record has a node for each vertex and each cycle, and
// nodes and arcs are numbered in int32.
const (
	maxVertices = math.MaxInt32 / 2
	maxArcs     = math.MaxInt32
)

func isFloat[W Weight]() bool { return W(1)/2 != 0 }

func isNarrow[W Weight]() bool { return unsafe.Sizeof(W(0)) == 4 }

// open returns the parts of an input whose sizes are consistent and in bounds.
func open[W Weight](g Input[W]) (parts[W], error) {
	if g == nil {
		return parts[W]{}, fmt.Errorf("%w: it is nil", ErrInvalidGraph)
	}
	p := g.parts()
	return p, p.check()
}

func (p *parts[W]) check() error {
	cells := int64(p.vertices) * int64(p.vertices)
	switch {
	case p.vertices < 0:
		return fmt.Errorf("%w: %d vertices", ErrInvalidGraph, p.vertices)
	case p.vertices > maxVertices:
		return fmt.Errorf("%w: %d vertices, and the limit is %d", ErrTooLarge, p.vertices, maxVertices)
	case p.dense && int64(len(p.cells)) != cells:
		return fmt.Errorf("%w: a matrix of %d vertices has %d cells, not %d", ErrInvalidGraph, p.vertices, cells, len(p.cells))
	case p.absent != nil && len(p.absent) != len(p.cells):
		return fmt.Errorf("%w: Absent has %d cells and Weights has %d", ErrInvalidGraph, len(p.absent), len(p.cells))
	case len(p.arcs)+len(p.cells) > maxArcs:
		return fmt.Errorf("%w: %d arcs, and the limit is %d", ErrTooLarge, len(p.arcs)+len(p.cells), maxArcs)
	}
	return nil
}

// load points the engine at an input. Only a list of 32-bit weights is copied.
func load[W Weight, K core.Key](e *engine[K], g Input[W]) error {
	p, err := open(g)
	if err != nil {
		return err
	}
	if cap(e.record.Nodes) < 2*p.vertices && !affordable(p.vertices) {
		return fmt.Errorf("%w: %d vertices need more than the %d MiB of memory available", ErrTooLarge, p.vertices, mem.Limit()>>20)
	}
	e.input = core.Graph[K]{N: p.vertices, Dense: p.dense}
	switch {
	case p.dense:
		e.input.Matrix = matrixOf(p.cells)
		e.input.Matrix.Absent = p.absent
	case isNarrow[W]():
		e.widened = mem.Resize(e.widened, len(p.arcs))
		for i, a := range p.arcs {
			e.widened[i] = core.Arc[K]{From: a.From, To: a.To, Weight: K(a.Weight)}
		}
		e.input.Arcs = e.widened
	default:
		e.input.Arcs = view[core.Arc[K]](p.arcs)
	}
	return nil
}

// affordable reports whether there is memory for what any solve needs per vertex.
// The arcs have proved their own size by existing, but Vertices is just a number.
func affordable(vertices int) bool {
	const perVertex, small = 64, 256 << 20 // small is not worth asking the system about
	need := int64(vertices) * perVertex
	return need <= small || uint64(need) <= mem.Limit() && mem.CanMap(need)
}

func matrixOf[W Weight](cells []W) core.Matrix {
	switch {
	case isFloat[W]() && isNarrow[W]():
		return core.Matrix{Float32: view[float32](cells)}
	case isFloat[W]():
		return core.Matrix{Float64: view[float64](cells)}
	case isNarrow[W]():
		return core.Matrix{Int32: view[int32](cells)}
	}
	return core.Matrix{Int64: view[int64](cells)}
}

// view returns the memory of s as a slice of T, which must have S's layout.
func view[T, S any](s []S) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(s))), len(s))
}

// flaw says what is wrong with an arc, or returns "".
func flaw(from, to int32, weight float64, vertices int, maximize bool) string {
	switch {
	case from < 0 || int(from) >= vertices:
		return fmt.Sprintf("its source %d is not one of the %d vertices", from, vertices)
	case to < 0 || int(to) >= vertices:
		return fmt.Sprintf("its target %d is not one of the %d vertices", to, vertices)
	case math.IsNaN(weight):
		return "its weight is NaN"
	case maximize && math.IsInf(weight, 1):
		return "its weight is +Inf, so there is no maximum"
	case !maximize && math.IsInf(weight, -1):
		return "its weight is -Inf, so there is no minimum"
	}
	return ""
}
