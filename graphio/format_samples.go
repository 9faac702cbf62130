package graphio

import (
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/genomes"
	"github.com/arbor/arbor/samples"
)

func fastaSigns(head []byte) evidence {
	return hint(genomes.IsFASTA(head), `a name after ">" and a sequence`)
}

func (r *reader) readFASTA() error {
	c, err := genomes.ReadFASTA(r.text, r.limits)
	if err != nil {
		return err
	}
	return r.setSamples(c)
}

// readIfProfiles reads a table if it holds allele profiles, by its content or because
// the options say so.
func (r *reader) readIfProfiles() (done bool, err error) {
	o := &r.opts
	asked := o.Format == Profiles || o.Distance != "" && (o.Format == "" || o.Format == XLSX)
	if !asked && (o.Format != "" && o.Format != XLSX || r.data.Format == KONECT || o.choosesColumns() || o.Header == HeaderNo) {
		return false, nil
	}
	table, err := genomes.Look(r.text, byte(o.Delimiter))
	if err != nil {
		return false, err
	}
	verdict := table.Judge()
	if verdict == genomes.No && !asked {
		return false, nil
	}
	header := o.Header == HeaderYes || o.Header == HeaderAuto && !table.StartsWithSample()
	c, err := table.ReadProfiles(r.text, header, r.limits, r.threads)
	if r.data.Format = Profiles; err != nil {
		return true, err
	}
	if verdict != genomes.Sure && o.Format != Profiles {
		r.tell(advice.New(advice.Layout, "read the table as the allele profiles of %d samples at %d loci", len(c.Names), c.Sites).
			Or("if it is a matrix", advice.Set("format", string(Matrix))).Or("if it lists arcs", advice.Flag("source"), advice.Flag("target")))
	}
	if last := c.Names[len(c.Names)-1]; namesTotals(last) {
		r.tell(advice.New(advice.Layout, "read the last row, %q, as a sample; if it sums up the others, delete it", last))
	}
	return true, r.setSamples(c)
}

// namesTotals reports whether a row is named like one that a spreadsheet adds below a table.
func namesTotals(name string) bool {
	return slices.Contains([]string{"total", "totals", "grand total", "sum", "mean", "average", "count"}, strings.ToLower(strings.TrimRight(name, ": ")))
}

func (r *reader) setSamples(c *genomes.Collection) error {
	g, err := c.Set.Graph(r.opts.Distance)
	d := r.data
	d.Int64, d.Names, d.Weighted, d.Undirected = g, c.Names, true, r.opts.Distance != samples.Directed
	if n := len(c.Names); d.Undirected {
		d.fileIndex = func(cell int) int { return min(cell, transposed(cell, n)) }
	}
	r.hasSamples, r.zerosAreArcs = true, true
	return err
}
