package main

import (
	"context"
	"fmt"
	"io"
	"iter"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/support"
)

type marginalsFlags struct {
	problemFlags
	in               inputFlags
	out              outputFlags
	temperature      temperature
	nonzero, summary bool
}

func marginalsCommand() *cobra.Command {
	f := &marginalsFlags{temperature: 1}
	cmd := &cobra.Command{
		Use:   "marginals [flags] [FILE]",
		Short: "Find the probability of every arc",
		Long: `Print each arc with its probability of being in a random solution. A solution's
probability is proportional to exp(-weight/T), or to exp(weight/T) with --max.
The problem is given as for arbor solve.`,
		Example: `  arbor marginals scores.npy --root 0 --single-child --max
  arbor marginals distances.csv --temperature 0 --nonzero
  arbor marginals graph.csv --summary`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			from := sourceOf(args)
			if err := f.check(); err != nil {
				return err
			}
			if err := f.out.prepareSummary(f.summary, f.in.files(from)); err != nil {
				return err
			}
			g, err := f.in.read(cmd.Context(), from)
			if err != nil {
				return err
			}
			return g.marginals(cmd.Context(), f)
		},
	}
	f.temperature.add(cmd, temperatureUsage)
	f.add(cmd)
	f.out.add(cmd, graphio.MarginalFormats())
	cmd.Flags().BoolVar(&f.nonzero, "nonzero", false, "leave out the arcs of probability 0")
	cmd.Flags().BoolVar(&f.summary, "summary", false, "print log_partition and entropy as JSON, in place of the arcs")
	f.in.add(cmd)
	return cmd
}

func (g graph[W]) marginals(ctx context.Context, f *marginalsFlags) error {
	p, err := g.pose(&f.problemFlags)
	if err != nil {
		return err
	}
	step := startStep("finding the marginals", 0)
	d, err := support.Marginals(ctx, g.input, p, float64(f.temperature), f.supportOptions(f.in.threads, step))
	step.Stop()
	if err != nil {
		return g.explainSupport(err, p, float64(f.temperature))
	}
	if f.summary {
		return f.out.to.write(func(w io.Writer) error {
			vertices, arcs := g.counts()
			_, err := fmt.Fprintf(w, `{"vertices":%d,"arcs":%d%s}`+"\n", vertices, arcs, appendTotals(nil, d))
			return err
		})
	}
	var only iter.Seq[int]
	if f.nonzero {
		only = func(yield func(int) bool) { d.Arcs()(func(arc int, _ float64) bool { return yield(arc) }) }
	}
	return f.out.to.writeNoting("writing", func(w io.Writer) ([]string, error) {
		return graphio.WriteMarginals[W](w, g.Data, d.Probability, only, f.out.format)
	})
}
