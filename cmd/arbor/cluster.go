package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/cluster"
	"github.com/arbor/arbor/graphio"
)

// thresholds is a flag that takes numbers, with commas between them or one at a time.
type thresholds []cluster.Threshold

func (t *thresholds) String() string { return joinNames(*t) }

func (*thresholds) Type() string { return "T" }

func (t *thresholds) Set(list string) error {
	for text := range strings.SplitSeq(list, ",") {
		threshold, err := cluster.ParseThreshold(strings.TrimSpace(text))
		if err != nil {
			return err
		}
		if !slices.Contains(*t, threshold) {
			*t = append(*t, threshold)
		}
	}
	return nil
}

// An earlierTable is the flag --previous.
type earlierTable struct {
	path  string
	table *cluster.Table // nil without a path
}

func (e *earlierTable) read(ctx context.Context, in *inputFlags) (err error) {
	if e.path != "" {
		e.table, err = cluster.ReadTable(ctx, e.path, graphio.Options{Limits: in.limits})
	}
	return err
}

type clusterFlags struct {
	thresholds        thresholds
	previous          earlierTable
	metadata          metadataFlags
	maximize, summary bool
	in                inputFlags
	out               outputFlags
}

func clusterCommand() *cobra.Command {
	f := new(clusterFlags)
	cmd := &cobra.Command{
		Use:   "cluster --threshold T [flags] [FILE]",
		Short: "Group the vertices by single linkage, with names that last",
		Long: `Put two vertices into one cluster if a chain of arcs joins them, in either
direction, each weighing at most the threshold. Clusters depend on no root, tie
or date: here --dates only gives each cluster its first and last date.

With --previous, the clusters keep the names of an earlier run, and notes say
which are new, grew, merged or split. Its thresholds are then the default.`,
		Example: `  arbor cluster profiles.tsv --threshold 4,7,15 -o week1.tsv
  arbor cluster profiles.tsv --previous week1.tsv -o week2.tsv
  arbor cluster profiles.tsv --threshold 7 --metadata cases.xlsx --to json
  arbor cluster similarities.csv --threshold 0.9 --max --summary`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			from := sourceOf(args)
			if err := f.prepare(cmd.Context(), from); err != nil {
				return err
			}
			g, err := f.in.readUndated(cmd.Context(), from)
			if err != nil {
				return err
			}
			return g.cluster(cmd.Context(), f)
		},
	}
	flags := cmd.Flags()
	flags.Var(&f.thresholds, "threshold", "the greatest weight that joins two vertices; several go as 4,7,15")
	flags.BoolVar(&f.maximize, "max", false, "join by arcs that weigh at least the threshold")
	flags.StringVar(&f.previous.path, "previous", "", "carry over the names in this earlier `TABLE`")
	f.metadata.add(cmd, "with --to json: count each cluster's members by the columns of this `FILE`")
	f.out.add(cmd, []graphio.Format{graphio.TSV, graphio.CSV, graphio.JSON})
	flags.BoolVar(&f.summary, "summary", false, "print a line of JSON for each threshold, in place of the table")
	f.in.add(cmd)
	flags.Lookup("dates").Usage = "with --to json: date each cluster by this `FILE` of names and dates"
	return cmd
}

func (f *clusterFlags) prepare(ctx context.Context, from source) error {
	if len(f.thresholds) == 0 && f.previous.path == "" {
		return usagef("give a threshold, as in --threshold 4,7,15")
	}
	if err := f.metadata.check(); err != nil {
		return err
	}
	if err := f.out.prepareSummary(f.summary, append(f.in.files(from), source(f.previous.path), source(f.metadata.path))); err != nil {
		return err
	}
	if err := f.previous.read(ctx, &f.in); err != nil {
		return err
	}
	if len(f.thresholds) == 0 {
		f.thresholds = f.previous.table.Thresholds()
	}
	if (f.summary || f.out.format != graphio.JSON) && (f.metadata.path != "" || f.in.reading.Dates != "") {
		tellNotes("--metadata and --dates change no cluster, and show only with --to json")
	}
	return nil
}

// readUndated is read without --dates, so that all arcs stay.
func (f inputFlags) readUndated(ctx context.Context, from source) (anyGraph, error) {
	if f.reading.Dates != "" {
		f.reading.Dates, f.reading.DateColumn, f.reading.DateOrder = "", "", ""
	}
	return f.read(ctx, from)
}

func (g graph[W]) cluster(ctx context.Context, f *clusterFlags) error {
	if err := g.readDates(ctx, &f.in); err != nil {
		return err
	}
	metadata, err := f.metadata.read(ctx, g.Data, &f.in)
	if err != nil {
		return err
	}
	step := startStep("clustering", 0)
	partitions, err := cluster.Find(ctx, g.input, f.thresholds, &cluster.Options{Maximize: f.maximize, Threads: f.in.threads, Progress: step.SetShare})
	step.Stop()
	if err != nil {
		return g.explain(err, arbor.Problem{Maximize: f.maximize})
	}
	notes, err := cluster.Name(partitions, g.Data, f.previous.table)
	if err != nil {
		return err
	}
	for _, p := range partitions {
		notes = append(notes, p.News()...)
	}
	tellNotes(notes...)
	return f.out.to.writeNoting("writing", func(w io.Writer) ([]string, error) {
		switch {
		case f.summary:
			return nil, summariseClusters(w, partitions)
		case f.out.format == graphio.JSON:
			return nil, cluster.WriteJSON(w, g.Data, partitions, metadata, f.metadata.columns...)
		}
		return cluster.WriteTable(w, g.Data, partitions, f.out.format)
	})
}

// readDates gives the vertices the dates of --dates, if there are any.
func (f file) readDates(ctx context.Context, in *inputFlags) error {
	opts, err := in.options()
	if err != nil || opts.Dates == "" {
		return err
	}
	told := len(f.Notes)
	err = f.ReadDates(ctx, opts)
	tellNotes(f.Notes[told:]...)
	return err
}

func summariseClusters(w io.Writer, partitions []cluster.Partition) error {
	for _, p := range partitions {
		largest := 0
		if len(p.Clusters) > 0 {
			largest = len(p.Clusters[0].Members)
		}
		if _, err := fmt.Fprintf(w, `{"threshold":%s,"clusters":%d,"largest":%d}`+"\n", p.Threshold, len(p.Clusters), largest); err != nil {
			return err
		}
	}
	return nil
}
