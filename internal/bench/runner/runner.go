// Package runner times solvers on instances, each run in a process of its own.
//
// The runner itself never holds a graph: a worker prepares each instance and
// saves it for the others. A process starts with its parent's peak memory on some
// systems, so the parent has to stay small.
package runner

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/bench/results"
	"github.com/arbor/arbor/internal/bench/suite"
)

// A Runner makes the runs that its results file lacks.
type Runner struct {
	Limits
	Threads int
	Rounds  int // how often each run is made
	Solvers []Solver
	// Chosen says that the user named the solvers. Otherwise a race has its own.
	Chosen  bool
	Worker  string // a program that calls Work when given WorkerArgument
	Peer    string // arbok-cli, if Solvers needs it
	Scratch string // the folder in which to stage graphs
	Results *results.File
	// Starting is told of each run, and how many are done. Without a solver, it
	// is the instance's preparation that starts.
	Starting func(done int, instance results.Key, solver string)
	// Unreadable is told of a file that is left out, as it may not be a graph.
	Unreadable func(error)
}

// Run runs every solver on every instance.
func (r *Runner) Run(ctx context.Context, instances []suite.Instance) error {
	recorded := map[results.Key][]results.Row{}
	for _, row := range r.Results.Rows {
		recorded[row.Key] = append(recorded[row.Key], row)
	}
	for _, in := range instances {
		if rows := recorded[in.Key]; len(rows) > 0 && rows[0].Checksum != in.Checksum {
			return fmt.Errorf("%v is not the graph that the results were made with; choose another folder with --out", in.Key)
		}
	}
	done := 0
	for _, in := range instances {
		done += len(r.solversFor(in))
		if err := r.runInstance(ctx, in, recorded[in.Key], done); err != nil {
			return err
		}
	}
	return nil
}

// Count returns the number of rows that the instances get.
func (r *Runner) Count(instances []suite.Instance) (rows int) {
	for _, in := range instances {
		rows += len(r.solversFor(in))
	}
	return rows
}

// solversFor returns a new list of the solvers that take part on an instance.
func (r *Runner) solversFor(in suite.Instance) []Solver {
	return slices.DeleteFunc(slices.Clone(r.Solvers), func(s Solver) bool {
		return in.Rivals != nil && !r.Chosen && s.Name() != string(arbor.Auto) && !slices.Contains(in.Rivals, s.PeerName)
	})
}

// runInstance makes the runs that rows lacks, after which so many will be done.
func (r *Runner) runInstance(ctx context.Context, in suite.Instance, rows []results.Row, done int) error {
	pending := slices.DeleteFunc(r.solversFor(in), func(s Solver) bool {
		return slices.ContainsFunc(rows, func(row results.Row) bool { return row.Solver == s.Name() })
	})
	if len(pending) == 0 {
		return nil
	}
	done -= len(pending)
	r.Starting(done, in.Key, "")
	s := staged{Race: in.Rivals != nil}
	if !s.Race {
		s.RawPath = filepath.Join(r.Scratch, ".staged.arcs")
	}
	if s.Race || pending[len(pending)-1].PeerName != "" {
		s.PeerPath = filepath.Join(r.Scratch, ".staged.wsoap")
	}
	defer s.remove()
	if err := r.stage(ctx, in, &s); errors.Is(err, errUnprepared) && in.Path != "" && in.Expected == nil {
		r.Unreadable(err)
		return nil
	} else if err != nil {
		return err
	}
	return r.runRounds(ctx, &s, pending, rows, done)
}

var errUnprepared = errors.New("cannot prepare")

// stage has a worker prepare an instance. The limits are for solvers alone.
func (r *Runner) stage(ctx context.Context, in suite.Instance, s *staged) error {
	out, err := r.work(ctx, Limits{Timeout: math.MaxInt64, Memory: math.MaxInt64}, job{Instance: &in, Staged: *s})
	if err != nil {
		return err
	}
	if out.status != results.OK {
		return fmt.Errorf("%w %v: %s", errUnprepared, in.Key, out.detail)
	}
	return json.Unmarshal(out.output, s)
}

func (s *staged) remove() {
	_, _ = os.Remove(s.RawPath), os.Remove(s.PeerPath) // either may not exist
}

func (r *Runner) work(ctx context.Context, limits Limits, j job) (outcome, error) {
	input, err := json.Marshal(j)
	if err != nil {
		return outcome{}, err
	}
	return supervise(ctx, limits, input, r.Worker, WorkerArgument)
}

// run makes one run, or says why not. It is given the instance's earlier runs.
func (r *Runner) run(ctx context.Context, s *staged, solver Solver, earlier []results.Row) (results.Row, error) {
	row := results.NewRow(s.Instance, solver.Name())
	if reason := beyondPeer(s, earlier); solver.PeerName != "" && reason != "" {
		row.Status, row.Detail = results.Unsupported, reason
		return row, nil
	}
	if reason := solver.hopeless(s.Instance, earlier, r.Limits); reason != "" {
		row.Status, row.Detail = results.Skipped, reason
		return row, nil
	}
	if solver.PeerName != "" {
		return r.runPeer(ctx, s, solver)
	}
	out, err := r.work(ctx, r.Limits, job{Staged: *s, Solver: solver.Design, Threads: r.Threads})
	return out.row(s, solver, func(output []byte, row *results.Row) error { return json.Unmarshal(output, row) }), err
}

// row records an outcome, given a parser for the output of a successful process.
func (out outcome) row(s *staged, solver Solver, parse func([]byte, *results.Row) error) results.Row {
	row := results.NewRow(s.Instance, solver.Name())
	row.Status, row.Detail = out.status, out.detail
	if out.status == results.OK {
		if err := parse(out.output, &row); err != nil {
			row.Status, row.Detail = results.Crash, "unexpected output: "+err.Error()
		}
	}
	if row.PeakBytes = out.peak; s.Race && row.Status == results.OK {
		row.Process = out.elapsed
	}
	return row
}
