// Package report turns results into the paper's figures and one HTML page.
package report

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"math"
	"path/filepath"
	"slices"
	"time"

	"github.com/arbor/arbor/internal/bench/results"
)

// Page is the name of the HTML file.
const Page = "report.html"

//go:embed report.html.tmpl
var pageTemplate string

// Write puts the page and the figures into a folder. The page holds copies of
// the figures, so it can travel alone, and opens with the given failures.
func Write(folder string, table *results.Table, failures []string) error {
	d := arrange(table)
	figures := d.figures()
	for _, f := range figures {
		if err := results.WriteFile(filepath.Join(folder, f.File), f.SVG); err != nil {
			return err
		}
	}
	page, err := template.New(Page).Parse(pageTemplate)
	if err != nil {
		return err
	}
	var text bytes.Buffer
	if err := page.Execute(&text, struct {
		Failures []string
		Settings []results.Setting
		Leads    []Lead
		Figures  []figure
		Tables   []grid
	}{failures, d.Settings, Leads(table), figures, []grid{d.solverGrid(), d.instanceGrid(), d.timeGrid(), d.memoryGrid()}}); err != nil {
		return err
	}
	return results.WriteFile(filepath.Join(folder, Page), text.Bytes())
}

// URL returns the figure as a data URL.
func (f figure) URL() template.URL {
	return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(f.SVG))
}

// A grid is a table on the page.
type grid struct {
	Title, Caption string
	Header         []string
	Rows           [][]cell
}

type cell struct{ Text, Class, Tooltip string }

func cells(values ...any) (row []cell) {
	for _, value := range values {
		row = append(row, cell{Text: fmt.Sprint(value)})
	}
	return row
}

func (d *data) solverGrid() grid {
	g := grid{
		Title: "Solvers",
		Caption: "The last column is the geometric mean of a solver's time over the fastest one's. " +
			"It covers the instances that the solver finished, and counts a time below 1 ms as 1 ms.",
		Header: []string{"solver", "wins", "finished", "timeout", "memory", "crash", "skipped", "unsupported", "against the fastest"},
	}
	for _, solver := range d.solvers {
		wins, ended, logSum := 0, map[results.Status]int{}, 0.0
		for _, in := range d.instances {
			if in.winner(d.solvers) == solver {
				wins++
			}
			if row := in.runs[solver]; row != nil {
				ended[row.Status]++
			}
			logSum += math.Log(in.slowdown(solver))
		}
		ratio := ""
		if n := ended[results.OK]; n > 0 {
			ratio = fmt.Sprintf("%.2f×", math.Exp(logSum/float64(n)))
		}
		g.Rows = append(g.Rows, cells(solver, wins, ended[results.OK], ended[results.Timeout], ended[results.Memory],
			ended[results.Crash], ended[results.Skipped], ended[results.Unsupported], ratio))
	}
	return g
}

// slowdown returns a solver's time over the fastest, or 1 if it did not finish.
func (in instance) slowdown(solver string) float64 {
	most, own := 1.0, in.finished(solver)
	for other := range in.runs {
		if row := in.finished(other); own != nil && row != nil {
			most = max(most, float64(max(own.Total(), time.Millisecond))/float64(max(row.Total(), time.Millisecond)))
		}
	}
	return most
}

func (d *data) instanceGrid() grid {
	g := grid{
		Title:   "Instances",
		Caption: "Sizes are after preparation. Without a root, the optimum is trees × 10⁹ + weight. The last three columns come from the pq run.",
		Header:  []string{"instance", "vertices", "arcs", "weights", "optimum", "contractions", "depth", "arcs moved"},
	}
	for _, in := range d.instances {
		row := cells(in.Key, in.Vertices, in.Arcs, in.Weights, "", "", "", "")
		for _, solver := range slices.Backward(d.solvers) {
			if run := in.finished(solver); run != nil {
				row[4].Text = fmt.Sprint(run.Optimum)
			}
		}
		if pq := in.statistics(); pq != nil {
			copy(row[5:], cells(pq.Contractions, pq.Depth, fmt.Sprintf("%.1f%%", 100*float64(pq.Moved)/float64(pq.Arcs))))
		}
		g.Rows = append(g.Rows, row)
	}
	return g
}

func (d *data) timeGrid() grid {
	return d.runGrid("Time", "Milliseconds for all four phases. The winner is in bold.", func(in instance, run *results.Row) cell {
		c := cell{Text: scaled(run.Total().Seconds()*1000, "")}
		if in.winner(d.solvers) == run.Solver {
			c.Class = "best"
		}
		return c
	})
}

func (d *data) memoryGrid() grid {
	return d.runGrid("Peak memory", "MiB for the whole process, with its copy of the graph.", func(_ instance, run *results.Row) cell {
		return cell{Text: fmt.Sprint(max(run.PeakBytes, 0) >> 20)}
	})
}

// runGrid has a cell for each instance and solver.
func (d *data) runGrid(title, caption string, finished func(instance, *results.Row) cell) grid {
	g := grid{Title: title, Caption: caption, Header: append([]string{"instance"}, d.solvers...)}
	for _, in := range d.instances {
		row := cells(in.Key)
		for _, solver := range d.solvers {
			switch run := in.runs[solver]; {
			case run == nil:
				row = append(row, cell{})
			case run.Status == results.OK:
				row = append(row, finished(in, run))
			default:
				row = append(row, cell{Text: string(run.Status), Class: "unfinished", Tooltip: run.Detail})
			}
		}
		g.Rows = append(g.Rows, row)
	}
	return g
}
