package report

import (
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/arbor/arbor/internal/bench/results"
)

// run returns a finished run of so many milliseconds, or a timeout if negative.
func run(dataset, name, solver string, milliseconds float64) results.Row {
	instance := results.Instance{Key: results.Key{Dataset: dataset, Name: name}, Vertices: 100, Arcs: 500}
	row := results.Row{Instance: instance, Solver: solver, Status: results.OK}
	if row.Times[1] = time.Duration(milliseconds * 1e6); milliseconds < 0 {
		row.Status = results.Timeout
	}
	return row
}

var sample = &results.Table{Timeout: time.Second, Rows: []results.Row{
	run("girgs", "n100-deg10-seed1", "auto", 2), run("girgs", "n100-deg10-seed1", "pq", 8),
	run("girgs", "n100-deg10-seed2", "auto", 4.1), run("girgs", "n100-deg10-seed2", "pq", 4.9),
	run("<b>/..", "x", "auto", 0), run("<b>/..", "x", "pq", -1),
}}

func TestLeads(t *testing.T) {
	raced := func(name, solver string, arcs int64, solve float64, process time.Duration) results.Row {
		row := run("race", name, solver, solve)
		row.Arcs, row.Process = arcs, process
		return row
	}
	table := &results.Table{Rows: append([]results.Row{
		raced("small", "auto", 9, 1, 10), raced("small", "pq", 9, 1, 1), raced("small", "cpp-pq", 9, 2, 90), raced("small", "cpp-gabow", 9, 3, 40),
		raced("large", "auto", 2e6, 1, 10), raced("large", "cpp-pq", 2e6, 8, 10), raced("large", "cpp-gabow", 2e6, -1, 1),
		raced("alone", "auto", 9, 1, 10), run("race", "a file", "auto", 1), run("race", "a file", "cpp-pq", 1),
	}, sample.Rows...)}
	const want = "[generated graphs, solve: 4.00× over 2, least 2.00× on small " +
		"generated graphs, whole process: 2.00× over 2, least 1.00× on large " +
		"generated graphs of over a million arcs, whole process: 1.00× over 1, least 1.00× on large]"
	if got := fmt.Sprint(Leads(table)); got != want {
		t.Errorf("got %s", got)
	}
}

func TestWinsTiesAndSums(t *testing.T) {
	d := arrange(sample)
	for i, want := range []string{"auto", "", "auto"} {
		if got := d.instances[i].winner(d.solvers); got != want {
			t.Errorf("instance %d: the winner is %q, want %q", i, got, want)
		}
	}
	if sums, total := d.sumPhases(d.instances, "pq"); sums != (phaseSums{1: 12900 * time.Microsecond, 4: time.Second}) || total != sums[1]+sums[4] {
		t.Errorf("got %v, %v", sums, total)
	}
	_, byDegree := d.densitySeries()
	if mean, ok := meanRun(byDegree[0], "pq"); !ok || len(byDegree) != 1 || mean.X != 10 || mean.Y != 6.45e6 {
		t.Errorf("got %v, %v", mean, ok)
	}
	if got, want := fmt.Sprint(d.solverGrid().Rows[1]), fmt.Sprint(cells("pq", 0, 2, 1, 0, 0, 0, 0, "2.19×")); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFiguresAreWellFormedAndThePageStandsAlone(t *testing.T) {
	folder := t.TempDir()
	if err := Write(folder, sample, []string{"a failure"}); err != nil {
		t.Fatal(err)
	}
	names := []string{"fastest", "density", "hardness", "phases-1-girgs", "phases-2--b-"}
	for _, name := range names {
		svg, err := os.ReadFile(filepath.Join(folder, name+".svg"))
		if err != nil || xml.Unmarshal(svg, new(struct{})) != nil || strings.Contains(string(svg), "NaN") {
			t.Errorf("%s is missing or malformed: %v", name, err)
		}
	}
	text, _ := os.ReadFile(filepath.Join(folder, Page))
	page := string(text)
	if strings.Count(page, `src="data:`) != len(names) || strings.Count(page, "src=") != len(names) {
		t.Error("the page does not embed each figure")
	}
	if !strings.Contains(page, "Failed: a failure") || strings.Contains(page, "<b>") {
		t.Error("the page hides a failure, or does not escape a name")
	}
}

func TestResultsWithNothingToPlot(t *testing.T) {
	empty := run("files", "empty", "pq", 0)
	empty.Vertices, empty.Arcs = 0, 0
	for _, row := range []results.Row{empty, run("girgs", "n100-deg10-seed1", "unheard-of", -1)} {
		if err := Write(t.TempDir(), &results.Table{Timeout: time.Second, Rows: []results.Row{row}}, nil); err != nil {
			t.Error(err)
		}
	}
}
