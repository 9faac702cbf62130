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
	"github.com/arbor/arbor/page"
	"github.com/arbor/arbor/support"
)

type solveFlags struct {
	problemFlags
	in             inputFlags
	out            outputFlags
	summary, stats bool
	support        supportFlags
	picture        pictureFlags
	tips           bool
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
  arbor solve profiles.tsv --metadata cases.csv --color source -o tree.html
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
			if err := f.picture.prepare(cmd, f); err != nil {
				return err
			}
			read := f.in.read
			if f.datesComeLater() {
				read = f.in.readUndated
			}
			g, err := read(cmd.Context(), from)
			if err != nil {
				return err
			}
			return g.solve(cmd.Context(), f)
		},
	}
	f.add(cmd)
	f.out.add(cmd, append(graphio.TreeFormats(), htmlFormat))
	cmd.Flags().BoolVar(&f.summary, "summary", false, "print counts and the weight as JSON, in place of the arcs")
	cmd.Flags().BoolVar(&f.stats, "stats", false, "add timings to the summary, or print them on standard error")
	cmd.Flags().StringVar((*string)(&f.certificate), "certificate", "", "also write a proof to this `FILE`, for arbor verify")
	f.support.add(cmd)
	f.picture.add(cmd)
	cmd.Flags().BoolVar(&f.tips, "tips", false, "in Newick, make every vertex a tip")
	f.in.add(cmd)
	return cmd
}

func (f *solveFlags) prepare(from source) error {
	if err := f.check(); err != nil {
		return err
	}
	inputs := append(f.in.files(from), source(f.picture.metadata.path), source(f.picture.previous.path))
	if err := f.out.prepareSummary(f.summary, inputs); err != nil {
		return err
	}
	if f.tips && f.out.format != graphio.Newick {
		return usagef("--tips needs --to newick")
	}
	if f.certificate == "" {
		return nil
	}
	if f.certificate.extension() == ".gz" {
		return usagef("--certificate %s: verify reads only uncompressed certificates", f.certificate)
	}
	if f.certificate.collides(f.out.to) {
		return usagef("the certificate and the answer need a file each; see -o")
	}
	return f.certificate.check("--certificate", inputs...)
}

func (g graph[W]) solve(ctx context.Context, f *solveFlags) error {
	g, picture, err := g.preparePicture(ctx, f)
	if err != nil {
		return err
	}
	p, err := g.pose(&f.problemFlags)
	if err != nil {
		return err
	}
	picture.Problem = p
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
	return g.writeAnswer(ctx, f, tree, d, picture, stats)
}

func (g graph[W]) writeAnswer(ctx context.Context, f *solveFlags, tree *arbor.Tree[W], d *support.Distribution, picture *page.Options, stats *statistics) error {
	summarise := func(w io.Writer) error {
		s := g.summarise()
		s.distribution = d
		return writeSummary(w, s, tree, stats)
	}
	if f.summary {
		return f.out.to.write(summarise)
	}
	err := f.out.to.writeNoting("writing", func(w io.Writer) ([]string, error) {
		if f.out.format == htmlFormat || f.out.format == graphio.SVG {
			return g.writePicture(ctx, w, f, tree, d, picture)
		}
		return g.writeText(w, f, tree, d, picture.Problem)
	})
	if err != nil || stats == nil {
		return err
	}
	return summarise(os.Stderr)
}

// writeText writes the formats of graphio. Where direction is arbitrary, the indented tree
// acts as a picture does. Tables stay as programs expect them, and get a note.
func (g graph[W]) writeText(w io.Writer, f *solveFlags, tree *arbor.Tree[W], d *support.Distribution, p arbor.Problem) (notes []string, err error) {
	o := graphio.TreeOptions{Tips: f.tips}
	indented := f.out.format == graphio.Indented
	arbitrary := (indented || d != nil && !f.support.eitherWay) && support.ArbitraryDirection(g.input, p, tree)
	o.Undirected = arbitrary && indented
	if d != nil {
		o.Support = d.Probability
		if o.Undirected || f.support.eitherWay {
			o.Support = support.EitherWay(g.input, d)
		}
	}
	notes, err = graphio.WriteTreeWith(w, g.Data, tree, f.out.format, o)
	switch {
	case !arbitrary:
	case indented:
		notes = append(notes, "with symmetric weights and no root, direction is arbitrary; this starts from the centre, which is no source")
	default:
		notes = append(notes, "with symmetric weights and no root, direction is arbitrary, and a link's support is split between its two arcs; --either-way adds them up")
	}
	return notes, err
}
