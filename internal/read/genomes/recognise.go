package genomes

import (
	"bytes"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/textio"
)

// A Table is the first rows of a text that may hold profiles.
type Table struct {
	delimiter byte
	skip      int        // lines before the first row
	rows      [][]string // the first few
	whole     bool       // there are no more
}

// Look splits the first rows without consuming them. A delimiter of 0 is detected.
func Look(text *textio.Reader, delimiter byte) (*Table, error) {
	const lines, most = 8, 200
	head, err := text.Head(func(head []byte) bool { return textio.CountLines(head) > lines })
	t := &Table{delimiter: delimiter}
	head, t.skip = textio.CutTitles(head)
	for len(head) > 0 {
		line, rest := textio.CutLine(head)
		if !isComment(line) {
			break
		}
		head, t.skip = rest, t.skip+1
	}
	if first, _ := textio.CutLine(head); delimiter == 0 {
		t.delimiter = textio.Blanks
		for _, d := range []byte{',', ';', '\t'} {
			if count := bytes.Count(first, []byte{d}); count > 0 && (d == '\t' || t.delimiter == textio.Blanks || count > bytes.Count(first, []byte{t.delimiter})) {
				t.delimiter = d
			}
		}
	}
	for splitter := textio.NewSplitter(t.delimiter); len(head) > 0 && len(t.rows) < most; {
		var line []byte
		if line, head = textio.CutLine(head); isComment(line) {
			continue
		}
		if _, _, err := splitter.Split(line); err != nil {
			break
		}
		if len(textio.TrimEmpty(splitter.Cells)) > 0 {
			row := make([]string, len(splitter.Cells))
			for i, cell := range splitter.Cells {
				row[i] = string(cell)
			}
			t.rows = append(t.rows, row)
		}
	}
	t.whole = len(head) == 0 && text.Exhausted()
	return t, err
}

// isComment reports whether a line is blank or a remark. A single # starts a header.
func isComment(line []byte) bool {
	return len(bytes.TrimSpace(line)) == 0 || bytes.HasPrefix(line, []byte("##"))
}

// isLocus reports whether a column after the first holds alleles.
func isLocus(title string) bool {
	return !strings.EqualFold(title, "ST") && !strings.EqualFold(title, "ST_id") && !strings.HasPrefix(title, "#")
}

// A Verdict says whether a table holds profiles.
type Verdict uint8

// The verdicts.
const (
	No     Verdict = iota
	Likely         // by its shape alone
	Sure           // by words that only profiles have
)

// Judge tells profiles from lists of arcs and from matrices. Those come first: a table
// holds no profiles if it has their marks.
func (t *Table) Judge() Verdict {
	if len(t.rows) < 2 || len(t.rows[0]) < 3 || t.namesArcs() || t.namesRowsAndColumnsAlike() {
		return No
	}
	header := t.rows[0]
	var kinds [hash + 1]int
	cells, zeroDiagonal, names := 0, true, map[string]bool{}
	for r, row := range t.rows[1:] {
		names[row[0]] = true
		for i := 1; i < min(len(row), len(header)); i++ {
			if kind, _ := classify([]byte(row[i])); isLocus(header[i]) {
				kinds[kind], cells = kinds[kind]+1, cells+1
				zeroDiagonal = zeroDiagonal && (i != r+1 || kind == blank)
			}
		}
	}
	// The first title is chewBBACA's, GrapeTree's, EnteroBase's or PubMLST's.
	titled := slices.Contains([]string{"file", "#name", "#strain", "#sample", "#st", "st", "st_id"}, strings.ToLower(header[0])) ||
		slices.ContainsFunc(header[1:], func(title string) bool { return !isLocus(title) && !strings.HasPrefix(title, "#") })
	const fewestLoci = 7 // as in classic MLST; a list of arcs with more columns has them named
	square := t.whole && len(t.rows) == len(header) || !t.whole && len(t.rows) <= len(header) && header[0] == ""
	switch {
	case kinds[foreign]*4 > cells || cells == 0:
		return No // as the targets in a list of arcs
	case kinds[class]+kinds[inferred] > 0 || titled && (!square || !zeroDiagonal):
		return Sure
	case kinds[foreign]*100 > cells, len(header) <= fewestLoci, !t.hasHeader(), square, zeroDiagonal, len(names)*10 < (len(t.rows)-1)*9:
		return No
	}
	return Likely
}

// hasHeader reports whether most of the first row could not be a sample.
func (t *Table) hasHeader() bool {
	words := 0
	for _, cell := range t.rows[0][1:] {
		if kind, _ := classify([]byte(cell)); kind == foreign && strings.ContainsFunc(cell, func(r rune) bool { return r >= 'A' }) {
			words++
		}
	}
	return 2*words > len(t.rows[0])-1
}

// namesArcs reports whether one of the first titles is that of an end or a weight.
func (t *Table) namesArcs() bool {
	return slices.ContainsFunc(t.rows[0][:min(len(t.rows[0]), 6)], func(title string) bool {
		title = strings.ToLower(strings.TrimLeft(title, "# "))
		for _, word := range strings.Fields("source target from to src dst origin destination parent child head tail u v node1 node2 weight cost distance") {
			if rest, found := strings.CutPrefix(title, word); found && slices.Contains([]string{"", "id", "node", "nodeid"}, strings.Trim(rest, "_ ")) {
				return true
			}
		}
		return false
	})
}

// namesRowsAndColumnsAlike reports whether the table has the labels of a matrix.
func (t *Table) namesRowsAndColumnsAlike() bool {
	alike := 0
	for _, row := range t.rows[1:] {
		if slices.Contains(t.rows[0], row[0]) {
			alike++
		}
	}
	return 2*alike > len(t.rows)-1
}

// StartsWithSample reports whether the first row is evidently no header: it has a
// cell without a call, or one allele twice.
func (t *Table) StartsWithSample() bool {
	if len(t.rows) == 0 || t.hasHeader() {
		return false
	}
	cells := slices.Sorted(slices.Values(t.rows[0][1:]))
	return len(slices.Compact(cells)) < len(t.rows[0])-1 || slices.ContainsFunc(t.rows[0][1:], func(cell string) bool {
		kind, _ := classify([]byte(cell))
		return kind == class || kind == inferred || cell == "-"
	})
}
