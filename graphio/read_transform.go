package graphio

import (
	"cmp"
	"fmt"
	"math"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/grid"
	"github.com/arbor/arbor/internal/read/limit"
)

// transform applies the options that change the graph after it is read. A list
// of arcs has been made undirected while it was read.
func (r *reader) transform() (err error) {
	d := r.data
	if err := cmp.Or(storeIfChanged(r, &d.Int64), storeIfChanged(r, &d.Float64), storeIfChanged(r, &d.Float32)); err != nil {
		return err
	}
	if err := r.dropNoArcs(); err != nil {
		return err
	}
	r.doubtVertices()
	doubtValues(r, d.Int64)
	doubtValues(r, d.Float64)
	doubtValues(r, d.Float32)
	if r.opts.Unweighted && d.Weighted {
		d.Weighted, d.Weight = false, ""
		if err := cmp.Or(dropWeights(d, &d.Float64), dropWeights(d, &d.Float32), dropWeights(d, &d.Int64)); err != nil {
			return err
		}
	}
	switch {
	case d.Int64 != nil:
		d.Int64, err = transformInput(r, d.Int64)
	case d.Float64 != nil:
		d.Float64, err = transformInput(r, d.Float64)
	default:
		d.Float32, err = transformInput(r, d.Float32)
	}
	return err
}

// dropWeights gives every arc the weight 1. The infinite cells of a matrix stay
// without an arc.
func dropWeights[W arbor.Weight](d *Data, input *arbor.Input[W]) error {
	if list, ok := (*input).(arbor.Graph[W]); ok {
		*input = nil
		return d.setIntegerArcs(list.Vertices, len(list.Arcs), func(i int) arbor.Arc[int64] {
			return arbor.Arc[int64]{From: list.Arcs[i].From, To: list.Arcs[i].To, Weight: 1}
		})
	}
	m, ok := (*input).(arbor.Matrix[W])
	if !ok {
		return nil
	}
	ones, inPlace := any(m.Weights).([]int64)
	if !inPlace {
		var err error
		if ones, err = limit.Make[int64](len(m.Weights)); err != nil {
			return err
		}
	}
	for cell, weight := range m.Weights {
		if ones[cell] = 1; isInfinite(weight) {
			if m.Absent == nil {
				m.Absent = make([]bool, len(ones))
			}
			m.Absent[cell] = true
		}
	}
	*input = nil
	d.Int64 = arbor.Matrix[int64]{Vertices: m.Vertices, Weights: ones, Absent: m.Absent}
	return nil
}

// setIntegerArcs makes the graph a new list of arcs.
func (d *Data) setIntegerArcs(vertices, count int, arc func(int) arbor.Arc[int64]) error {
	arcs, err := limit.Make[arbor.Arc[int64]](count)
	for i := range arcs {
		arcs[i] = arc(i)
	}
	d.Int64 = arbor.Graph[int64]{Vertices: vertices, Arcs: arcs}
	return err
}

func isInfinite[W arbor.Weight](weight W) bool { return math.IsInf(float64(weight), 0) }

func transformInput[W arbor.Weight](r *reader, g arbor.Input[W]) (_ arbor.Input[W], err error) {
	d := r.data
	if m, ok := g.(arbor.Matrix[W]); ok && r.opts.Undirected && !d.Undirected {
		if g, err = undirectMatrix(r, m); err != nil {
			return nil, err
		}
	}
	if r.opts.Reverse && !d.Undirected {
		reverse(d, g)
	}
	if r.opts.Dates != "" {
		if g, err = dropBackwardArcs(r, g); err != nil {
			return nil, err
		}
	}
	if r.opts.LargestComponent {
		return keepLargestComponent(d, g)
	}
	return g, nil
}

// compose returns the file index of an arc that step maps to an earlier one.
// Either function may be nil, for the identity.
func compose(step, earlier func(int) int) func(int) int {
	switch {
	case step == nil:
		return earlier
	case earlier == nil:
		return step
	}
	return func(arc int) int { return earlier(step(arc)) }
}

func reverse[W arbor.Weight](d *Data, g arbor.Input[W]) {
	switch g := g.(type) {
	case arbor.Graph[W]:
		for i, arc := range g.Arcs {
			g.Arcs[i].From, g.Arcs[i].To = arc.To, arc.From
		}
	case arbor.Matrix[W]:
		n := g.Vertices
		grid.Transpose(g.Weights, n)
		grid.Transpose(g.Absent, n)
		d.fileIndex = compose(func(cell int) int { return transposed(cell, n) }, d.fileIndex)
	}
}

// undirectMatrix completes a matrix that is symmetric or has one cell of each
// pair. Any other has two edges between some vertices, and must become a list.
func undirectMatrix[W arbor.Weight](r *reader, m arbor.Matrix[W]) (arbor.Input[W], error) {
	d, n, absent := r.data, m.Vertices, m.Absent
	has := func(cell int) bool { return absent == nil || !absent[cell] }
	agree := true
	grid.EachPair(n, func(upper, lower int) {
		agree = agree && (!has(upper) || !has(lower) || m.Weights[upper] == m.Weights[lower])
	})
	if d.Undirected = true; !agree {
		return listBothWays(r, m)
	}
	if absent != nil {
		m.Absent = make([]bool, len(absent)) // has goes on telling what the file had
		grid.EachPair(n, func(upper, lower int) {
			if !has(upper) {
				upper, lower = lower, upper
			}
			m.Weights[lower], m.Absent[upper], m.Absent[lower] = m.Weights[upper], !has(upper), !has(upper)
		})
	}
	d.fileIndex = func(cell int) int {
		if upper := min(cell, transposed(cell, n)); has(upper) {
			return upper
		}
		return max(cell, transposed(cell, n))
	}
	return m, nil
}

// listBothWays lists each arc of a matrix followed by its reverse.
func listBothWays[W arbor.Weight](r *reader, m arbor.Matrix[W]) (arbor.Input[W], error) {
	if err := r.limits.CheckArcs(2 * int64(len(m.Weights))); err != nil {
		return nil, err
	}
	arcs, err := limit.Make[arbor.Arc[W]](2 * len(m.Weights))
	if err != nil {
		return nil, fmt.Errorf("--undirected turns this matrix into a list of arcs: %w", err)
	}
	arcs, cells := arcs[:0], make([]int32, 0, len(m.Weights))
	for cell := range m.Weights {
		if arc, ok := m.Arc(cell); ok {
			arcs, cells = append(arcs, arc, arbor.Arc[W]{From: arc.To, To: arc.From, Weight: arc.Weight}), append(cells, int32(cell))
		}
	}
	r.data.fileIndex = func(arc int) int { return int(cells[arc/2]) }
	return arbor.Graph[W]{Vertices: m.Vertices, Arcs: arcs}, nil
}
