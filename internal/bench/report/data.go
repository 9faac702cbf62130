package report

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/arbor/arbor/internal/bench/results"
	"github.com/arbor/arbor/internal/bench/runner"
)

// An instance is a graph with its runs by solver.
type instance struct {
	results.Instance
	runs map[string]*results.Row
}

// data is a table of results, arranged for the report.
type data struct {
	*results.Table
	instances []instance
	solvers   []string // those with a run, in running order
}

func arrange(table *results.Table) *data {
	d := &data{Table: table}
	for _, rows := range results.Group(table.Rows, func(r results.Row) results.Key { return r.Key }) {
		in := instance{rows[0].Instance, map[string]*results.Row{}}
		for i, row := range rows {
			in.runs[row.Solver] = &rows[i]
			if !slices.Contains(d.solvers, row.Solver) {
				d.solvers = append(d.solvers, row.Solver)
			}
		}
		d.instances = append(d.instances, in)
	}
	slices.SortStableFunc(d.solvers, func(a, b string) int { return cmp.Compare(rank(a), rank(b)) })
	return d
}

// rank returns a solver's position in the running order, or -1.
func rank(solver string) int {
	return slices.IndexFunc(runner.Solvers(), func(s runner.Solver) bool { return s.Name() == solver })
}

func (d *data) datasets() [][]instance {
	return results.Group(d.instances, func(in instance) string { return in.Dataset })
}

// finished returns a solver's run if it has one that finished, or else nil.
func (in instance) finished(solver string) *results.Row {
	if row := in.runs[solver]; row != nil && row.Status == results.OK {
		return row
	}
	return nil
}

// winner returns the fastest of the solvers, or "" if none finished or it is
// tied. As in the paper, times count in whole milliseconds.
func (in instance) winner(solvers []string) (winner string) {
	best := int64(math.MaxInt64)
	for _, solver := range solvers {
		if row := in.finished(solver); row != nil {
			if t := row.Total().Milliseconds(); t < best {
				winner, best = solver, t
			} else if t == best {
				winner = ""
			}
		}
	}
	return winner
}

// comparable reports whether each solver had its chance at the instance.
func (in instance) comparable(solvers []string) bool {
	return !slices.ContainsFunc(solvers, func(s string) bool {
		return in.runs[s] == nil || in.runs[s].Status == results.Unsupported
	})
}

// phaseSums holds the time of each phase, and then that of unfinished runs.
type phaseSums [len(results.Phases) + 1]time.Duration

// sumPhases adds up a solver's runs. As in the paper, one that did not finish
// counts as the whole timeout.
func (d *data) sumPhases(instances []instance, solver string) (sums phaseSums, total time.Duration) {
	for _, in := range instances {
		if row := in.finished(solver); row != nil {
			for phase, t := range row.Times {
				sums[phase] += t
			}
			total += row.Total()
		} else {
			sums[len(results.Phases)] += d.Timeout
			total += d.Timeout
		}
	}
	return sums, total
}
