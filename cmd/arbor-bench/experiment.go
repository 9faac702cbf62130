package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"time"

	"github.com/arbor/arbor/internal/bench/results"
	"github.com/arbor/arbor/internal/bench/runner"
	"github.com/arbor/arbor/internal/bench/suite"
	"github.com/arbor/arbor/internal/system/room"
)

// An experiment is what the command line asks for.
type experiment struct {
	suiteName, expect, peer, out    string
	graphs, realGraphs, solverNames []string
	timeout                         time.Duration
	memoryMiB                       uint32
	threads, rounds                 int
	reportOnly                      bool

	checked bool // the usage is right, and the rest is set
	suite   suite.Suite
	solvers []runner.Solver
	racing  bool
}

// check validates the flags, and fills in their defaults.
func (e *experiment) check(given func(flag string) bool) (err error) {
	if len(e.realGraphs) > 0 && !given("suite") {
		e.suiteName = "none"
	}
	if e.racing = e.suiteName == suite.Race || len(e.realGraphs) > 0; e.racing {
		if !given("threads") {
			e.threads = runtime.GOMAXPROCS(0)
		}
		if !given("rounds") {
			e.rounds = 3
		}
	}
	if e.suite, err = suite.Named(e.suiteName); err != nil {
		return err
	}
	if e.solvers, err = runner.Select(e.solverNames, e.peer != ""); err != nil {
		return err
	}
	switch {
	case given("timeout") && e.timeout <= 0, given("memory") && e.memoryMiB == 0, e.threads < 1, e.rounds < 1:
		return errors.New("--timeout, --memory, --threads and --rounds must be positive")
	case len(e.suite.Instances)+len(e.graphs)+len(e.realGraphs) == 0 && e.expect == "" && !e.reportOnly:
		return errors.New("--suite none needs --graphs or --expect, or --real")
	}
	e.timeout = cmp.Or(e.timeout, e.suite.Timeout)
	// Whole GiB keep the default steady when the system's count drifts between boots.
	e.memoryMiB = cmp.Or(e.memoryMiB, uint32(max(room.Limit()>>30, 1)*768))
	e.checked = true
	return nil
}

func (e *experiment) run(ctx context.Context) error {
	instances, err := e.instances()
	if err != nil {
		return err
	}
	path := filepath.Join(e.out, "results.csv")
	if !e.reportOnly {
		if err := e.measure(ctx, path, instances); err != nil {
			return err
		}
	}
	table, err := results.Load(path)
	if err != nil {
		return err
	}
	return conclude(e.out, table, instances)
}

func (e *experiment) instances() (instances []suite.Instance, err error) {
	if e.expect != "" {
		if instances, err = suite.Expected(e.expect); err != nil {
			return nil, err
		}
	}
	instances = append(instances, e.suite.Instances...)
	for _, folder := range e.graphs {
		files, err := suite.Folder(folder, e.out)
		if err != nil {
			return nil, err
		}
		instances = append(instances, files...)
	}
	for _, folder := range e.realGraphs {
		files, err := suite.Real(folder, e.out)
		if err != nil {
			return nil, err
		}
		instances = append(instances, files...)
	}
	return suite.Distinct(instances)
}

// measure adds to the results file the runs that it lacks.
func (e *experiment) measure(ctx context.Context, path string, instances []suite.Instance) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	if e.peer != "" {
		if e.peer, err = exec.LookPath(e.peer); err != nil {
			return fmt.Errorf("--peer: %w", err)
		}
	}
	settings, err := e.settings(self)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(e.out, 0o777); err != nil {
		return err
	}
	file, err := results.Open(path, settings)
	if err != nil {
		return err
	}
	if len(file.Rows) > 0 {
		say("keeping the %d runs in %s", len(file.Rows), path)
	}
	r := runner.Runner{
		Limits:  runner.Limits{Timeout: e.timeout, Memory: int64(e.memoryMiB) << 20},
		Threads: e.threads, Rounds: e.rounds, Solvers: e.solvers, Chosen: len(e.solverNames) > 0,
		Worker: self, Peer: e.peer, Scratch: e.out, Results: file,
	}
	bar := newProgress(r.Count(instances))
	defer bar.clear()
	r.Starting = bar.show
	r.Unreadable = func(err error) {
		bar.clear()
		say("left out: %v", err)
	}
	return errors.Join(r.Run(ctx, instances), file.Close())
}
