package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/write/numtext"
)

type infoFlags struct {
	in   inputFlags
	json bool
}

// A description is what info prints. The tags are the fields of --json.
type description struct {
	Format           graphio.Format `json:"format"`
	Compression      string         `json:"compression,omitempty"`
	Encoding         string         `json:"encoding,omitempty"`
	SourceColumn     string         `json:"source_column,omitempty"`
	TargetColumn     string         `json:"target_column,omitempty"`
	WeightColumn     string         `json:"weight_column,omitempty"`
	Undirected       bool           `json:"undirected"`
	Weighted         bool           `json:"weighted"`
	Vertices         int            `json:"vertices"`
	Arcs             int            `json:"arcs"`
	SelfLoops        int            `json:"self_loops"`
	InfiniteArcs     int            `json:"infinite_arcs"`
	WeightType       string         `json:"weight_type"`
	MinWeight        json.Number    `json:"min_weight,omitempty"`
	MaxWeight        json.Number    `json:"max_weight,omitempty"`
	Components       int            `json:"components"`
	LargestComponent int            `json:"largest_component"`
	SourceComponents int            `json:"source_components"`
	Root             *string        `json:"root,omitempty"`
	SpanningRoot     *string        `json:"spanning_root,omitempty"`
	Samples          *sampleFacts   `json:"samples,omitempty"`
	Dates            *dateFacts     `json:"dates,omitempty"`
	Notes            []string       `json:"notes,omitempty"`

	misread bool // it seems so
}

func infoCommand() *cobra.Command {
	f := new(infoFlags)
	cmd := &cobra.Command{
		Use:   "info [flags] [FILE]",
		Short: "Show how a file is understood",
		Long: `Show how a file is understood: its format and columns, its size, its weights,
its components, and whether one root can reach every vertex. For samples it also
shows the loci, the missing calls and the columns that were left out.`,
		Example: `  arbor info graph.csv
  arbor info flights.csv --source origin --target dest --weight miles --json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			g, err := f.in.read(cmd.Context(), sourceOf(args))
			if err != nil {
				return err
			}
			return g.info(f)
		},
	}
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object")
	f.in.add(cmd)
	return cmd
}

func (g graph[W]) info(f *infoFlags) error {
	n, _ := g.Size()
	if err := limit.Afford[[surveyBytesPerVertex]byte](int64(n)); err != nil {
		return err
	}
	step := startStep("surveying", 0)
	s := surveyOf(g.input)
	if step.Stop(); s.Err != nil {
		return s.Err
	}
	name := func(v int) *string {
		if v < 0 {
			return nil
		}
		return new(g.Name(v))
	}
	d := description{
		Format: g.Format, Compression: g.Compression, Encoding: g.Encoding,
		SourceColumn: g.Source, TargetColumn: g.Target, WeightColumn: g.Weight,
		Undirected: g.Undirected, Weighted: g.Weighted, WeightType: fmt.Sprintf("%T", s.Min),
		SelfLoops: s.SelfLoops, InfiniteArcs: s.Infinite,
		Components: s.Components, LargestComponent: s.LargestComponent, SourceComponents: s.SourceComponents,
		Root: name(g.Root), SpanningRoot: name(s.SpanningRoot), Notes: g.Notes,
		Samples: sampleFactsOf(g.Calls), Dates: dateFactsOf(g.Data), misread: g.seemsMisread(),
	}
	if d.Vertices, d.Arcs = g.counts(); d.Arcs > s.Infinite {
		d.MinWeight, d.MaxWeight = json.Number(numtext.String(s.Min)), json.Number(numtext.String(s.Max))
	}
	if f.json {
		return destination("").write(func(w io.Writer) error { return json.NewEncoder(w).Encode(d) })
	}
	_, err := os.Stdout.WriteString(d.text())
	return err
}

func (d description) text() string {
	var out rows
	out.add("format", string(d.Format), d.Compression, d.Encoding)
	out.add("columns", when(d.SourceColumn != "", "source %q", d.SourceColumn), when(d.TargetColumn != "", "target %q", d.TargetColumn),
		when(d.WeightColumn != "", "weight %q", d.WeightColumn))
	out.add("vertices", fmt.Sprint(d.Vertices))
	d.Samples.addTo(&out)
	d.Dates.addTo(&out)
	out.add("arcs", fmt.Sprint(d.Arcs), when(d.Undirected, "each edge running both ways"), when(d.SelfLoops > 0, "%d of them self-loops", d.SelfLoops),
		when(d.InfiniteArcs > 0, "%d of them infinite and left out below", d.InfiniteArcs))
	out.add("weights", when(!d.Weighted, "none, so every arc weighs 1"),
		when(d.Weighted && d.MinWeight != "", "%s from %s to %s", d.WeightType, d.MinWeight, d.MaxWeight))
	out.add("components", fmt.Sprint(d.Components), when(d.Components > 1, "the largest of %d vertices", d.LargestComponent))
	if d.Root != nil {
		out.add("root", fmt.Sprintf("%q, named in the file", *d.Root))
	}
	if d.SpanningRoot != nil {
		out.add("one root", fmt.Sprintf("yes, %q reaches every vertex", *d.SpanningRoot))
	} else {
		out.add("one root", when(d.Vertices > 0, "no, it takes %d to reach every vertex%s", d.SourceComponents, when(!d.misread, "; see --forest")))
	}
	return out.String()
}

// sampleFacts are what info says of allele profiles and alignments.
type sampleFacts struct {
	Loci           int          `json:"loci"`
	MissingShare   float64      `json:"missing_share"`
	MissingCodes   []string     `json:"missing_codes"`
	NameColumn     string       `json:"name_column,omitempty"`
	IgnoredColumns []string     `json:"ignored_columns"`
	Worst          []sampleFact `json:"worst"`
}

type sampleFact struct {
	Name  string `json:"name"`
	Calls int    `json:"calls"`
}

func sampleFactsOf(c *graphio.Calls) *sampleFacts {
	if c == nil {
		return nil
	}
	// Empty lists are [] in JSON, and not null.
	s := &sampleFacts{c.Loci, c.Missing, append([]string{}, c.Codes...), c.NameColumn, append([]string{}, c.Ignored...), []sampleFact{}}
	for _, worst := range c.Worst {
		s.Worst = append(s.Worst, sampleFact(worst))
	}
	return s
}

func (s *sampleFacts) addTo(out *rows) {
	if s == nil {
		return
	}
	quoted := func(texts []string) (all []string) {
		for _, text := range texts {
			all = append(all, strconv.Quote(text))
		}
		return all
	}
	out.add("names", when(s.NameColumn != "", "column %q", s.NameColumn))
	out.add("loci", strconv.Itoa(s.Loci))
	out.add("left out", quoted(s.IgnoredColumns)...)
	out.add("missing", fmt.Sprintf("%.3g%% of the calls", 100*s.MissingShare), when(len(s.MissingCodes) > 0, "written as %s", strings.Join(quoted(s.MissingCodes), ", ")))
	var worst []string
	for _, sample := range s.Worst {
		worst = append(worst, fmt.Sprintf("%q (%v%% called)", sample.Name, math.Floor(1000*float64(sample.Calls)/float64(s.Loci))/10))
	}
	out.add("worst", worst...)
}

// dateFacts are what info says of --dates.
type dateFacts struct {
	Column  string `json:"column"`
	Matched int    `json:"matched"`
	Dated   int    `json:"dated"`
}

func dateFactsOf(d *graphio.Data) *dateFacts {
	if d.DateColumn == "" {
		return nil
	}
	return &dateFacts{d.DateColumn, d.Matched, d.Dated}
}

func (d *dateFacts) addTo(out *rows) {
	if d != nil {
		out.add("dates", fmt.Sprintf("column %q", d.Column), fmt.Sprintf("%d names matched", d.Matched), fmt.Sprintf("%d of them with a date", d.Dated))
	}
}
