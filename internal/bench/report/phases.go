package report

import (
	"fmt"
	"image/color"
	"regexp"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/arbor/arbor/internal/bench/results"
)

var unsafeInFileName = regexp.MustCompile(`[^A-Za-z0-9-]+`)

// phases draws each solver's total time on a data set, and beside it the shares
// of the phases. Segments of one bar on a logarithmic axis would mislead.
func (d *data) phases(number int, dataset []instance) figure {
	solvers := without(d.solvers, func(s string) bool {
		return !slices.ContainsFunc(dataset, func(in instance) bool { return in.comparable([]string{s}) })
	})
	instances := slices.DeleteFunc(slices.Clone(dataset), func(in instance) bool { return !in.comparable(solvers) })
	slices.Reverse(solvers) // the axis runs upwards
	var totals plotter.XYs
	var shares [len(phaseSums{})]plotter.Values
	for i, solver := range solvers {
		sums, total := d.sumPhases(instances, solver)
		if total > 0 {
			totals = append(totals, plotter.XY{X: float64(total), Y: float64(i)})
		}
		for phase, t := range sums {
			shares[phase] = append(shares[phase], 100*float64(t)/float64(max(total, 1)))
		}
	}
	if totals == nil {
		return figure{}
	}
	left := newPlot("total time", "")
	left.Add(scatter(totals, mark(0, false)))
	logarithmic(&left.X, nanoseconds)
	right, legend := stack(shares[:])
	left.NominalY(solvers...)
	right.NominalY(make([]string, len(solvers))...)
	for _, p := range []*plot.Plot{left, right} {
		p.Y.Min, p.Y.Max = -0.5, float64(len(solvers))-0.5
	}
	name := dataset[0].Dataset
	title := fmt.Sprintf("Time by phase: %s (%d of %d instances)", name, len(instances), len(dataset))
	return figure{fmt.Sprintf("phases-%d-%.40s.svg", number, unsafeInFileName.ReplaceAllString(name, "-")), title,
		fmt.Sprintf("Sums over the instances that were put to every solver. A run that did not finish counts as the timeout, %v.", d.Timeout),
		render(title, vg.Length(130+17*len(solvers)), [][]*plot.Plot{{left, right}}, legend)}
}

// stack draws a bar for each solver, given its percentages by phase.
func stack(shares []plotter.Values) (*plot.Plot, plot.Legend) {
	p, legend := newPlot("share of the total", ""), newLegend()
	colors := []color.Color{palette[5], palette[1], palette[2], palette[4], grey}
	var below *plotter.BarChart
	for phase, name := range append(results.Phases[:], "unfinished") {
		bars := &plotter.BarChart{
			Values: shares[phase], Width: 12, Horizontal: true, Color: colors[phase], LineStyle: draw.LineStyle{Color: color.White},
		}
		if below != nil {
			bars.StackOn(below)
		}
		p.Add(bars)
		legend.Add(name, bars)
		below = bars
	}
	percent(&p.X)
	return p, legend
}
