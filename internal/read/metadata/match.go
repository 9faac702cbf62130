package metadata

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/title"
)

// A Table is rows that are matched with the vertices.
type Table struct {
	// Header is the first row, unless that is a vertex's.
	Header     *Row
	Rows       []Row
	Width      int
	NameColumn int
	// Vertex has the vertex of each of Rows, or -1. Several rows may have the same.
	Vertex []int
	Notes  []advice.Note
}

// Title returns the title of a column, or else its position from 1.
func (t *Table) Title(column int) string {
	if t.Header != nil && t.Header.Cell(column) != "" {
		return t.Header.Cell(column)
	}
	return strconv.Itoa(column + 1)
}

// CheckMatched refuses a table that is about none of the named vertices.
func (t *Table) CheckMatched(names []string) error {
	switch {
	case len(names) == 0 || slices.ContainsFunc(t.Vertex, func(v int) bool { return v != none }):
		return nil
	case len(t.Rows) == 0:
		return errors.New("the table has no row about a vertex")
	}
	return fmt.Errorf("no name in the table is that of a vertex: its first column has %.60q, and the graph has %.60q", t.Rows[0].Cell(0), names[0])
}

// Match finds the column that holds the names of the vertices. It is the one with the
// preferred title, if that names any. file is how notes call the table.
func Match(rows []Row, names []string, preferred, file string) (*Table, error) {
	t := &Table{Header: &rows[0], Rows: rows}
	for _, r := range rows {
		t.Width = max(t.Width, len(r.Cells))
	}
	p, err := t.choose(newIndex(names), preferred)
	if err != nil {
		return nil, err
	}
	t.NameColumn, t.Vertex = p.column, p.vertexOf
	// A vertex may be called "name", and then it has a later row.
	if v := t.Vertex[0]; v == none || title.OfSamples(rows[0].Cell(p.column)) && slices.Contains(t.Vertex[1:], v) {
		t.Rows, t.Vertex = rows[1:], t.Vertex[1:]
	} else {
		t.Header = nil
	}
	if p.column > 0 {
		t.Notes = append(t.Notes, advice.New(advice.Names, "took the names in %s from its column %.40q", file, t.Title(p.column)))
	}
	if len(p.inexact) > 0 {
		i := slices.Min(p.inexact)
		t.Notes = append(t.Notes, advice.New(advice.Names, "matched %d of the names in %s with vertices that are spelled otherwise, such as %.60q with %.60q",
			len(p.inexact), file, rows[i].Cell(p.column), names[p.vertexOf[i]]))
	}
	return t, nil
}

// choose takes the column that names the most vertices, the earlier on a tie.
func (t *Table) choose(x *index, preferred string) (pairing, error) {
	titles := t.Header.Cells
	if at := slices.IndexFunc(titles, func(name string) bool { return name != "" && strings.EqualFold(name, preferred) }); at >= 0 {
		if p := x.pair(t.Rows, at); p.vertices > 0 {
			return p, nil
		}
	}
	first := x.pair(t.Rows, 0)
	numbersRows := t.startsWithRowNumbers()
	if !numbersRows && first.vertices > 0 && first.vertices >= min(len(x.names), len(t.Rows)-1) {
		return first, nil
	}
	var found []pairing
	for column := 1; column < t.Width; column++ {
		// A column that repeats itself, as of ages or of contacts, names no rows.
		if p := x.pair(t.Rows, column); p.vertices > 0 && 3*p.vertices > 2*p.rows {
			found = append(found, p)
		}
	}
	isTitled := func(p pairing) bool { return title.OfSamples(t.Header.Cell(p.column)) }
	if numbersRows && slices.ContainsFunc(found, isTitled) {
		found = slices.DeleteFunc(found, func(p pairing) bool { return !isTitled(p) })
	} else if !numbersRows || !slices.ContainsFunc(found, func(p pairing) bool { return p.vertices >= first.vertices }) {
		found = slices.Insert(found, 0, first)
	}
	slices.SortStableFunc(found, func(a, b pairing) int { return cmp.Compare(b.vertices, a.vertices) })
	best := found[0]
	for _, rival := range found[1:] {
		outranked := best.column == 0 || isTitled(best) && !isTitled(rival) && rival.column > 0
		if !outranked && 2*rival.vertices > best.vertices && rival.contradicts(best) {
			a, b := t.Title(min(best.column, rival.column)), t.Title(max(best.column, rival.column))
			return best, advice.New(advice.Names, "the columns %.40q and %.40q both hold names of vertices", a, b).
				Or("for the one", advice.Set("name-column", a)).Or("for the other", advice.Set("name-column", b))
		}
	}
	return best, nil
}

// startsWithRowNumbers reports whether the first column only counts the rows. In a data
// frame that was filtered or sorted, it has gaps or is out of order.
func (t *Table) startsWithRowNumbers() bool {
	return title.OfRowNumbers(t.Header.Cell(0)) && !slices.ContainsFunc(t.Rows[1:], func(r Row) bool {
		_, err := strconv.Atoi(r.Cell(0))
		return err != nil
	})
}
