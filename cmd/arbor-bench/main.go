// Command arbor-bench runs the experiments of the paper "Efficiently Computing
// Directed Minimum Spanning Trees", and writes a report.
//
// Run "arbor-bench --help", or see docs/experiments.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/internal/bench/runner"
	"github.com/arbor/arbor/internal/system/interrupt"
)

// The exit codes other than 0.
const (
	exitError       = 1
	exitUsage       = 2
	exitWrongAnswer = 4
)

func main() {
	if len(os.Args) == 2 && os.Args[1] == runner.WorkerArgument {
		if err := runner.Work(os.Stdin, os.Stdout); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(exitError)
		}
		return
	}
	os.Exit(run())
}

// run runs the command line and returns its exit code.
func run() int {
	ctx, cancel := context.WithCancel(context.Background())
	signals, caught := interrupt.Catch(), make(chan os.Signal, 1)
	go func() {
		caught <- <-signals
		cancel()
	}()
	e := new(experiment)
	err := e.command().ExecuteContext(ctx)
	if ctx.Err() != nil {
		say("interrupted; run the same command again to resume")
		interrupt.Die(<-caught)
	}
	if err == nil {
		return 0
	}
	say("%v", err)
	switch {
	case !e.checked:
		say("run arbor-bench --help for its usage")
		return exitUsage
	case errors.Is(err, errWrongAnswer):
		return exitWrongAnswer
	}
	return exitError
}

func say(format string, args ...any) { fmt.Fprintf(os.Stderr, "arbor-bench: "+format+"\n", args...) }

func (e *experiment) command() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "arbor-bench",
		Short: "Compare arborescence solvers",
		Long: `arbor-bench runs every solver on a suite of graphs, each run in a process of its
own, and writes results.csv, report.html and the figures as SVG. The same command
resumes an interrupted run.

Exit codes: 0 done, 1 input or I/O error, 2 wrong usage, 4 solvers disagree or
miss an expected optimum, 128 + n ended by signal n (130 for Ctrl-C).`,
		Example: `  arbor-bench
  arbor-bench --suite none --graphs konect --solvers auto,pq,ggst --out konect-results
  arbor-bench --suite paper --peer ./arbok-cli --out paper-results
  arbor-bench --suite race --real downloads --peer ./arbok-cli --out race-results`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return fmt.Errorf("unexpected argument %q: add graphs with --graphs", args[0])
			}
			return nil
		},
		SilenceErrors: true,
		SilenceUsage:  true,
		PreRunE:       func(cmd *cobra.Command, _ []string) error { return e.check(cmd.Flags().Changed) },
		RunE:          func(cmd *cobra.Command, _ []string) error { return e.run(cmd.Context()) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&e.suiteName, "suite", "quick", "`name` of the generated graphs: tiny (seconds), quick (minutes), paper (hours), race (minutes) or none")
	flags.StringArrayVar(&e.graphs, "graphs", nil, "add the graphs in this `folder`, or one file (repeatable)")
	flags.StringArrayVar(&e.realGraphs, "real", nil, "race on the graphs in this `folder`, or on one file (repeatable)")
	flags.StringVar(&e.expect, "expect", "", "add the graphs in this `table` of files and optima, and fail on a difference")
	flags.StringSliceVar(&e.solverNames, "solvers", nil, "run only the solvers with these `names`, separated by commas")
	flags.StringVar(&e.peer, "peer", "", "also time the paper's solvers, given the `path` of its arbok-cli")
	flags.DurationVar(&e.timeout, "timeout", 0, "time limit of a run (default: the suite's, from 4s for quick to 30m for paper)")
	flags.Uint32Var(&e.memoryMiB, "memory", 0, "memory cap of a run in `MiB` (default: three quarters of the machine's)")
	flags.IntVar(&e.threads, "threads", 1, "`number` of threads for arbor's solvers; the paper's use one (in a race: all cores)")
	flags.IntVar(&e.rounds, "rounds", 1, "make each run this `number` of times, and keep the median (in a race: 3)")
	flags.StringVar(&e.out, "out", "arbor-results", "`folder` for the results and the report")
	flags.BoolVar(&e.reportOnly, "report-only", false, "write the report from the results so far, and run nothing")
	return cmd
}
