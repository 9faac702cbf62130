package table

import (
	"slices"

	"github.com/arbor/arbor/internal/read/arclist"
)

// This file recognises matrices with labels on one side at most.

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
	case b.size() == 2 && (labelled && (!blank || !b.isSquare()) || arcs && !blank):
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
