package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/bench/results"
	"github.com/arbor/arbor/internal/bench/suite"
)

// A figure has no SVG if the results hold nothing for it.
type figure struct {
	File, Title, Caption string
	SVG                  []byte
}

func without(solvers []string, unwanted func(string) bool) []string {
	return slices.DeleteFunc(slices.Clone(solvers), unwanted)
}

func isAuto(solver string) bool { return solver == string(arbor.Auto) }
func isPeer(solver string) bool { return strings.HasPrefix(solver, results.PeerPrefix) }

func (d *data) figures() []figure {
	figures := []figure{d.fastest("fastest.svg", "The fastest solver on each instance", d.solvers)}
	if designs := without(d.solvers, isAuto); len(designs) < len(d.solvers) {
		figures = append(figures, d.fastest("fastest-without-auto.svg", "The fastest solver other than auto", designs))
	}
	figures = append(figures,
		d.density("density.svg", "Time against density", without(d.solvers, isPeer)),
		d.density("density-peer.svg", "Time against density, the paper's C++", without(d.solvers, func(s string) bool { return !isPeer(s) })),
	)
	for i, dataset := range d.datasets() {
		figures = append(figures, d.phases(i+1, dataset))
	}
	return slices.DeleteFunc(append(figures, d.hardness()), func(f figure) bool { return f.SVG == nil })
}

// fastest places each instance by size and density, with the mark of its winner.
func (d *data) fastest(file, title string, solvers []string) figure {
	won := map[string]plotter.XYs{}
	for _, in := range d.instances {
		if in.Vertices > 0 && in.Arcs > 0 {
			winner := in.winner(solvers)
			won[winner] = append(won[winner], plotter.XY{X: float64(in.Vertices), Y: float64(in.Arcs) / float64(in.Vertices)})
		}
	}
	if len(won) == 0 || len(solvers) < 2 {
		return figure{}
	}
	p, legend := newPlot("vertices", "arcs per vertex"), newLegend()
	winners := without(solvers, func(s string) bool { return won[s] == nil })
	slices.SortStableFunc(winners, func(a, b string) int { return cmp.Compare(len(won[b]), len(won[a])) })
	if won[""] != nil {
		winners = append(winners, "")
	}
	addWinners(p, winners, won)
	for _, winner := range winners {
		legend.Add(fmt.Sprintf("%s: %d", cmp.Or(winner, "no winner"), len(won[winner])), scatter(nil, solverMark(winner)))
	}
	logarithmic(&p.X, count)
	logarithmic(&p.Y, count)
	return figure{file, title,
		"The legend counts wins. As in the paper, times count in whole milliseconds, and a tie has no winner. Different winners at one spot stand in a row.",
		render(title, 400, [][]*plot.Plot{{p}}, legend)}
}

// addWinners draws each winner's points. Where several winners share a spot, they
// stand in a row, so that none hides another.
func addWinners(p *plot.Plot, winners []string, won map[string]plotter.XYs) {
	const spotsPerDecade = 30
	rows := map[plotter.XY][]string{}
	for _, winner := range winners {
		for _, point := range won[winner] {
			spot := plotter.XY{X: math.Round(spotsPerDecade * math.Log10(point.X)), Y: math.Round(spotsPerDecade * math.Log10(point.Y))}
			if !slices.Contains(rows[spot], winner) {
				rows[spot] = append(rows[spot], winner)
			}
			style := solverMark(winner)
			style.Shape = shifted{style.Shape, 2 * style.Radius * vg.Length(len(rows[spot])-1)}
			p.Add(scatter(plotter.XYs{point}, style))
		}
	}
}

// densitySeries returns the GIRGs of the most common size, grouped by degree.
func (d *data) densitySeries() (vertices int, byDegree [][]instance) {
	type size struct{ vertices, degree int }
	sizeOf := func(in instance) (s size) {
		s.vertices, s.degree = suite.GIRGSize(in.Instance)
		return s
	}
	var girgs []instance
	for _, same := range results.Group(d.instances, func(in instance) int { return sizeOf(in).vertices }) {
		if n := sizeOf(same[0]).vertices; n > 0 && len(same) > len(girgs) {
			vertices, girgs = n, same
		}
	}
	slices.SortStableFunc(girgs, func(a, b instance) int { return cmp.Compare(sizeOf(a).degree, sizeOf(b).degree) })
	return vertices, results.Group(girgs, sizeOf)
}

// meanRun returns the mean degree and time, if the solver finished all instances.
func meanRun(instances []instance, solver string) (mean plotter.XY, ok bool) {
	for _, in := range instances {
		row := in.finished(solver)
		if row == nil {
			return mean, false
		}
		mean.X += 2 * float64(in.Arcs) / float64(max(in.Vertices, 1)) / float64(len(instances))
		mean.Y += float64(row.Total()) / float64(len(instances))
	}
	return mean, mean.Y > 0
}

// density draws each solver's time on GIRGs against their degree.
func (d *data) density(file, title string, solvers []string) figure {
	vertices, byDegree := d.densitySeries()
	type series struct {
		solver string
		points plotter.XYs
	}
	var all []series
	for _, solver := range solvers {
		var points plotter.XYs
		for _, instances := range byDegree {
			if mean, ok := meanRun(instances, solver); ok {
				points = append(points, mean)
			}
		}
		if points != nil {
			all = append(all, series{solver, points})
		}
	}
	if all == nil {
		return figure{}
	}
	slices.SortStableFunc(all, func(a, b series) int { return cmp.Compare(b.points[len(b.points)-1].Y, a.points[len(a.points)-1].Y) })
	p, legend := newPlot("average degree", "mean time"), newLegend()
	for _, s := range all {
		marks := scatter(s.points, solverMark(s.solver))
		line := &plotter.Line{XYs: s.points, LineStyle: draw.LineStyle{Color: marks.Color, Width: 1.2}}
		if marks.Radius = 3.5; design(s.solver) >= len(palette) {
			line.Dashes = []vg.Length{5, 3}
		}
		p.Add(line, marks)
		legend.Add(s.solver, line, marks)
	}
	p.X.Min, p.X.Tick.Marker = 0, plot.TickerFunc(wholeTicks)
	logarithmic(&p.Y, nanoseconds)
	title += fmt.Sprintf(": GIRGs with %d vertices", vertices)
	return figure{file, title,
		"Each point is the mean over the graphs of one degree, and is missing unless the solver finished them all. The legend follows the lines' right ends.",
		render(title, 460, [][]*plot.Plot{{p}}, legend)}
}
