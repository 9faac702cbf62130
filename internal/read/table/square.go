package table

import (
	"slices"

	"github.com/arbor/arbor/internal/read/advice"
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
	// Distances says that the corner speaks of distances, as that of snp-dists does.
	Distances bool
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
