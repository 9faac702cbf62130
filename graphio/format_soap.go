package graphio

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/table"
	"github.com/arbor/arbor/internal/read/textio"
)

// readSOAP reads .soap, .wsoap and Library Checker's input: a line of counts,
// and then an arc a line.
func (r *reader) readSOAP() error {
	width, wanted := 2, `the line "vertices arcs"`
	if r.data.Format == LibraryChecker {
		width, wanted = 3, `the line "vertices arcs root"`
	}
	words, err := r.nextWords("%#", wanted)
	if err != nil {
		return err
	}
	counts, err := r.counts(words, width, wanted)
	if err != nil {
		return err
	}
	if r.data.Format == LibraryChecker {
		if counts[2] >= counts[0] {
			return r.fail("the root %d is not below the number of vertices, %d", counts[2], counts[0])
		}
		r.data.Root = int(counts[2])
	}
	return r.setCounted(countedList{vertices: counts[0], arcs: counts[1], weighted: r.data.Format != SOAP})
}

// leadingCounts returns the first row of a table if it may be a line of counts.
func leadingCounts(sample *table.Sample) []int64 {
	if sample.Delimiter != textio.Blanks || len(sample.Rows) == 0 || len(sample.Rows[0].Cells) > 3 {
		return nil
	}
	var counts []int64
	for _, cell := range sample.Rows[0].Cells {
		count, ok := textio.ParseCount([]byte(cell))
		if !ok {
			return nil
		}
		counts = append(counts, count)
	}
	return counts
}

// startsWSOAP reports whether two counts stand above weighted arcs between that
// many vertices, which as an edge list would lack its first weight.
func startsWSOAP(sample *table.Sample) bool {
	counts := leadingCounts(sample)
	if len(counts) != 2 || len(sample.Rows) < 2 {
		return false
	}
	for _, row := range sample.Rows[1:] {
		if len(row.Cells) != 3 {
			return false
		}
		for _, cell := range row.Cells[:2] {
			if v, ok := textio.ParseCount([]byte(cell)); !ok || v >= counts[0] {
				return false
			}
		}
	}
	return true
}

// readGuessedWSOAP is readSOAP with errors that say what was assumed.
func (r *reader) readGuessedWSOAP() error {
	return advise(r.readSOAP(), "read as wsoap, since it starts with two counts; --format names another")
}

// takeCounts looks again at a table that was read as an edge list. If its first
// "arc" counts the others and exceeds their vertices, it is .soap or Library
// Checker's input, and takeCounts makes the graph.
func (r *reader) takeCounts(sample *table.Sample, list *arclist.List) (bool, error) {
	counts, format := leadingCounts(sample), SOAP
	switch lines := list.Lines; {
	case len(counts) == 3 && counts[2] < counts[0] && (lines[arclist.Weightless] == 0 || r.opts.Unweighted) && lines[arclist.OddWidth] == 0:
		format = LibraryChecker
	case len(counts) != 2 || lines[arclist.Weighted] > 0:
		return false, nil
	}
	if len(list.Arcs) == 0 || len(sample.Rows) > 1 && len(sample.Rows[1].Cells) != len(counts) {
		return false, nil
	}
	c, line, arcs := countedList{vertices: counts[0], arcs: counts[1]}, sample.Rows[0].Line, list.Arcs[1:]
	largest, numeric := largestVertex(arcs, c.vertices)
	if !numeric {
		return false, nil
	}
	if c.arcs != int64(len(arcs)) || largest >= c.vertices {
		return false, r.doubtCounts(c, line, format, len(arcs), largest)
	}
	if err := r.checkCounts(c); err != nil {
		return false, textio.At(line, err)
	}
	const beyondChance = 100 // arcs
	if r.data.Notes, r.data.Details = nil, nil; c.arcs < beyondChance {
		r.note("read line %d as the counts that start the format %s; if it is an arc, use --format edgelist", line, format)
	}
	if r.data.Format, list.Arcs = format, arcs; format == LibraryChecker {
		r.data.Root, r.data.Weighted = int(counts[2]), !r.opts.Unweighted
	}
	return true, r.setList(list, int(c.vertices), false)
}

// largestVertex returns the largest vertex, or -1. It gives up at a name or at a
// number above the bound.
func largestVertex(arcs []arclist.Arc, bound int64) (largest int64, ok bool) {
	largest = -1
	for _, arc := range arcs {
		if largest = max(largest, int64(max(arc.From, arc.To))); min(arc.From, arc.To) < 0 || largest > bound {
			return 0, false
		}
	}
	return largest, true
}

// doubtCounts deals with a first line that looks like counts but does not fit.
func (r *reader) doubtCounts(c countedList, line int, format Format, arcs int, largest int64) error {
	const beyondChance = 10 // arcs
	switch {
	case c.arcs == int64(arcs):
		r.note("read line %d as an arc; if it counts vertices and arcs, remove it, since the format %s numbers vertices from 0", line, format)
	case largest == c.vertices || max(c.vertices, c.arcs) > math.MaxInt32: // ids may be that large, and counts not
	case arcs >= beyondChance && c.arcs > largest || r.checkCounts(c) != nil && c.arcs > largest:
		if err := r.checkCounts(c); err != nil {
			return textio.At(line, fmt.Errorf("%w; if the line is an arc and not counts, use --format edgelist", err))
		}
		return textio.At(line, fmt.Errorf("%d arcs seem to be declared, but the file has %d; if the line is an arc, use --format edgelist", c.arcs, arcs))
	case c.arcs > largest && arcs > 0:
		r.note("read line %d as an arc; as the counts of the format %s it would need %d arcs after it, not %d", line, format, c.arcs, arcs)
	}
	return nil
}

// writeSOAP writes .soap, .wsoap or Library Checker's input, which differ in
// whether they hold weights and a root.
func (w *writer[W]) writeSOAP() error {
	root := ""
	switch w.format {
	case SOAP:
		for _, a := range w.arcs() {
			if a.Weight != 1 {
				return w.refuse(a, "would lose its weight", "write wsoap, or drop the weights with --unweighted")
			}
		}
	case LibraryChecker:
		if !w.hasRoot() {
			return errors.New("cannot write library-checker: the format needs a root; give --root, or write wsoap")
		}
		root = " " + strconv.Itoa(w.data.Root)
	}
	if err := w.needIntegers(); err != nil {
		return err
	}
	w.header("", root)
	w.numberedArcs("", 0, w.format != SOAP)
	return nil
}
