package dates

import (
	"fmt"
	"slices"
	"time"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/metadata"
	"github.com/arbor/arbor/internal/read/textio"
)

// Dates are the dates of the vertices of a graph.
type Dates struct {
	// Spans has each vertex's date, or [Unknown].
	Spans []Span
	// Column is the title of the column that was read, or several joined by "+".
	Column string
	Notes  []advice.Note

	numbers []string // if the column counts days, its numbers in order; a span is then an index
}

// Spell returns a day of a span as 2024-03-15, or as the table's own number.
func (d *Dates) Spell(day int32) string {
	if d.numbers != nil {
		return d.numbers[day]
	}
	return time.Unix(int64(day)*secondsADay, 0).UTC().Format(time.DateOnly)
}

// Read returns the dates that a table gives to so many vertices. Their column, by title
// or position from 1, and their order are detected where they are empty. file is how
// notes call the table.
func Read(t *metadata.Table, vertices int, choice, order, file string) (*Dates, error) {
	t = withoutFalseHeader(t)
	c, notes, err := chooseColumn(t, choice, file)
	if err != nil {
		return nil, err
	}
	d := &Dates{Spans: slices.Repeat([]Span{Unknown}, vertices), Column: c.title, Notes: notes}
	var read func(cell string) (Span, error)
	if c.countsDays() {
		read = d.rankNumbers(c)
		d.Notes = append(d.Notes, advice.New(advice.Values, "read the column %.40q of %s as numbers of days", c.title, file))
	} else if read, err = c.calendar(t.Rows, order); err != nil {
		return nil, err
	}
	lines := map[int]int{} // where each vertex got its date
	for i, v := range t.Vertex {
		if v < 0 || isMissing(c.cells[i]) {
			continue
		}
		row := t.Rows[i]
		span, err := read(c.cells[i])
		if first, repeated := lines[v]; err == nil && repeated && span != d.Spans[v] {
			err = fmt.Errorf("%.60q has another date on line %d", row.Cell(t.NameColumn), first)
		}
		if err != nil {
			return nil, textio.At(row.Line, err)
		}
		d.Spans[v], lines[v] = span, row.Line
	}
	return d, nil
}

// withoutFalseHeader takes a first row with a date in it for that of a sample which the
// graph lacks. A title may be a year, so a bare number is no such sign.
func withoutFalseHeader(t *metadata.Table) *metadata.Table {
	if t.Header == nil || !slices.ContainsFunc(t.Header.Cells, func(cell string) bool { return isDate(cell) && !isNumber(cell) }) {
		return t
	}
	bare := *t
	bare.Header, bare.Rows, bare.Vertex = nil, slices.Concat([]metadata.Row{*t.Header}, t.Rows), slices.Concat([]int{-1}, t.Vertex)
	return &bare
}

// calendar returns the function that reads each cell of a column of dates.
func (c column) calendar(rows []metadata.Row, order string) (read func(cell string) (Span, error), err error) {
	if order == "" {
		if order, err = detectOrder(c.cells, rows); err != nil {
			return nil, err
		}
	}
	decimal := holdsDecimalYears(c.cells)
	return func(cell string) (Span, error) {
		if date := parseDecimalYear(cell); decimal && date.ok {
			return date.Span, nil
		}
		all := parse(cell)
		switch date := all.in(order); {
		case date.ok:
			return date.Span, nil
		case all.any():
			return Unknown, fmt.Errorf("%.40q is no date in the order %s", cell, order)
		}
		return Unknown, fmt.Errorf("%.40q is no date; write 2020-03-15, 2020-03 or 2020, or leave the cell empty", cell)
	}, nil
}
