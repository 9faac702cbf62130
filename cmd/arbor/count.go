package main

import (
	"context"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/support"
)

type countFlags struct {
	problemFlags
	in      inputFlags
	optimal bool
}

func countCommand() *cobra.Command {
	f := new(countFlags)
	cmd := &cobra.Command{
		Use:   "count [flags] [FILE]",
		Short: "Count the solutions, or the optimal ones",
		Long: `Print the exact number of solutions of a problem. Parallel arcs count separately.
The problem is given as for arbor solve.`,
		Example: `  arbor count graph.csv --root A
  arbor count distances.csv --optimal`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.check(); err != nil {
				return err
			}
			g, err := f.in.read(cmd.Context(), sourceOf(args))
			if err != nil {
				return err
			}
			return g.count(cmd.Context(), f)
		},
	}
	cmd.Flags().BoolVar(&f.optimal, "optimal", false, "count only those that tie for the best weight")
	f.add(cmd)
	f.in.add(cmd)
	return cmd
}

func (g graph[W]) count(ctx context.Context, f *countFlags) error {
	p, err := g.pose(&f.problemFlags)
	if err != nil {
		return err
	}
	count, temperature := support.Count[W], math.Inf(1)
	if f.optimal {
		count, temperature = support.CountOptimal[W], 0
	}
	step := startStep("counting", 0)
	number, err := count(ctx, g.input, p, f.supportOptions(f.in.threads, step))
	step.Stop()
	if err != nil {
		return g.explainSupport(err, p, temperature)
	}
	if number.Sign() == 0 { // a solve tells why
		if _, err := arbor.Solve(ctx, g.input, p, f.options(f.in.threads)...); err != nil {
			tellNotes(g.explain(err, p).Error())
		}
	}
	return destination("").write(func(w io.Writer) error {
		_, err := fmt.Fprintln(w, number)
		return err
	})
}
