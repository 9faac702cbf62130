package main

import (
	"context"
	"io"
	"iter"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
)

type rankFlags struct {
	problemFlags
	in      inputFlags
	out     outputFlags
	count   int
	summary bool
}

func rankCommand() *cobra.Command {
	f := &rankFlags{count: 10}
	cmd := &cobra.Command{
		Use:   "rank [flags] [FILE]",
		Short: "List the best solutions in order",
		Long: `List the best solutions of a problem, best first. No two have the same arcs.
The problem is given as for arbor solve.`,
		Example: `  arbor rank graph.csv --count 5 --summary
  arbor rank graph.csv --count 100 --root A -o trees.csv`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			g, err := f.read(cmd.Context(), sourceOf(args))
			if err != nil {
				return err
			}
			return g.rank(cmd.Context(), f)
		},
	}
	cmd.Flags().Var(quantity[int]{&f.count, 1}, "count", "list at most this many solutions")
	f.add(cmd)
	return cmd
}

// add adds the flags that rank and sample share.
func (f *rankFlags) add(cmd *cobra.Command) {
	f.problemFlags.add(cmd)
	f.out.add(cmd, graphio.RankingFormats())
	cmd.Flags().BoolVar(&f.summary, "summary", false, "print a line of JSON for each, in place of the arcs")
	f.in.add(cmd)
}

func (f *rankFlags) read(ctx context.Context, from source) (anyGraph, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	if err := f.out.prepareSummary(f.summary, f.in.files(from)); err != nil {
		return nil, err
	}
	return f.in.read(ctx, from)
}

func (g graph[W]) rank(ctx context.Context, f *rankFlags) error {
	p, err := g.pose(&f.problemFlags)
	if err != nil {
		return err
	}
	return g.list(f, "ranking", arbor.Rank(ctx, g.input, p, f.options(f.in.threads)...), func(err error) error { return g.explain(err, p) })
}

// list writes the first of some solutions, and shows progress under the label.
func (g graph[W]) list(f *rankFlags, label string, all iter.Seq2[*arbor.Tree[W], error], explain func(error) error) error {
	trees := g.first(f, label, all, explain)
	if !f.summary {
		return f.out.to.writeNoting(label, func(w io.Writer) ([]string, error) { return graphio.WriteRanking(w, g.Data, trees, f.out.format) })
	}
	return f.out.to.writeNoting(label, func(w io.Writer) ([]string, error) {
		s := g.summarise()
		for tree, err := range trees {
			if s.rank++; err == nil {
				err = writeSummary(w, s, tree, nil)
			}
			if err != nil {
				return nil, err
			}
		}
		return nil, nil
	})
}

// first yields as many solutions as were asked for, and computes no more.
func (g graph[W]) first(f *rankFlags, label string, all iter.Seq2[*arbor.Tree[W], error], explain func(error) error) iter.Seq2[*arbor.Tree[W], error] {
	return func(yield func(*arbor.Tree[W], error) bool) {
		// On standard output, progress has to give way to each solution.
		var step *statusLine
		resume := func() {
			if f.out.to.isStdout() {
				step = startStep(label, 0)
			}
		}
		defer func() { step.Stop() }()
		count := 0
		resume()
		for tree, err := range all {
			step.Stop()
			if err != nil {
				yield(nil, explain(err))
				return
			}
			if count++; !yield(tree, nil) || count == f.count {
				return
			}
			resume()
		}
	}
}
