package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/support"
)

type sampleFlags struct {
	rankFlags
	seed        uint64
	temperature temperature
}

func sampleCommand() *cobra.Command {
	f := &sampleFlags{rankFlags: rankFlags{count: 10}, temperature: 1}
	cmd := &cobra.Command{
		Use:   "sample [flags] [FILE]",
		Short: "Draw solutions at random",
		Long: `Draw independent solutions of a problem. A solution's probability is
proportional to exp(-weight/T), or to exp(weight/T) with --max. The problem is
given as for arbor solve, and the draws are numbered as by arbor rank.`,
		Example: `  arbor sample graph.csv --count 100 --seed 7 -o trees.csv
  arbor sample distances.csv --temperature 0 --count 5 --to json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			g, err := f.read(cmd.Context(), sourceOf(args))
			if err != nil {
				return err
			}
			return g.sample(cmd.Context(), f)
		},
	}
	cmd.Flags().Var(quantity[int]{&f.count, 1}, "count", "draw this many solutions")
	cmd.Flags().Uint64Var(&f.seed, "seed", 1, "the same number `N` gives the same draws")
	f.temperature.add(cmd, temperatureUsage)
	f.add(cmd)
	return cmd
}

func (g graph[W]) sample(ctx context.Context, f *sampleFlags) error {
	p, err := g.pose(&f.problemFlags)
	if err != nil {
		return err
	}
	t := float64(f.temperature)
	trees := support.Sample(ctx, g.input, p, t, f.seed, f.supportOptions(f.in.threads, nil))
	return g.list(&f.rankFlags, "sampling", trees, func(err error) error { return g.explainSupport(err, p, t) })
}
