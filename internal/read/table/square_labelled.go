package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/title"
)

// This file recognises matrices with labels on both sides.

// labelledMatrix recognises labels above and before the values. R leaves out the
// corner between them.
//
//	,a,b ⏎ a,0,4 ⏎ b,2,0
func labelledMatrix(p *page) candidate {
	titles, rows := p.belowTitles()
	if rows = filled(rows); p.NoHeader || len(rows) == 0 {
		return candidate{}
	}
	header, body := rows[0], rows[1:]
	labels, emptyCorner := header.cells[1:], header.cells[0] == ""
	noCorner := !emptyCorner && slices.ContainsFunc(body, func(r row) bool { return len(r.cells) > len(header.cells) })
	// The first row of a symmetric matrix is also its first column, and may end in gaps.
	if isNumber(header.cells[0]) && !p.Header && (!noCorner || !distinct(header.cells)) {
		return candidate{}
	}
	if noCorner {
		labels = header.cells
	}
	b := p.newBlock(titles, body, header.end, 1, len(labels), 0)
	b.Labels, b.Distances = labels, !noCorner && title.Has(header.cells[0], "dists")
	known, numbers, matches := setOf(labels), all(labels, isValue), 0
	for i, label := range column(body, 0) {
		_, joined := JoinLabels(label, row{cells: labels}.cell(i), i)
		switch {
		case known[label]:
			matches++
		case joined && (p.OnlyMatrix || emptyCorner || b.wide() || noCorner && b.hasBlankDiagonal()):
		case isValue(label) && (numbers || !emptyCorner), !emptyCorner && !p.OnlyMatrix:
			return candidate{}
		} // otherwise it is plainly a label, and the reader says that it has no column
	}
	// pandas and R write a list of three arcs between numbers like this, too.
	numberedArcs := numbersColumns(labels) && !b.wide() && b.size() > 2 && all(column(body, 0), isCount) && b.couldBeArcs() && !b.hasBlankDiagonal()
	const same = "its rows and columns have the same labels"
	switch textLabels := !slices.ContainsFunc(labels, isValue); {
	case emptyCorner && textLabels && 2*matches > len(body):
		return b.candidate(certain, same) // whatever is wrong with it
	case len(body) == 0 || !b.isGrid():
	case matches < len(body):
		return b.underOtherLabels(numberedArcs)
	case numberedArcs && b.isSquare():
		return b.candidate(strong, same)
	case numberedArcs:
	case noCorner && !textLabels && b.size() == 2 && b.isSquare() && b.hasBlankDiagonal(): // or counts above two arcs
		return b.candidate(likely, same)
	case emptyCorner || b.wide() || textLabels && len(body) > 1 && distinct(column(body, 0)):
		return b.candidate(certain, same)
	case b.isSquare() && b.size() > 1 && (!slices.ContainsFunc(labels, isNumber) || b.hasBlankDiagonal()): // "r,1,2 ⏎ 1,2,5 ⏎ 2,1,7" is three arcs
		return b.candidate(certain, same)
	}
	return b.forced()
}

// forced returns the candidate for a block that is a matrix only if the user
// says so. Labels that are there to be seen then still count.
func (b *block) forced() candidate {
	if b.OnlyMatrix {
		return b.candidate(strong, "")
	}
	return candidate{}
}

// underOtherLabels judges a block whose rows are not labelled as its columns.
//
//	"","V1","V2" ⏎ "1",0,4 ⏎ "2",2,0
func (b *block) underOtherLabels(numberedArcs bool) candidate {
	const evidence = "it is square, though its rows and columns have different labels"
	switch {
	case len(b.body) == b.size()-1 && b.complete && b.OnlyMatrix && !b.Header && all(b.Labels, isValue) && mostlyText(column(b.body, 0)):
		return candidate{} // the header is the first row of values
	case !b.isSquare() && !b.wide() || len(b.body) > b.size():
		return b.forced()
	case numberedArcs && !b.OnlyMatrix:
		return b.candidate(possible, evidence)
	case b.wide() && b.hasBlankDiagonal():
		return b.candidate(evident, evidence)
	}
	return b.candidate(strong, evidence)
}

// JoinLabels returns the name of a vertex whose row and column have different
// labels, and whether they can mean the same vertex: one of them only numbers
// the position, or is the other as R rewrites it.
func JoinLabels(row, column string, position int) (string, bool) {
	numbers := func(label string) bool {
		label = strings.TrimLeft(label, "VXvx")
		return label == strconv.Itoa(position) || label == strconv.Itoa(position+1)
	}
	switch {
	case row == "" || column == "":
		return "", false
	case numbers(column) && !isNumber(row) || strings.EqualFold(column, "V"+row):
		return row, true
	case numbers(row) && !isNumber(column) && column != "X"+row:
		return column, true
	}
	return row, title.Key(column) == title.Key(row) && title.Key(row) != "" || title.Key(column) == "x"+title.Key(row)
}

// matrixAmongColumns recognises a labelled matrix with columns that are no
// vertices, or whose row labels do not come first.
//
//	,a,b,ward ⏎ a,0,4,north ⏎ b,2,0,south        a,b,name ⏎ 0,4,a ⏎ 2,0,b
func matrixAmongColumns(p *page) candidate {
	titles, rows := p.belowTitles()
	if rows = filled(rows); p.NoHeader || len(rows) < 3 {
		return candidate{}
	}
	names, body := rows[0].cells, rows[1:]
	if width := usualWidth(body); len(names) < width && rows[0].width == width { // the last has no name
		names = slices.Concat(names, make([]string, width-len(names)))
	}
	if names[0] != "" && all(body, func(r row) bool { return r.width == rows[0].width+1 }) {
		names = slices.Insert(slices.Clone(names), 0, "") // as R writes it
	}
	known := map[string]bool{}
	for _, name := range names {
		known[looseLabel(name)] = name != ""
	}
	b := &block{page: p, titles: titles, body: body, start: rows[0].end}
	b.LabelColumn, b.Width = arclist.None, len(names)
	for c := 0; c < len(names) && b.LabelColumn == arclist.None; c++ {
		isLabel := func(r row) bool { return known[looseLabel(r.cell(c))] && r.cell(c) != names[c] }
		if !isNumber(names[c]) && all(body, isLabel) && distinct(column(body, c)) {
			b.LabelColumn = c
		}
	}
	if b.LabelColumn == arclist.None {
		return candidate{}
	}
	var others []string
	labels, hasRow := column(body, b.LabelColumn), map[string]bool{}
	for _, label := range labels {
		hasRow[looseLabel(label)] = true
	}
	for c, name := range names {
		switch {
		case c == b.LabelColumn:
		case hasRow[looseLabel(name)] || !isOtherColumn(name, column(body[:min(len(body), leastRows)], c), p.complete):
			b.Columns, b.Labels = append(b.Columns, c), append(b.Labels, name)
		case name != "" || c > 0:
			others = append(others, name)
		}
	}
	if b.LabelColumn == 0 && len(others) == 0 || !b.isSquare() || !b.isGrid() {
		return candidate{}
	}
	if len(others) > 0 {
		b.notes = append(b.notes, advice.New(advice.Columns, "ignored %s beside the matrix, since no row has such a label", title.QuoteAll(others)))
	}
	const evidence = "the labels of its rows are in its header"
	exact := setOf(b.Labels)
	if b.hasBlankDiagonal() || all(labels, func(label string) bool { return exact[label] }) && (b.wide() || !slices.ContainsFunc(b.Labels, isValue)) {
		return b.candidate(certain, evidence)
	}
	return b.candidate(possible, evidence)
}

// looseLabel reduces a label to what stays when a program rewrites it for a
// header: "X7" and "V7" give "7", and "St.Ives" gives "stives".
func looseLabel(label string) string {
	loose := title.Key(label)
	if number := strings.TrimLeft(loose, "vx"); isCount(number) {
		return number
	}
	return cmp.Or(loose, label)
}

// isOtherColumn reports whether a column without a row of its own is no vertex.
// One of numbers is more likely a vertex whose row is missing, unless all rows
// have been seen and its name says otherwise.
func isOtherColumn(name string, cells []string, complete bool) bool {
	return name == "" || mostlyText(cells) ||
		complete && (all(cells, func(cell string) bool { return cell == "" }) || namesDate(name) || namesIdentifier(name) || title.Among(title.Key(name), "total sum mean average count age cluster group st size population"))
}
