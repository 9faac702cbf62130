package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/arclist"
)

// Tables up to this wide are often lists of arcs, and wider ones seldom are.
const narrow = 4

// A Square describes a table with a row and a column for each vertex.
type Square struct {
	// Columns has, for each vertex, the column of the arcs into it.
	Columns []int
	// Labels has the label above each of these, or is nil.
	Labels []string
	// LabelColumn has the labels of the rows, or is [arclist.None].
	LabelColumn int
	// Width is the most cells that a row may have.
	Width int
}

// A block is a square with the rows that it would be read from.
type block struct {
	Square
	*page
	titles, body []row
	start        int
	notes        []advice.Note
}

// newBlock returns a block of adjacent columns of values.
func (p *page) newBlock(titles, body []row, start, first, size, labelColumn int) *block {
	b := &block{page: p, titles: titles, body: body, start: start}
	b.LabelColumn, b.Width = labelColumn, max(first+size, labelColumn+1)
	for c := range size {
		b.Columns = append(b.Columns, first+c)
	}
	return b
}

func (b *block) size() int { return len(b.Columns) }

func (b *block) wide() bool { return b.size() > narrow }

func (b *block) candidate(f fit, evidence string) candidate {
	c := candidate{fit: f, reading: "a matrix", evidence: evidence, format: "matrix", header: "no"}
	if b.Labels != nil {
		c.reading, c.header = "a matrix under labels", "yes"
	}
	c.plan = func() (*Plan, error) {
		plan := b.newPlan(c.format, b.start, b.titles)
		plan.Square = &b.Square
		plan.tell(b.notes...)
		var values []string
		for _, r := range b.body {
			for _, c := range b.Columns[:min(b.size(), len(r.cells))] {
				values = append(values, r.cell(c))
			}
		}
		b.setDecimal(plan, values)
		return plan, nil
	}
	return c
}

// belowTitles splits the rows at the first that is long enough for a matrix.
func (p *page) belowTitles() (titles, rows []row) {
	top := slices.IndexFunc(p.all, func(r row) bool { return r.width > 1 && (len(r.cells) != 1 || isValue(r.cells[0])) })
	if top < 0 || top > titleRows {
		top = 0
	}
	for !p.OnlyMatrix && top > 0 && top < len(p.all) && len(p.all[top].cells) == 0 { // bare delimiters under a title
		top++
	}
	return p.all[:top], p.all[top:]
}

// isGrid reports whether the block holds values, apart from a few slips and the
// diagonal. A column of text shows a list of arcs.
func (b *block) isGrid() bool {
	body := b.body[:min(len(b.body), gridRows)]
	for _, c := range b.Columns[:min(b.size(), narrow)] {
		if len(body) > 1 && mostlyText(column(body, c)) {
			return false
		}
	}
	if len(body) > 0 && b.size() > 2 && 2*count(body[0].cells, isText) > len(body[0].cells)+1 { // a header
		return false
	}
	cells, slips := 0, 0
	for i, r := range body {
		for j, c := range b.Columns[:min(b.size(), gridRows, len(r.cells))] {
			if cells++; i != j && isText(r.cell(c)) {
				slips++
			}
		}
	}
	return 8*slips <= cells
}

// isSquare reports whether the number of rows is, or may turn out to be, right.
func (b *block) isSquare() bool {
	if b.complete {
		return len(filled(b.body)) <= b.size() && b.size() <= len(b.body)
	}
	return len(b.body) <= b.size() && b.wide()
}

// hasBlankDiagonal reports whether the diagonal is as distances have it.
func (b *block) hasBlankDiagonal() bool {
	for i, r := range b.body[:min(len(b.body), b.size())] {
		if !isBlank(r.cell(b.Columns[i])) {
			return false
		}
	}
	return true
}

// couldBeArcs reports whether the first two columns of values could be vertices.
func (b *block) couldBeArcs() bool {
	return b.size() > 1 && all(filled(b.body), func(r row) bool { return isVertex(r.cell(b.Columns[0])) && isVertex(r.cell(b.Columns[1])) })
}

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
	if noCorner {
		labels = header.cells
	} else if isNumber(header.cells[0]) && !p.Header {
		return candidate{}
	}
	b := p.newBlock(titles, body, header.end, 1, len(labels), 0)
	b.Labels = labels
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
		label = strings.TrimLeft(label, "VX")
		return label == strconv.Itoa(position) || label == strconv.Itoa(position+1)
	}
	switch {
	case row == "" || column == "":
		return "", false
	case numbers(column) && !isNumber(row) || column == "V"+row:
		return row, true
	case numbers(row) && !isNumber(column) && column != "X"+row:
		return column, true
	}
	return row, key(column) == key(row) && key(row) != "" || key(column) == "x"+key(row)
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
	if names[0] != "" && all(body, func(r row) bool { return r.width == rows[0].width+1 }) {
		names = slices.Insert(slices.Clone(names), 0, "") // as R writes it
	}
	known := setOf(names)
	b := &block{page: p, titles: titles, body: body, start: rows[0].end}
	b.LabelColumn, b.Width = arclist.None, len(names)
	for c := 0; c < len(names) && b.LabelColumn == arclist.None; c++ {
		isLabel := func(r row) bool { return known[r.cell(c)] && r.cell(c) != names[c] }
		if !isNumber(names[c]) && all(body, isLabel) && distinct(column(body, c)) {
			b.LabelColumn = c
		}
	}
	if b.LabelColumn == arclist.None {
		return candidate{}
	}
	var others []string
	hasRow := setOf(column(body, b.LabelColumn))
	for c, name := range names {
		switch {
		case c == b.LabelColumn:
		case hasRow[name] || !isOtherColumn(name, column(body[:min(len(body), gridRows)], c), p.complete):
			b.Columns, b.Labels = append(b.Columns, c), append(b.Labels, name)
		case name != "" || c > 0:
			others = append(others, name)
		}
	}
	if b.LabelColumn == 0 && len(others) == 0 || !b.isSquare() || !b.isGrid() {
		return candidate{}
	}
	if len(others) > 0 {
		b.notes = append(b.notes, advice.New(advice.Columns, "ignored %s beside the matrix, since no row has such a label", quoteAll(others)))
	}
	const evidence = "the labels of its rows are in its header"
	if b.wide() || b.hasBlankDiagonal() || !slices.ContainsFunc(b.Labels, isValue) {
		return b.candidate(certain, evidence)
	}
	return b.candidate(possible, evidence)
}

// isOtherColumn reports whether a column without a row of its own is no vertex.
// One of numbers is more likely a vertex whose row is missing, unless all rows
// have been seen and its name says otherwise.
func isOtherColumn(name string, cells []string, complete bool) bool {
	return name == "" || mostlyText(cells) ||
		complete && (namesDate(name) || namesIdentifier(name) || among(key(name), "total sum mean average count age cluster group st size population"))
}

// matrixUnderLabels recognises labels above the values only.
//
//	a,b,c ⏎ 0,4,1 ⏎ 2,0,3 ⏎ 5,6,0
func matrixUnderLabels(p *page) candidate {
	titles, rows := p.belowTitles()
	if p.NoHeader || len(rows) == 0 {
		return candidate{}
	}
	labels := rows[0].cells
	b := p.newBlock(titles, rows[1:], rows[0].end, 0, len(labels), arclist.None)
	b.Labels = labels
	if !p.Header && (len(labels) < 2 || slices.ContainsFunc(labels, isValue)) {
		return b.withNumberedLabels(labels)
	}
	c := b.unlabelled()
	if c.fit == evident && !b.hasBlankDiagonal() && p.namedHeader() >= 0 {
		c.fit = strong
	}
	return c
}

// matrixBesideLabels recognises labels before the values only, or after them.
//
//	a,0,4,1 ⏎ b,2,0,3 ⏎ c,5,6,0
func matrixBesideLabels(p *page) candidate {
	titles, rows := p.belowTitles()
	if p.Header || len(filled(rows)) == 0 {
		return candidate{}
	}
	size := rowWidth(rows) - 1
	b := p.newBlock(titles, rows, rows[0].line-1, 1, size, 0)
	switch {
	case mostlyText(column(filled(rows), 0)):
	case mostlyText(column(rows, size)) && distinct(column(rows, size)):
		// A list of arcs may end in a remark, so the diagonal must speak for a matrix.
		if b = p.newBlock(titles, rows, rows[0].line-1, 0, size, size); !b.hasBlankDiagonal() && !p.OnlyMatrix {
			return candidate{}
		}
	default:
		return b.withNumberedLabels(column(filled(rows), 0))
	}
	return b.unlabelled()
}

// bareMatrix recognises values alone.
//
//	0 4 1 ⏎ 2 0 3 ⏎ 5 6 0
func bareMatrix(p *page) candidate {
	titles, rows := p.belowTitles()
	if len(rows) == 0 {
		return p.newBlock(nil, nil, p.skipped, 0, 0, arclist.None).candidate(lastResort, "")
	}
	b := p.newBlock(titles, rows, rows[0].line-1, 0, rowWidth(rows), arclist.None)
	if p.Header || !p.NoHeader && len(rows[0].cells) > 1 && (all(rows[0].cells, isText) || rows[0].cells[0] == "" && !p.OnlyMatrix && numbersColumns(rows[0].cells) && rows[0].cells[1] == "0") {
		return candidate{}
	}
	return b.unlabelled()
}

// rowWidth returns the number of cells in a row. Every row may end with a
// delimiter, but the last column of a triangle is empty too.
func rowWidth(rows []row) int {
	width := rows[0].width
	if width > 1 && len(rows[0].cells) == width-1 && all(rows, func(r row) bool { return len(r.cells) < width }) {
		return width - 1
	}
	return width
}

// withNumberedLabels judges a block whose labels, on one side, could be values.
// What gives them away is one row or column too many, and a diagonal that is one
// cell off.
//
//	7,8,9 ⏎ 0,4,1 ⏎ 2,0,3 ⏎ 5,6,0
func (b *block) withNumberedLabels(labels []string) candidate {
	if b.size() < 3 || !b.isSquare() || !areNames(labels) || !b.isGrid() {
		return candidate{}
	}
	const evidence = "it is square without its labels"
	switch blank := b.hasBlankDiagonal(); {
	case blank && b.wide():
		return b.candidate(certain, evidence)
	case blank || b.complete && countsUp(labels) && (b.wide() || !b.couldBeArcs() && b.Labels != nil && b.OnlyMatrix):
		return b.candidate(strong, evidence)
	case b.complete && b.OnlyMatrix:
		return b.candidate(usual, evidence)
	}
	return candidate{}
}

// unlabelled judges, by its shape and values, a block that has no labels on one
// side or both.
func (b *block) unlabelled() candidate {
	if b.size() < 2 || !b.isGrid() || b.dictionaries {
		return b.candidate(lastResort, "")
	}
	arcs, blank, labelled := b.couldBeArcs(), b.hasBlankDiagonal(), b.Labels != nil || b.LabelColumn != arclist.None
	switch {
	case b.size() == 2 && (labelled && !(blank && b.isSquare()) || arcs && !blank):
		return b.candidate(lastResort, "")
	case len(b.body) > 2 && isRagged(b.body[:2]) && isRagged(b.body[1:3]) && b.body[0].width != b.body[2].width: // perhaps a triangle
		return b.candidate(lastResort, "")
	case !b.isSquare():
		return b.notSquare(arcs, blank)
	case b.wide() && (blank || !arcs):
		return b.candidate(evident, "it is square and wide")
	case b.wide():
		return b.candidate(strong, "it is square and wide")
	case b.size() == 2 && (labelled || arcs):
	case !arcs:
		return b.candidate(strong, "it is square, and its first columns do not look like vertices")
	case blank:
		return b.candidate(strong, "it is square, with a blank diagonal")
	}
	return b.candidate(possible, "it is square")
}

// notSquare judges a wide block with rows missing or to spare. The reader will
// refuse it, which is better than arcs between its first two columns.
func (b *block) notSquare(arcs, blank bool) candidate {
	const evidence = "it is nearly square"
	switch {
	case !b.wide() || len(b.body) > 2*b.size():
	case len(b.body) > 1 && (!arcs || blank):
		c := b.candidate(likely, evidence)
		if b.Labels != nil { // a list under a header is as likely
			c.fit = strong
		}
		return c
	case b.Labels == nil:
		return b.candidate(possible, evidence)
	}
	return b.candidate(lastResort, "")
}
