package graphio

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/genomes"
	"github.com/arbor/arbor/internal/read/table"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/samples"
)

// Calls is an account of how allele profiles or an alignment were read.
type Calls struct {
	// Loci counts the loci or sites that are compared.
	Loci int
	// Missing is the share of their cells that have no call.
	Missing float64
	// Codes has what stood for no call, such as "LNF" or "", in sorted order.
	Codes []string
	// NameColumn and Ignored are the column of the names and those that are no loci, by
	// title or else by position from 1.
	NameColumn string
	Ignored    []string
	// Worst has up to five samples that lack calls, the one that lacks most first.
	Worst []SampleCalls
}

// SampleCalls says at how many loci a sample has a call.
type SampleCalls struct {
	Name  string
	Calls int
}

func fastaSigns(head []byte) evidence {
	return hint(genomes.IsFASTA(head), `a name after ">" and a sequence`)
}

func (r *reader) sampleOptions() genomes.Options {
	o := &r.opts
	return genomes.Options{Missing: o.Missing, MinSampleCalls: o.MinSampleCalls, MinSiteCalls: o.MinLocusCalls, Limits: r.limits, Threads: r.threads}
}

func (r *reader) readFASTA() error {
	if r.opts.Transpose || len(r.opts.IgnoreColumn) > 0 {
		return errors.New("an alignment has no columns for --ignore-column or --transpose")
	}
	c, err := genomes.ReadFASTA(r.text, r.sampleOptions())
	if err != nil {
		return err
	}
	return r.setSamples(c)
}

func (r *reader) readProfiles(layout *genomes.Layout) error {
	c, err := genomes.ReadProfiles(r.text, layout, r.sampleOptions())
	if err == nil {
		err = r.setSamples(c)
	}
	if err != nil {
		return err
	}
	r.data.Calls.NameColumn, r.data.Calls.Ignored = layout.Titled(genomes.Name)[0], layout.Titled(genomes.Ignored, genomes.Text)
	if last := c.Names[len(c.Names)-1]; namesTotals(last) {
		r.tell(advice.New(advice.Layout, "read the last row, %q, as a sample; if it sums up the others, delete it", last))
	}
	return nil
}

// readTurned reads profiles with a locus a row, as the table that transposing them gives.
func (r *reader) readTurned(turned *table.Turned) error {
	content, err := genomes.Transpose(r.text, turned.Layout)
	if err != nil {
		return err
	}
	original, hints := r.text, r.hints()
	defer func() { r.text = original }() // which knows the encoding
	if r.text, err = textio.NewReader(content, "utf-8", r.limits); err != nil {
		return err
	}
	hints.Delimiters, hints.Header, hints.IgnoreColumns, hints.Transpose, hints.Transposed = "\t", true, turned.IgnoreRows, false, true
	err = r.readPlanned(hints, declaration{})
	if placed, ok := errors.AsType[*textio.LineError](err); ok {
		return fmt.Errorf("in line %d of the transposed table: %w", placed.Line, placed.Err)
	} else if err == nil {
		r.data.Calls.Ignored = append(r.data.Calls.Ignored, turned.Titled(genomes.Ignored)...)
	}
	return err
}

// namesTotals reports whether a row is named like one that a spreadsheet adds below a table.
func namesTotals(name string) bool {
	return slices.Contains([]string{"total", "totals", "grand total", "sum", "mean", "average", "count"}, strings.ToLower(strings.TrimRight(name, ": ")))
}

func (r *reader) setSamples(c *genomes.Collection) error {
	g, err := c.Set.Graph(r.opts.Distance)
	d := r.data
	d.Int64, d.Names, d.Weighted, d.Undirected, d.Calls = g, c.Names, true, r.opts.Distance != samples.Directed, callsOf(c)
	if n := len(c.Names); d.Undirected {
		d.fileIndex = func(cell int) int { return min(cell, transposed(cell, n)) }
	}
	r.zerosAreArcs = true
	r.tell(c.Notes...)
	return err
}

func callsOf(c *genomes.Collection) *Calls {
	const mostWorst = 5
	calls, lacking := &Calls{Loci: c.Sites, Codes: slices.Sorted(maps.Keys(c.Codes))}, 0.0
	for i, v := range c.Worst() {
		if lacking += float64(c.Sites - c.Calls[v]); i < mostWorst {
			calls.Worst = append(calls.Worst, SampleCalls{c.Names[v], c.Calls[v]})
		}
	}
	calls.Missing = lacking / float64(c.Sites) / float64(len(c.Names))
	return calls
}
