package report

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/bench/results"
)

// A measure of hardness comes from an instance's pq run.
type measure struct {
	label string
	of    func(pq *results.Row) float64
	scale func(*plot.Axis)
}

var measures = []measure{
	{"contractions per vertex", func(r *results.Row) float64 { return 100 * float64(r.Contractions) / float64(r.Vertices) }, percent},
	{"1 + nesting depth", func(r *results.Row) float64 { return 1 + float64(r.Depth) }, func(a *plot.Axis) { logarithmic(a, count) }},
	{"share of arcs ever moved", func(r *results.Row) float64 { return 100 * float64(r.Moved) / float64(r.Arcs) }, percent},
}

// statistics returns the instance's pq run if it has all measures, or else nil.
func (in instance) statistics() *results.Row {
	if pq := in.finished(string(arbor.PQ)); pq != nil && min(pq.Vertices, pq.Arcs) > 0 && min(pq.Contractions, pq.Depth, pq.Moved) >= 0 {
		return pq
	}
	return nil
}

// timePerArc leaves out teardown, whose noise would swamp small graphs.
func timePerArc(row *results.Row) float64 {
	return max(float64(row.Total()-row.Times[len(row.Times)-1]), 1) / float64(row.Arcs)
}

// hardness plots the time per arc of pq and auto against each measure.
func (d *data) hardness() figure {
	plots := make([][]*plot.Plot, len(measures))
	for _, solver := range []string{string(arbor.PQ), string(arbor.Auto)} {
		if slices.ContainsFunc(d.instances, func(in instance) bool { return in.statistics() != nil && in.finished(solver) != nil }) {
			for i, m := range measures {
				plots[i] = append(plots[i], d.hardnessPanel(solver, m))
			}
		}
	}
	if plots[0] == nil {
		return figure{}
	}
	legend := newLegend()
	for i, dataset := range d.datasets() {
		legend.Add(dataset[0].Dataset, scatter(nil, mark(i, true)))
	}
	const title = "What makes an instance hard"
	return figure{"hardness.svg", title,
		"Time per arc, without teardown, against three measures from the pq run. An arc is moved when pq merges its heap into a larger one.",
		render(title, 720, plots, legend)}
}

func (d *data) hardnessPanel(solver string, m measure) *plot.Plot {
	p := newPlot(m.label, solver+": time per arc")
	for i, dataset := range d.datasets() {
		var points plotter.XYs
		for _, in := range dataset {
			if pq, row := in.statistics(), in.finished(solver); pq != nil && row != nil {
				points = append(points, plotter.XY{X: m.of(pq), Y: timePerArc(row)})
			}
		}
		p.Add(scatter(points, mark(i, true)))
	}
	m.scale(&p.X)
	logarithmic(&p.Y, nanoseconds)
	return p
}
