package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/certificate/certfile"
	"github.com/arbor/arbor/internal/write/atomicfile"
	"github.com/arbor/arbor/samples"
)

// A source is the name of an input file, or "-" for standard input.
type source string

const stdin source = "-"

func sourceOf(args []string) source {
	if len(args) == 0 {
		return stdin
	}
	return source(args[0])
}

func (s source) String() string {
	if s == stdin {
		return "standard input"
	}
	return string(s)
}

func (s source) stat() (os.FileInfo, error) {
	if s == stdin {
		return os.Stdin.Stat()
	}
	return os.Stat(string(s))
}

// size returns the length of a regular file, or -1.
func (s source) size() int64 {
	if info, err := s.stat(); err == nil && info.Mode().IsRegular() {
		return info.Size()
	}
	return -1
}

// is reports whether writing to the named file would destroy s.
func (s source) is(name string) bool {
	info, err := s.stat()
	return err == nil && atomicfile.Is(name, info)
}

// use opens s for read, and names s in any error.
func (s source) use(read func(io.Reader) error) error {
	var err error
	if s == stdin {
		err = read(os.Stdin)
	} else if f, openErr := os.Open(string(s)); openErr != nil {
		err = errors.Unwrap(openErr)
	} else {
		err = errors.Join(read(f), f.Close())
	}
	if err != nil {
		return fmt.Errorf("%s: %w", s, err)
	}
	return nil
}

// inputFlags say how to read a graph.
type inputFlags struct {
	reading certfile.Reading
	limits  graphio.Limits
	threads int
}

// files returns all that reading a graph opens, so that no output replaces any of it.
func (f *inputFlags) files(graph source) []source { return []source{graph, source(f.reading.Dates)} }

func (f *inputFlags) add(cmd *cobra.Command) {
	r, flags := &f.reading, cmd.Flags()
	addChoice(cmd, &r.Format, "format", graphio.ReadFormats(), "input format (default by name and content)")
	flags.StringVar(&r.Source, "source", "", "`COLUMN` or attribute of sources, by name or position from 1")
	flags.StringVar(&r.Target, "target", "", "`COLUMN` or attribute of targets")
	flags.StringVar(&r.Weight, "weight", "", "`COLUMN` or attribute of weights")
	flags.StringVar(&r.DefaultWeight, "default-weight", "", "`WEIGHT` of the arcs that lack one")
	addNoArc(cmd, &r.NoArc)
	flags.StringVar(&r.Names, "names", "", "node `ATTRIBUTE` that names the vertices in place of their ids")
	flags.StringVar(&r.Sheet, "sheet", "", "`SHEET` of a workbook, by name or position from 1")
	addChoice(cmd, &r.Distance, "distance", []samples.Distance{samples.Hamming, samples.Directed}, "`NAME` of the distance between samples (default hamming)")
	flags.StringVar(&r.NameColumn, "name-column", "", "`COLUMN` of the samples' names, by title or position from 1")
	flags.StringArrayVar(&r.IgnoreColumn, "ignore-column", nil, "this `COLUMN` is no locus: a title, a position or a pattern such as 'HC*' (repeatable)")
	flags.StringArrayVar(&r.Missing, "missing", nil, "this `CODE` means no call too (repeatable)")
	flags.BoolVar(&r.Transpose, "transpose", false, "the rows are loci and the columns samples")
	flags.Var(share{&r.MinSampleCalls}, "min-sample-calls", "leave out the samples with a smaller share of calls, such as 0.95")
	flags.Var(share{&r.MinLocusCalls}, "min-locus-calls", "then leave out the loci with a smaller share of calls")
	flags.StringVar(&r.Dates, "dates", "", "drop the arcs that run backwards in time, by this `FILE` of names and dates")
	flags.StringVar(&r.DateColumn, "date-column", "", "its `COLUMN` of dates, by name or position from 1")
	addChoice(cmd, &r.DateOrder, "date-order", []graphio.DateOrder{graphio.DayFirst, graphio.MonthFirst, graphio.YearFirst}, "`ORDER` of a date such as 3/4/2020")
	flags.BoolVar(&r.Unweighted, "unweighted", false, "give every arc the weight 1")
	flags.BoolVar(&r.Undirected, "undirected", false, "let every arc run both ways")
	flags.BoolVar(&r.Reverse, "reverse", false, "turn every arc round")
	flags.BoolVar(&r.LargestComponent, "largest-component", false, "keep only the largest weakly connected component")
	addChoice(cmd, &r.Header, "header", []graphio.Header{graphio.HeaderYes, graphio.HeaderNo}, "`ANSWER` to whether a table's first row names its columns")
	flags.StringVar(&r.Delimiter, "delimiter", "", "`CHAR` between a table's cells, or tab or space")
	flags.StringVar(&r.Decimal, "decimal", "", "decimal `MARK` of a table: . or ,")
	flags.StringVar(&r.Encoding, "encoding", "", "`NAME` of the text encoding, such as windows-1250")
	f.addLimits(cmd)
}

func addNoArc(cmd *cobra.Command, values *[]string) {
	cmd.Flags().StringArrayVar(values, "no-arc", nil, "this `VALUE`, a number or nan, means no arc (repeatable)")
}

// addLimits adds the flags that have no bearing on what a file means.
func (f *inputFlags) addLimits(cmd *cobra.Command) {
	f.limits = graphio.DefaultLimits()
	l, flags := &f.limits, cmd.Flags()
	addThreads(cmd, &f.threads)
	flags.Var(quantity[int]{&l.Vertices, 1}, "max-vertices", "most vertices")
	flags.Var(quantity[int]{&l.Arcs, 1}, "max-arcs", "most arcs or matrix cells")
	flags.Var(quantity[int]{&l.LineBytes, 1}, "max-line-bytes", "longest line")
	flags.Var(quantity[int]{&l.Nesting, 1}, "max-nesting", "deepest nesting in formats such as GraphML and JSON")
	flags.Var(quantity[int64]{&l.DecompressedBytes, 1}, "max-decompressed-bytes", "largest size once unpacked")
}

// options returns all that the flags say.
func (f *inputFlags) options() (graphio.Options, error) {
	opts, err := f.reading.Options()
	opts.Limits, opts.Threads = f.limits, f.threads
	return opts, err
}

// read reads a graph and passes on the reader's notes.
func (f *inputFlags) read(ctx context.Context, from source) (anyGraph, error) {
	opts, err := f.options()
	if err != nil {
		return nil, err
	}
	began := time.Now()
	data, err := readData(ctx, from, opts)
	if err != nil {
		return nil, err
	}
	if _, computed := data.Int64.(arbor.Computed[int64]); computed {
		collectOften()
	}
	file := file{Data: data, source: from, readTime: time.Since(began)}
	tellNotes(data.Notes...)
	return typed(file), nil
}

func readData(ctx context.Context, from source, opts graphio.Options) (*graphio.Data, error) {
	if from == stdin && isTerminal(os.Stdin) {
		tell("reading the graph from the keyboard, since no file is named")
	} else if step := startStep("reading", max(0, from.size())); step != nil {
		defer step.Stop()
		opts.Progress = step.Set
	}
	if from == stdin {
		return graphio.Read(ctx, os.Stdin, from.String(), opts)
	}
	return graphio.ReadFile(ctx, string(from), opts)
}
