package table

import (
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/grid"
	"github.com/arbor/arbor/internal/read/textio"
)

// This file recognises triangles, and PHYLIP's squares, by trying each on the sample.

func (p *page) triangleCandidate(t trial, f fit, evidence string, start int, titles []row) candidate {
	c := candidate{fit: f, reading: "a triangle of distances", evidence: evidence, format: "matrix"}
	if t.Order == grid.Full {
		c.reading = "a matrix"
	}
	c.plan = func() (*Plan, error) {
		plan := p.newPlan(c.format, start, titles)
		plan.Triangle = &t.Triangle
		if t.Order != grid.Full && !t.hasEvenDiagonal() {
			plan.tell(advice.New(advice.Layout, "took values such as %s for the diagonal of the triangle, and ignored them", t.diagonal[len(t.diagonal)-1]))
		}
		if t.surplus {
			plan.tell(advice.New(advice.Names, "took the numbers that a row has too many for part of its name"))
		}
		p.setDecimal(plan, t.values)
		return plan, nil
	}
	return c
}

// phylip recognises the number of vertices, once or twice, above a square or a
// triangle.
//
//	3 ⏎ a ⏎ b 4 ⏎ c 1 2
func phylip(p *page) candidate {
	if len(p.rows) < 2 || p.Header || p.dictionaries {
		return candidate{}
	}
	counts := countsIn(p.rows[0])
	if len(counts) == 0 || len(counts) > 2 || counts[0] != counts[len(counts)-1] || counts[0] < 1 || counts[0] > 1<<30 {
		return candidate{}
	}
	// A diagonal is evidence, so the layouts that have one come first.
	var triangles []Triangle
	add := func(t Triangle, orders ...grid.Order) {
		for _, t.Order = range orders {
			t.Size = int(counts[0])
			triangles = append(triangles, t)
		}
	}
	add(Triangle{}, grid.Full, grid.LowerDiagonal, grid.UpperDiagonal)
	for _, t := range []Triangle{{}, {Wrapped: true}, {Wrapped: true, twoWords: true}, {Wrapped: true, touching: true}, {surplus: true}} {
		t.Named = true
		add(t, grid.Full, grid.LowerDiagonal, grid.UpperDiagonal, grid.Lower, grid.Upper)
	}
	add(Triangle{}, grid.Lower, grid.Upper)
	t, found := p.firstFit(triangles, p.rows[0].end)
	// Under a count, a list of arcs between numbers can have any of these shapes.
	f, blank := possible, all(t.diagonal, isBlank)
	switch arcs := all(p.rows[1:], func(r row) bool { return isVertex(r.cell(0)) && isVertex(r.cell(1)) }); {
	case !found || t.Wrapped && !t.hasTextNames() && (!blank || arcs && usualWidth(p.rows) <= narrow):
		return candidate{}
	case t.hasTextNames() && (blank || t.Size > 2), t.Size > narrow:
		f = certain
	case t.Size < 3 && arcs:
	case t.Order != grid.Full || t.Named && blank:
		f = certain
	case blank || !arcs:
		f = strong
	}
	return p.triangleCandidate(t, f, "its first line counts its rows", p.rows[0].end, nil)
}

// isRagged reports whether rows differ in width. A full table with one half blank
// does not, and is no triangle: it may be meant as directed.
func isRagged(rows []row) bool {
	return slices.ContainsFunc(rows, func(r row) bool { return r.width != rows[0].width })
}

// triangleUnderLabels recognises a header above rows that grow or shrink.
//
//	,a,b,c ⏎ a,0 ⏎ b,4,0 ⏎ c,1,2,0
func triangleUnderLabels(p *page) candidate {
	if !isRagged(p.rows) {
		return candidate{}
	}
	titles, rows := p.belowTitles()
	if rows = filled(rows); p.NoHeader || len(rows) < 3 || !isRagged(rows[1:]) {
		return candidate{}
	}
	header, body := rows[0], rows[1:]
	sameLabel := func(a, b string) bool { return looseLabel(a) == looseLabel(b) }
	if isNumber(header.cells[0]) && len(body) < narrow { // so few numbers can take this shape by chance
		return candidate{}
	}
	for _, labels := range [][]string{header.cells[1:], header.cells} { // with a corner, and without
		n := len(labels)
		if n < 2 || !distinct(labels) {
			continue
		}
		var triangles []Triangle
		switch first := body[0].cell(0); {
		case sameLabel(first, labels[0]):
			triangles = []Triangle{
				{Size: n, Order: grid.LowerDiagonal}, {Size: n, Order: grid.UpperDiagonal}, {Size: n, Order: grid.Lower}, {Size: n, Order: grid.Upper},
				{Size: n + 1, Order: grid.Lower}, {Size: n, Order: grid.Upper, Omitted: labels[n-1]},
			}
		case !sameLabel(first, labels[1]):
		// R leaves out the first row, and may leave out the last column.
		case p.complete:
			triangles = []Triangle{{Size: n, Order: grid.Lower, Omitted: labels[0]}, {Size: n + 1, Order: grid.Lower, Omitted: labels[0]}}
		default:
			triangles = []Triangle{{Order: grid.Lower, Omitted: labels[0]}}
		}
		for i := range triangles {
			triangles[i].Named = true
		}
		t, found := p.firstFit(triangles, header.end)
		if found && t.Order == grid.Lower && t.Omitted != "" {
			labels = labels[1:]
		}
		common := min(len(labels), len(t.names))
		if found && slices.EqualFunc(labels[:common], t.names[:common], sameLabel) && (t.hasEvenDiagonal() || header.cells[0] == "") && (t.whole || header.cells[0] == "") {
			return p.triangleCandidate(t, certain, "its rows have the labels of its columns, and grow or shrink by one", header.end, titles)
		}
	}
	return candidate{}
}

// bareTriangle recognises rows that grow or shrink by one value.
//
//	a ⏎ b 4 ⏎ c 1 2        0 ⏎ 4 0 ⏎ 1 2 0
func bareTriangle(p *page) candidate {
	rows := p.rows
	if len(rows) < 3 || p.Header || p.dictionaries || !isRagged(rows) {
		return candidate{}
	}
	// Numbers in the first column are names if the diagonal says so, or if they
	// are unlike the values.
	names, unnamed, named := column(rows, 0), Triangle{}, Triangle{Named: true}
	kinds := []Triangle{unnamed, named}
	switch {
	case mostlyText(names):
		kinds = []Triangle{named, {Named: true, twoWords: true}}
	case areNames(names) && (consecutive(names) || slices.ContainsFunc(column(rows, 1), func(cell string) bool { return strings.Contains(cell, ".") })):
		kinds = []Triangle{named, unnamed}
	}
	var triangles, withoutDiagonal []Triangle
	for _, t := range kinds {
		t.spaced, t.Order = p.delimiter == textio.Blanks, grid.Lower
		_, values := CutName(&t, 0, rows[0].cells)
		other := t
		if t.Order = grid.LowerDiagonal; len(values) > 1 {
			t.Order, t.Size, other.Order, other.Size = grid.UpperDiagonal, len(values), grid.Upper, len(values)+1
		}
		triangles, withoutDiagonal = append(triangles, t), append(withoutDiagonal, other)
	}
	t, found := p.firstFit(append(triangles, withoutDiagonal...), p.skipped)
	f := strong
	switch {
	case !found || !t.whole && t.rows <= narrow: // the first rows of a list may grow by chance
		return candidate{}
	case t.hasTextNames() || len(t.diagonal) > 0 && t.hasEvenDiagonal():
		f = certain
	}
	c := p.triangleCandidate(t, f, "its rows grow or shrink by one value", p.skipped, nil)
	if f == strong { // numbers alone do not say which of them are names or the diagonal
		plan := c.plan
		c.plan = func() (*Plan, error) {
			made, err := plan()
			made.tell(advice.New(advice.Layout, "read the table as a triangle %s names and %s its diagonal; a first line with the number of vertices would settle that",
				with(t.Named), with(len(t.diagonal) > 0)))
			return made, err
		}
	}
	return c
}

// triangleInSheet recognises a triangle in a workbook, whose rows do not show where they
// end. A header with a label for each row makes it a full table with one half blank.
func triangleInSheet(p *page) candidate {
	trimmed := *p
	trim := func(rows []row) []row {
		rows = slices.Clone(rows)
		for i := range rows {
			rows[i].width = len(rows[i].cells)
		}
		return rows
	}
	trimmed.rows, trimmed.all, trimmed.marked = trim(p.rows), trim(p.all), trim(p.marked)
	if _, rows := p.belowTitles(); len(rows) > 0 && rows[0].cell(0) == "" {
		if labels, body := rows[0].cells, filled(rows[1:]); len(body) == 0 || len(labels) == len(body)+1 && body[0].cell(0) == labels[1] || !p.complete {
			return candidate{}
		}
		return triangleUnderLabels(&trimmed)
	}
	return bareTriangle(&trimmed)
}

func with(present bool) string {
	if present {
		return "with"
	}
	return "without"
}

// matrixBesideWords recognises names that blanks have split in two.
//
//	Sample 1 0 4 1 ⏎ Sample 2 2 0 3 ⏎ Sample 3 5 6 0
func matrixBesideWords(p *page) candidate {
	if p.Header || p.delimiter != textio.Blanks || len(p.rows) < 3 || len(p.rows[0].cells) <= narrow {
		return candidate{}
	}
	t, found := p.firstFit([]Triangle{{Size: len(p.rows[0].cells) - 2, Named: true, twoWords: true}}, p.skipped)
	if !found || !t.whole || !all(t.diagonal, isBlank) {
		return candidate{}
	}
	f := strong
	if t.Size > narrow {
		f = certain
	}
	return p.triangleCandidate(t, f, "it is square without its names, with a blank diagonal", p.skipped, nil)
}
