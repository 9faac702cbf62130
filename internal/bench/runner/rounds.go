package runner

import (
	"cmp"
	"context"
	"slices"

	"github.com/arbor/arbor/internal/bench/results"
)

// runRounds runs the solvers on a staged instance, in turns, so that a slow spell of
// the machine hits them alike. Each gets one row, after its last round or as soon as
// it fails. earlier holds the instance's rows so far.
func (r *Runner) runRounds(ctx context.Context, s *staged, solvers []Solver, earlier []results.Row, done int) error {
	runs := make([][]results.Row, len(solvers))
	for round := range r.Rounds {
		for i, solver := range solvers {
			if len(runs[i]) < round { // it has failed
				continue
			}
			r.Starting(done, s.Key, solver.Name())
			row, err := r.run(ctx, s, solver, earlier)
			if err != nil {
				return err
			}
			if earlier = append(earlier, row); row.Status == results.OK {
				if runs[i] = append(runs[i], row); len(runs[i]) < r.Rounds {
					continue
				}
				row = median(runs[i])
			}
			if err := r.Results.Append(row); err != nil {
				return err
			}
			done++
		}
	}
	return nil
}

// median returns the run with the median time, but with the median time of the whole
// process, which may be another run's. Of two in the middle it takes the slower.
func median(runs []results.Row) results.Row {
	slices.SortFunc(runs, func(a, b results.Row) int { return cmp.Compare(a.Total(), b.Total()) })
	row := runs[len(runs)/2]
	slices.SortFunc(runs, func(a, b results.Row) int { return cmp.Compare(a.Process, b.Process) })
	row.Process = runs[len(runs)/2].Process
	return row
}
