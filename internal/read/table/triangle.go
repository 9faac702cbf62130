package table

import (
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/grid"
	"github.com/arbor/arbor/internal/read/textio"
)

// A Triangle describes distances as PHYLIP and its kin write them: a row for each
// vertex in turn, with one half of a symmetric matrix or else with all of it.
type Triangle struct {
	// Size is the number of vertices. It is 0 if only the last row of a lower
	// triangle will tell.
	Size  int
	Order grid.Order
	// Named says that each row starts with its name.
	Named bool
	// Omitted names the vertex whose row would be empty, and is left out. Without
	// names, that row is always left out.
	Omitted string
	// Wrapped says that a row may go on in the following lines.
	Wrapped bool

	spaced bool // blanks have split the names into words
	// A name such as "Sample 1" shows in one of two ways.
	twoWords bool // every name has two words
	surplus  bool // the row has more cells than it needs
}

// longestName bounds a name that is put together from words.
const longestName = 100

// Span returns the columns that the row of a vertex lists.
func (t *Triangle) Span(vertex int) (lo, hi int) { return t.Order.Span(vertex, t.Size) }

// HasRow reports whether the file has a row for a vertex.
func (t *Triangle) HasRow(vertex int) bool {
	lo, hi := t.Span(vertex)
	return lo < hi || t.Named && t.Omitted == ""
}

// CutName splits the first line of a vertex's row into its name and its values.
func CutName[Cell string | []byte](t *Triangle, vertex int, cells []Cell) (name string, values []Cell) {
	if !t.Named || len(cells) == 0 {
		return "", cells
	}
	lo, hi := t.Span(vertex)
	name, values = string(cells[0]), cells[1:]
	if t.spaced && t.twoWords && len(values) > 0 {
		return name + " " + string(values[0]), values[1:]
	}
	for t.spaced && len(values) > 0 {
		longer := name + " " + string(values[0])
		surplus := t.surplus && len(values) > hi-lo
		if !surplus && (isValue(string(values[0])) || len(values) == hi-lo) || len(longer) > longestName {
			break
		}
		name, values = longer, values[1:]
	}
	return name, values
}

// A trial is what comes of reading the sample as a triangle.
type trial struct {
	Triangle
	rows     int  // that fit
	whole    bool // they are all that the sample has, and all that it should have
	names    []string
	diagonal []string
	values   []string
}

// try reads rows as a triangle, as far as they fit.
func (p *page) try(t Triangle, rows []row) trial {
	t.spaced = p.delimiter == textio.Blanks
	tr := trial{Triangle: t}
	for v := 0; t.Size == 0 || v < t.Size; v++ {
		if !t.HasRow(v) {
			continue
		}
		lo, hi := t.Span(v)
		for len(rows) > 0 && rows[0].doubtful && len(rows[0].cells) != 1+hi-lo { // a comment, and not a name such as "#1"
			rows = rows[1:]
		}
		if len(rows) == 0 {
			tr.whole = t.Size == 0 || !p.complete && tr.rows > 1
			return tr
		}
		name, values := CutName(&t, v, rows[0].cells)
		if t.Order == grid.Full && len(values) < hi && rows[0].width-(len(rows[0].cells)-len(values)) >= hi {
			values = slices.Concat(values, make([]string, hi-len(values))) // empty cells at the end
		}
		values = slices.Clip(values) // appending must not write to the page
		for rows = rows[1:]; t.Wrapped && len(values) < hi-lo && len(rows) > 0 && isValue(rows[0].cells[0]); rows = rows[1:] {
			values = append(values, rows[0].cells...)
		}
		if len(values) < hi-lo && len(rows) == 0 && !p.complete {
			continue // the sample ends within the row
		}
		if len(values) != hi-lo || 8*count(values[:min(len(values), gridRows)], isText) > 8+len(values) {
			return tr
		}
		if lo <= v && v < hi {
			tr.diagonal = append(tr.diagonal, values[v-lo])
		}
		tr.rows, tr.names, tr.values = tr.rows+1, append(tr.names, name), append(tr.values, values...)
	}
	tr.whole = all(rows, func(r row) bool { return r.doubtful })
	return tr
}

// plausible reports whether the names are names and the values values.
func (t trial) plausible() bool {
	offDiagonal := count(t.values[:min(len(t.values), sampleRows)], isText) - count(t.diagonal, isText)
	// If first words alone tell the rows apart, a number after them is a value.
	firstWords := make([]string, len(t.names))
	for i, name := range t.names {
		firstWords[i], _, _ = strings.Cut(name, " ")
	}
	if t.twoWords && (distinct(firstWords) || !mostlyText(firstWords)) {
		return false
	}
	return (!t.Named || areNames(t.names)) && 8*offDiagonal <= len(t.values)
}

// hasEvenDiagonal reports whether the diagonal is blank, as in distances, or one
// value throughout, as in similarities.
func (t trial) hasEvenDiagonal() bool {
	return all(t.diagonal, isBlank) || len(t.diagonal) > 2 && len(setOf(t.diagonal)) == 1
}

func (t trial) hasTextNames() bool { return t.Named && mostlyText(t.names) }

// firstFit returns the first of the triangles that the rows below the given line
// fit wholly, giving preference to an even diagonal. Failing that, it returns one
// that three rows with names fit, so that the reader can say what is wrong.
func (p *page) firstFit(triangles []Triangle, start int) (trial, bool) {
	rows := slices.DeleteFunc(slices.Clone(p.marked), func(r row) bool { return r.line <= start })
	trials := make([]trial, len(triangles))
	for i, t := range triangles {
		if trials[i] = p.try(t, rows); trials[i].whole && !t.surplus && trials[i].hasEvenDiagonal() && trials[i].plausible() {
			return trials[i], true
		}
	}
	for _, good := range []func(trial) bool{
		func(t trial) bool { return t.whole && !t.surplus },
		func(t trial) bool { return t.whole && t.hasEvenDiagonal() && t.hasTextNames() },
		func(t trial) bool { return t.rows > 2 && !t.surplus && t.hasEvenDiagonal() && t.hasTextNames() },
	} {
		if at := slices.IndexFunc(trials, func(t trial) bool { return good(t) && t.plausible() }); at >= 0 {
			return trials[at], true
		}
	}
	return trial{}, false
}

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
	for _, t := range []Triangle{{}, {Wrapped: true}, {Wrapped: true, twoWords: true}, {surplus: true}} {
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
	titles, rows := p.belowTitles()
	if rows = filled(rows); p.NoHeader || len(rows) < 3 || !isRagged(rows[1:]) {
		return candidate{}
	}
	header, body := rows[0], rows[1:]
	if isNumber(header.cells[0]) && len(body) < narrow { // so few numbers can take this shape by chance
		return candidate{}
	}
	for _, labels := range [][]string{header.cells[1:], header.cells} { // with a corner, and without
		n := len(labels)
		if n < 2 || !distinct(labels) {
			continue
		}
		var triangles []Triangle
		switch body[0].cell(0) {
		case labels[1]: // R leaves out the first row, and the last column
			triangles = []Triangle{{Size: n, Order: grid.Lower, Omitted: labels[0]}, {Size: n + 1, Order: grid.Lower, Omitted: labels[0]}}
		case labels[0]:
			triangles = []Triangle{
				{Size: n, Order: grid.LowerDiagonal}, {Size: n, Order: grid.UpperDiagonal}, {Size: n, Order: grid.Lower}, {Size: n, Order: grid.Upper},
				{Size: n + 1, Order: grid.Lower}, {Size: n, Order: grid.Upper, Omitted: labels[n-1]},
			}
		}
		if len(triangles) > 0 && !p.complete && triangles[0].Omitted != "" {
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
		if found && slices.Equal(labels[:common], t.names[:common]) && (t.hasEvenDiagonal() || header.cells[0] == "") && (t.whole || header.cells[0] == "") {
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
	case !found:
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

func with(present bool) string {
	if present {
		return "with"
	}
	return "without"
}
