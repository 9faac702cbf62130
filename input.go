package arbor

import (
	"fmt"
	"math"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/room"
)

// Limits of an Input. A record has a node for each vertex and each cycle, and
// nodes and arcs are numbered in int32.
const (
	maxVertices = math.MaxInt32 / 2
	maxArcs     = math.MaxInt32
)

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
	case p.computed != nil:
		return p.checkComputed()
	}
	return nil
}

func (p *parts[W]) checkComputed() error {
	switch g := p.computed; {
	case int64(g.N)*int64(g.N) > math.MaxInt:
		return fmt.Errorf("%w: the arcs of %d vertices cannot be numbered on a 32-bit system", ErrTooLarge, g.N)
	case g.Fill == nil:
		return fmt.Errorf("%w: Fill is nil", ErrInvalidGraph)
	case g.Twins != nil && len(g.Twins) != g.N:
		return fmt.Errorf("%w: Twins has %d entries for %d vertices", ErrInvalidGraph, len(g.Twins), g.N)
	}
	for v, first := range p.computed.Twins {
		if first < 0 || int(first) > v || p.computed.Twins[first] != first {
			return fmt.Errorf("%w: Twins[%d] is %d, which is not the first of its kind", ErrInvalidGraph, v, first)
		}
	}
	return nil
}

// open is the function open for an input that is to be solved with these settings.
func (w *workspace[W, K]) open(g Input[W], s *settings) (parts[W], error) {
	p, err := open(g)
	if err != nil {
		return p, err
	}
	// The arcs have proved their own size by existing, but Vertices is just a number.
	const perVertex = 64 // what any solve needs
	if cap(w.engine.Record.Nodes) < 2*p.vertices && !room.Fits(perVertex*int64(p.vertices)) {
		return p, fmt.Errorf("%w: %d vertices need more than the %d MiB of memory available", ErrTooLarge, p.vertices, room.Limit()>>20)
	}
	return p, s.check(g.Size())
}

// load returns a stored input as the engine takes it. Only a list of 32-bit weights
// is copied.
func (w *workspace[W, K]) load(p *parts[W]) core.Graph[K] {
	graph := core.Graph[K]{N: p.vertices, Dense: p.dense}
	switch {
	case p.dense:
		graph.Matrix = matrixOf(p.cells)
		graph.Matrix.Absent = p.absent
	case core.IsNarrow[W]():
		w.widened = mem.Resize(w.widened, len(p.arcs))
		for i, a := range p.arcs {
			w.widened[i] = core.Arc[K]{From: a.From, To: a.To, Weight: K(a.Weight)}
		}
		graph.Arcs = w.widened
	default:
		graph.Arcs = mem.View[core.Arc[K]](p.arcs)
	}
	return graph
}

func matrixOf[W Weight](cells []W) core.Matrix {
	switch {
	case core.IsFloat[W]() && core.IsNarrow[W]():
		return core.Matrix{Float32: mem.View[float32](cells)}
	case core.IsFloat[W]():
		return core.Matrix{Float64: mem.View[float64](cells)}
	case core.IsNarrow[W]():
		return core.Matrix{Int32: mem.View[int32](cells)}
	}
	return core.Matrix{Int64: mem.View[int64](cells)}
}
