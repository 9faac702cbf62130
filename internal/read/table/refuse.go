package table

import (
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/title"
)

// This file recognises layouts that cannot be read, and would pass for lists.

// adjacencyList recognises a vertex and all its neighbours in each row: what
// follows the second cell is more vertices.
//
//	r;a ⏎ a;b;c ⏎ c;d
func adjacencyList(p *page) candidate {
	if len(p.rows) == 0 || !isRagged(p.rows) && !isText(p.rows[len(p.rows)-1].cell(2)) { // as most lists are
		return candidate{}
	}
	sources := column(p.rows, 0)
	if len(p.rows) < 2 || p.dictionaries || p.Header || !all(sources, isVertex) || p.commentedHeader(p.rows) != nil {
		return candidate{}
	}
	if len(p.rows) > 2 && len(p.rows[0].cells) < len(p.rows[1].cells) && !isRagged(p.rows[1:]) { // a short header, or counts
		return candidate{}
	}
	var further []string
	widths := map[int]int{} // how many rows have each
	for _, r := range p.rows {
		further = append(further, r.cells[min(2, len(r.cells)):]...)
		widths[len(r.cells)]++
	}
	known := setOf(slices.Concat(sources, column(p.rows, 1)))
	recurring := count(further, func(cell string) bool { return known[cell] })
	var fits bool
	switch numbers := count(further, isCount); {
	case recurring == 0 || !all(further, isVertex):
	case 2*numbers < len(further) && len(widths) == 1: // "a,b,c ⏎ b,c,a"
		fits = distinct(sources) && all(further, func(cell string) bool { return slices.Contains(sources, cell) })
	case 2*numbers < len(further):
		fits = 2*recurring >= len(further) || distinct(sources) && len(widths) > 2
	// Numbers may be weights too, of which a list lacks some.
	case len(widths) == 1 || !distinct(sources) || !all(sources, isCount):
	case len(widths) == 2 && widths[1] == 0 && (p.DefaultWeight || p.Unweighted || len(p.rows) < 3):
	default:
		fits = 4*recurring >= 3*len(further) || !p.complete && len(widths) > 2
	}
	if !fits {
		return candidate{}
	}
	f := strong
	if !isRagged(p.rows[1:]) { // the first row may be counts
		f = likely
	}
	return refused(f, "an adjacency list", "its rows go on with more vertices",
		advice.New(advice.Layout, "this looks like an adjacency list, with a vertex and all its neighbours in a row, which cannot be read; write one arc a row"))
}

// alignment recognises PHYLIP's sequences under their number and length.
//
//	2 4 ⏎ a ACGT ⏎ b ACGA
func alignment(p *page) candidate {
	if len(p.rows) < 3 {
		return candidate{}
	}
	// A letter may say whether the sequences are interleaved.
	counts := countsIn(row{cells: []string{strings.TrimRight(strings.Join(p.rows[0].cells, " "), " ISis")}})
	if len(counts) != 2 || counts[0] < 2 || counts[0] >= int64(len(p.rows)) && p.complete {
		return candidate{}
	}
	const fewestSites = 10 // unless the line holds all
	isSequence := func(r row) bool {
		// A name may have blanks in it, or none after it.
		line := strings.Join(r.cells, "")
		ending := func(letters string) int64 { return int64(len(line) - len(strings.TrimRight(line, letters))) }
		sites := ending("ACGTUNacgtun-?.")
		return sites >= fewestSites || counts[1] > 3 && len(r.cells) == 2 && sites >= counts[1] && int64(len(r.cells[1])) == counts[1] ||
			counts[1] >= fewestSites && ending("ABCDEFGHIJKLMNOPQRSTUVWXYZ-?*.") >= counts[1]
	}
	if rows := p.rows[1 : 1+min(counts[0], int64(len(p.rows)-1))]; 2*count(rows, isSequence) < len(rows) || !isSequence(rows[0]) && !isSequence(rows[1]) {
		return candidate{}
	}
	return refused(certain, "an alignment", "its rows hold sequences", textio.At(p.rows[0].line,
		advice.New(advice.Layout, "this looks like a PHYLIP alignment, which cannot be read; convert it to FASTA, as with seqret -osformat fasta")))
}

// longAlleles recognises a row for each call of each sample.
//
//	sample,locus,allele ⏎ a,adk,4 ⏎ a,fumC,7
func longAlleles(p *page) candidate {
	at := p.titles()
	if p.NoHeader || p.RowsAreSamples || p.Transpose || len(p.rows) < at+3 || len(p.rows[at].cells) > gridRows {
		return candidate{}
	}
	names, body := p.rows[at].cells, p.rows[at+1:]
	locus := slices.IndexFunc(names, namesLocusColumn)
	if locus < 0 {
		return candidate{}
	}
	sample, allele := slices.IndexFunc(names, title.OfSamples), slices.IndexFunc(names, namesAlleles)
	if ends := namedPairs(names); sample < 0 || allele < 0 || len(ends) > 0 && ends[0].rank <= mixed || distinct(column(body, sample)) && distinct(column(body, locus)) {
		return candidate{}
	}
	return refused(certain, "alleles in long form", "its header names a sample, a locus and an allele",
		advice.New(advice.Layout, "this looks like alleles in long form, with a row for each sample and locus, which cannot be read; "+
			"give each locus a column, as with pandas' pivot(index=%q, columns=%q, values=%q)", names[sample], names[locus], names[allele]).
			Or("if it lists arcs", advice.Flag("source"), advice.Flag("target")))
}

func refused(f fit, reading, evidence string, err error) candidate {
	return candidate{fit: f, reading: reading, evidence: evidence, plan: func() (*Plan, error) { return nil, err }}
}
