package table

import (
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/textio"
)

// A row is a row of the sample.
type row struct {
	cells     []string // without the empty ones at the end
	width     int      // with them
	line, end int      // the first and the last line that it takes, from 1
	doubtful  bool     // it may be a comment
	quoted    bool     // it starts with a quote
}

// cell returns the cell in a column, which may be beyond the row.
func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// A page is a sample split into rows. Nothing changes it once it is made.
type page struct {
	Hints
	dialect
	rows     []row // without comments and blank rows
	all      []row // rows, and the rows of bare delimiters
	marked   []row // rows, and all that may be comments, whatever their width
	comment  row   // the last comment before rows
	complete bool  // the rows are the whole table
}

// split takes up to the given number of rows. It stops at a fault, and leaves it
// to the reader to report.
func split(sample Sample, hints Hints, d dialect, most int) *page {
	p, text, splitter := &page{Hints: hints, dialect: d}, sample.Text, textio.NewSplitter(d.delimiter)
	splitter.Dictionaries = d.dictionaries
	p.all = make([]row, 0, min(most, len(text)/len("0 0\n")))
	for range d.skipped {
		_, text = textio.CutLine(text)
	}
	for line := d.skipped; len(text) > 0 && len(p.all) < most; {
		rest, lines, err := splitter.Split(text)
		if err != nil {
			break
		}
		r := row{width: len(splitter.Cells), line: line + 1, end: line + lines, doubtful: splitter.Mark == textio.Doubtful, quoted: text[0] == '"'}
		cells := textio.TrimEmpty(splitter.Cells)
		r.cells = make([]string, len(cells))
		for i, cell := range cells {
			r.cells[i] = string(cell)
		}
		switch {
		case splitter.Mark == textio.Comment && len(p.all) == 0:
			p.comment = r
		case splitter.Mark != textio.Comment && (len(cells) > 0 || r.width > 1):
			p.all = append(p.all, r)
		}
		text, line = rest, r.end
	}
	p.complete = sample.Complete && len(text) == 0
	p.marked = filled(p.all)
	p.all = withoutComments(p.all)
	p.rows = filled(p.all)
	return p
}

// withoutComments drops the doubtful rows that are not as wide as the others.
func withoutComments(rows []row) []row {
	width := usualWidth(without(rows, func(r row) bool { return r.doubtful }))
	return without(rows, func(r row) bool {
		return r.doubtful && (len(r.cells) < 2 || width > 0 && len(r.cells) != width && r.width != width)
	})
}

// filled returns the rows that have a cell with something in it.
func filled(rows []row) []row { return without(rows, func(r row) bool { return len(r.cells) == 0 }) }

// without leaves rows as they are, and copies them only if it has to.
func without(rows []row, drop func(row) bool) []row {
	if !slices.ContainsFunc(rows, drop) {
		return rows
	}
	return slices.DeleteFunc(slices.Clone(rows), drop)
}

// isTall reports whether there are far too many rows for a square.
func (p *page) isTall() bool {
	return all(p.rows, func(r row) bool { return 2*r.width+titleRows < len(p.rows) })
}

// usualWidth returns the commonest number of cells, the larger on a tie.
func usualWidth(rows []row) int {
	width, counts := 0, map[int]int{}
	for _, r := range rows {
		if n := len(r.cells); n > 0 {
			if counts[n]++; counts[n] > counts[width] || counts[n] == counts[width] && n > width {
				width = n
			}
		}
	}
	return width
}

// column returns the cells that the rows have in one column.
func column(rows []row, c int) []string {
	cells := make([]string, len(rows))
	for i, r := range rows {
		cells[i] = r.cell(c)
	}
	return cells
}

// newPlan starts a plan that skips the given titles.
func (p *page) newPlan(format string, start int, titles []row) *Plan {
	plan := &Plan{Format: format, Start: start, Delimiter: p.delimiter}
	if titles = filled(titles); !all(titles, func(r row) bool { return r.doubtful }) {
		plan.tell(advice.New(advice.Layout, "skipped the text above the table, from %.40q on line %d to line %d",
			strings.Join(titles[0].cells, string(p.delimiter)), titles[0].line, titles[len(titles)-1].end))
	}
	return plan
}
