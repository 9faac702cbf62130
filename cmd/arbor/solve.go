package main

import (
	"context"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/certificate/certfile"
	"github.com/arbor/arbor/support"
)

type solveFlags struct {
	problemFlags
	in             inputFlags
	out            outputFlags
	summary, stats bool
	support        supportFlags
	certificate    destination
}

func solveCommand() *cobra.Command {
	f := new(solveFlags)
	cmd := &cobra.Command{
		Use:   "solve [flags] [FILE]",
		Short: "Find the best arborescence, forest or branching",
		Long: `Find the cheapest set of arcs that reaches every vertex from a root.

Without --root, --forest or --branching, the root is the one that the file
names, or else the cheapest. FILE is standard input if it is - or absent.`,
		Example: `  arbor solve graph.csv --to tree
  arbor solve graph.csv --root A --reachable -o tree.svg
  arbor solve roads.gr.gz --forest --summary --stats
  arbor solve scores.npy --root 0 --single-child --max
  arbor solve graph.csv --require 'A->B' --forbid 'C->D'
  arbor solve distances.csv --support --to tree
  arbor solve graph.csv --certificate proof.json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			from := sourceOf(args)
			if err := f.prepare(from); err != nil {
				return err
			}
			if err := f.support.check(cmd, f.out.format); err != nil {
				return err
			}
			g, err := f.in.read(cmd.Context(), from)
			if err != nil {
				return err
			}
			return g.solve(cmd.Context(), f)
		},
	}
	f.add(cmd)
	f.out.add(cmd, graphio.TreeFormats())
	cmd.Flags().BoolVar(&f.summary, "summary", false, "print counts and the weight as JSON, in place of the arcs")
	cmd.Flags().BoolVar(&f.stats, "stats", false, "add timings to the summary, or print them on standard error")
	cmd.Flags().StringVar((*string)(&f.certificate), "certificate", "", "also write a proof to this `FILE`, for arbor verify")
	f.support.add(cmd)
	f.in.add(cmd)
	return cmd
}

func (f *solveFlags) prepare(from source) error {
	if err := f.check(); err != nil {
		return err
	}
	if err := f.out.prepareSummary(f.summary, f.in.files(from)); err != nil || f.certificate == "" {
		return err
	}
	if f.certificate.extension() == ".gz" {
		return usagef("--certificate %s: verify reads only uncompressed certificates", f.certificate)
	}
	if f.certificate.collides(f.out.to) {
		return usagef("the certificate and the answer need a file each; see -o")
	}
	return f.certificate.check("--certificate", f.in.files(from)...)
}

func (g graph[W]) solve(ctx context.Context, f *solveFlags) error {
	p, err := g.pose(&f.problemFlags)
	if err != nil {
		return err
	}
	options := f.options(f.in.threads)
	if f.certificate != "" || f.support.wanted {
		options = append(options, arbor.Certify())
	}
	step := startStep("solving", 0)
	options = append(options, arbor.Progress(step.SetPass))
	began := time.Now()
	tree, err := arbor.Solve(ctx, g.input, p, options...)
	solveTime := time.Since(began)
	step.Stop()
	if err != nil {
		return g.explain(err, p)
	}
	if n, _ := g.Size(); p.Branching && !p.Maximize && n > 0 && len(tree.Roots) == n {
		tellNotes("the minimum branching is empty, since no arc lowers its weight; --forest finds the fewest trees that cover all vertices")
	}
	var d *support.Distribution
	if f.support.wanted {
		if d, err = g.supportOf(ctx, tree, f); err != nil {
			return err
		}
	}
	if f.certificate != "" {
		err := f.certificate.write(func(w io.Writer) error { return certfile.Write(w, f.in.reading, tree.Certificate, f.in.threads) })
		if err != nil && !closedPipe(err) {
			return err
		}
	}
	var stats *statistics
	if f.stats {
		stats = &statistics{f.algorithm, tree.Contractions, g.readTime, solveTime}
	}
	return g.writeAnswer(f, tree, d, stats)
}

func (g graph[W]) writeAnswer(f *solveFlags, tree *arbor.Tree[W], d *support.Distribution, stats *statistics) error {
	summarise := func(w io.Writer) error {
		s := g.summarise()
		s.distribution = d
		return writeSummary(w, s, tree, stats)
	}
	if f.summary {
		return f.out.to.write(summarise)
	}
	err := f.out.to.writeNoting("writing", func(w io.Writer) ([]string, error) {
		if d != nil {
			return graphio.WriteSupport(w, g.Data, tree, d.Probability, f.out.format)
		}
		return graphio.WriteTree(w, g.Data, tree, f.out.format)
	})
	if err != nil || stats == nil {
		return err
	}
	return summarise(os.Stderr)
}
