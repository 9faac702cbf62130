package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/columns"
	"github.com/arbor/arbor/page"
	"github.com/arbor/arbor/support"
)

// htmlFormat is the page. It is no format of graphio, since it needs the clusters.
const htmlFormat graphio.Format = "html"

// pictureFlags are the part of solve's flags that shapes the page and the SVG.
type pictureFlags struct {
	metadata  metadataFlags
	color     string
	layout    page.Layout
	threshold thresholds
	previous  earlierTable
}

func (f *pictureFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.metadata.add(cmd, "put this `FILE` about the vertices into the page, or colour the SVG by it")
	flags.StringVar(&f.color, "color", "", "colour by this `COLUMN` of the metadata")
	addChoice(cmd, &f.layout, "layout", []page.Layout{page.Tree, page.Radial}, "layout of the SVG (default tree)")
	flags.Var(&f.threshold, "threshold", "mark the clusters at this weight, in the page or a radial SVG")
	flags.StringVar(&f.previous.path, "previous", "", "name those clusters as this `TABLE` of arbor cluster does")
}

// prepare runs once the format is settled.
func (f *pictureFlags) prepare(cmd *cobra.Command, all *solveFlags) error {
	format := all.out.format
	for _, flag := range []string{"metadata", "color", "layout", "threshold", "previous"} {
		if cmd.Flags().Changed(flag) && format != htmlFormat && format != graphio.SVG {
			return usagef("--%s needs --to html or --to svg", flag)
		}
	}
	switch {
	case f.color != "" && f.metadata.path == "":
		return usagef("--color needs --metadata")
	case format == htmlFormat && f.layout == page.Tree:
		return usagef("the page has only the radial layout; --layout tree needs --to svg")
	case len(f.threshold) > 1:
		return usagef("a picture takes one --threshold")
	case format == graphio.SVG && len(f.threshold) > 0 && f.layout != page.Radial:
		return usagef("in an SVG, --threshold needs --layout radial")
	case format == graphio.SVG && len(f.threshold) == 0 && f.previous.path != "":
		return usagef("in an SVG, --previous needs --threshold")
	}
	if err := f.metadata.check(); err != nil {
		return err
	}
	return f.previous.read(cmd.Context(), &all.in)
}

func (f *solveFlags) showsClusters() bool {
	return f.out.format == htmlFormat || len(f.picture.threshold) > 0
}

// datesComeLater reports whether the graph is needed without its dates too, for the clusters.
// That cannot be had with --largest-component, where the dates decide which vertices stay.
func (f *solveFlags) datesComeLater() bool {
	return f.showsClusters() && f.in.reading.Dates != "" && !f.in.reading.LargestComponent
}

// preparePicture reads all that a picture needs, before any long work. It returns the graph to solve.
func (g graph[W]) preparePicture(ctx context.Context, f *solveFlags) (_ graph[W], o *page.Options, err error) {
	o = &page.Options{
		Title: filepath.Base(g.source.String()), Columns: f.picture.metadata.columns, Color: f.picture.color,
		Layout: cmp.Or(f.picture.layout, page.Tree), Previous: f.picture.previous.table, Threads: f.in.threads,
	}
	if len(f.picture.threshold) > 0 {
		o.Threshold = f.picture.threshold[0]
	}
	if f.datesComeLater() {
		o.Clustered = g.Data
		if g, err = g.withDates(ctx, &f.in); err != nil {
			return g, nil, err
		}
	} else if f.showsClusters() && f.in.reading.Dates != "" {
		o.NoClusters = true
		tellNotes("with both --dates and --largest-component, the picture shows no clusters; --forest keeps all vertices")
	}
	if o.Metadata, err = f.picture.metadata.read(ctx, g.Data, &f.in); err != nil || o.Color == "" {
		return g, o, err
	}
	if _, err := columns.Find(o.Metadata, o.Color); err != nil {
		return g, nil, fmt.Errorf("--color: %w", err)
	}
	return g, o, nil
}

func (g graph[W]) withDates(ctx context.Context, in *inputFlags) (graph[W], error) {
	opts, err := in.options()
	if err == nil {
		g.Data, err = g.WithDates(ctx, opts)
	}
	if err != nil {
		return g, err
	}
	tellNotes(g.Notes...)
	return typed(g.file).(graph[W]), nil
}

func (g graph[W]) writePicture(ctx context.Context, w io.Writer, f *solveFlags, tree *arbor.Tree[W], d *support.Distribution, o *page.Options) (notes []string, err error) {
	if d != nil {
		o.Support = d.Probability
		if f.support.eitherWay && !support.ArbitraryDirection(g.input, o.Problem, tree) { // or else the picture adds them up itself
			o.Support = support.EitherWay(g.input, d)
		}
	}
	if f.out.format == htmlFormat {
		return page.Write(ctx, w, g.Data, tree, o)
	}
	return page.WriteSVG(ctx, w, g.Data, tree, o)
}
