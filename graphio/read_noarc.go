package graphio

import (
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/noarc"
	"github.com/arbor/arbor/internal/read/textio"
)

// dropNoArcs removes the arcs whose weights are among those of --no-arc. It runs
// on the finished graph, so a format's reader only has to let NaN pass, by
// parsing weights with r.noArc.
func (r *reader) dropNoArcs() (err error) {
	switch d := r.data; {
	case len(r.opts.NoArc) == 0 || !d.Weighted:
	case d.Int64 != nil:
		d.Int64, err = dropMatching(d, d.Int64, noarc.Matcher[int64](r.noArc))
	case d.Float32 != nil:
		d.Float32, err = dropMatching(d, d.Float32, noarc.Matcher[float32](r.noArc))
	default:
		if d.Float64, err = dropMatching(d, d.Float64, noarc.Matcher[float64](r.noArc)); err == nil && d.Encoding != "" {
			return restoreIntegers(d)
		}
	}
	return err
}

func dropMatching[W arbor.Weight](d *Data, g arbor.Input[W], matches func(W) bool) (_ arbor.Input[W], err error) {
	if m, ok := g.(arbor.Matrix[W]); ok {
		if m.Absent == nil {
			if m.Absent, err = limit.Make[bool](len(m.Weights)); err != nil {
				return nil, err
			}
		}
		for cell, weight := range m.Weights {
			if matches(weight) {
				m.Weights[cell], m.Absent[cell] = 0, true
			}
		}
		return m, nil
	}
	return dropArcs(d, g.(arbor.Graph[W]), func(a arbor.Arc[W]) bool { return matches(a.Weight) })
}

// dropArcs removes arcs from a list, in place.
func dropArcs[W arbor.Weight](d *Data, list arbor.Graph[W], goes func(arbor.Arc[W]) bool) (arbor.Input[W], error) {
	origins, err := limit.Make[int32](len(list.Arcs))
	if err != nil {
		return nil, err
	}
	kept := list.Arcs[:0]
	for i, arc := range list.Arcs {
		if !goes(arc) {
			origins[len(kept)], kept = int32(i), append(kept, arc)
		}
	}
	d.fileIndex = compose(func(arc int) int { return int(origins[arc]) }, d.fileIndex)
	return arbor.Graph[W]{Vertices: list.Vertices, Arcs: kept}, nil
}

// restoreIntegers makes the weights from a text integers if the only floats
// among them, such as NaN or 1e30, meant no arc.
func restoreIntegers(d *Data) error {
	isFloat := func(weight float64) bool { return textio.FromFloat(weight).Float }
	switch g := d.Float64.(type) {
	case arbor.Matrix[float64]:
		if slices.ContainsFunc(g.Weights, isFloat) {
			return nil
		}
		weights, err := limit.Make[int64](len(g.Weights))
		if err != nil {
			return err
		}
		for cell, weight := range g.Weights {
			weights[cell] = int64(weight)
		}
		d.Float64, d.Int64 = nil, arbor.Matrix[int64]{Vertices: g.Vertices, Weights: weights, Absent: g.Absent}
	case arbor.Graph[float64]:
		if slices.ContainsFunc(g.Arcs, func(arc arbor.Arc[float64]) bool { return isFloat(arc.Weight) }) {
			return nil
		}
		d.Float64 = nil
		return d.setIntegerArcs(g.Vertices, len(g.Arcs), func(i int) arbor.Arc[int64] {
			return arbor.Arc[int64]{From: g.Arcs[i].From, To: g.Arcs[i].To, Weight: int64(g.Arcs[i].Weight)}
		})
	}
	return nil
}
