package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/textio"
)

// Tables up to this wide are often lists of arcs, and wider ones seldom are.
const narrow = 4

// A Square describes a table that is a matrix.
type Square struct {
	Size      int
	Labels    []string // of the columns, or nil
	RowLabels bool
	Start     int // the number of lines above the first row of values
	Decimal   byte
}

// Square works out the sample as a matrix. It returns nil if the sample is
// better read as a list of arcs, unless it must be a matrix.
func (s *Sample) Square(must bool) *Square {
	top := slices.IndexFunc(s.all, func(r Row) bool { return !isTitle(r) })
	if top < 0 || top > titleRows {
		top = 0
	}
	rows := s.all[top:]
	for !must && len(rows) > 0 && len(rows[0].Cells) == 0 && top > 0 { // bare delimiters under a title
		rows = rows[1:]
	}
	if len(rows) == 0 {
		if must {
			return &Square{Start: s.start}
		}
		return nil
	}
	q, body := s.labelled(rows, must)
	if q == nil || !must && !s.isLabelledMatrix(q, rows[0], body) {
		if q, body = s.plain(rows); !must && !s.isPlainMatrix(q, rows[0], body) {
			return nil
		}
	}
	s.skip(count(s.all[:top], func(r Row) bool { return len(r.Cells) > 0 }))
	var values []string
	for _, row := range body {
		values = append(values, q.values(row)...)
	}
	q.Decimal = s.decimalMark(values)
	return q
}

// isTitle reports whether a row is too short for a matrix and is not its first.
func isTitle(r Row) bool { return r.width == 1 || len(r.Cells) == 1 && !isValue(r.Cells[0]) }

func (q *Square) values(row Row) []string {
	if q.RowLabels {
		return row.Cells[min(1, len(row.Cells)):]
	}
	return row.Cells
}

func nonEmpty(rows []Row) []Row {
	return slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return len(r.Cells) == 0 })
}

// labelled returns the matrix whose rows and columns have the same labels, if
// the rows can be one.
func (s *Sample) labelled(rows []Row, must bool) (*Square, []Row) {
	rows = nonEmpty(rows)
	if s.NoHeader || len(rows) == 0 {
		return nil, nil
	}
	header, body := rows[0], rows[1:]
	q := &Square{Labels: header.Cells[1:], RowLabels: true, Start: header.End}
	if header.Cells[0] != "" && slices.ContainsFunc(body, func(r Row) bool { return len(r.Cells) > len(header.Cells) }) {
		q.Labels = header.Cells // no corner, as R writes it
	} else if isNumber(header.Cells[0]) && !s.Header {
		return nil, nil
	}
	q.Size = len(q.Labels)
	cornered, numbers := header.Cells[0] == "", all(q.Labels, isValue)
	for i, row := range body {
		label := row.Cells[0]
		_, joined := JoinLabels(label, Row{Cells: q.Labels}.cell(i), i)
		switch {
		case slices.Contains(q.Labels, label), joined && (must || cornered || q.Size > narrow):
		case isValue(label) && (numbers || !cornered), !cornered && !must:
			return nil, nil
		} // otherwise it is plainly a label, and the reader says that it has no column
	}
	return q, body
}

// JoinLabels returns the name of a vertex whose row and column have different
// labels, and whether they can mean the same vertex: one of them only numbers
// the position, or is the other as R rewrites it.
func JoinLabels(row, column string, position int) (string, bool) {
	numbers := func(label string) bool {
		label = strings.TrimLeft(label, "VX")
		return isPosition(label, position) || isPosition(label, position+1)
	}
	switch {
	case row == "" || column == "":
		return "", false
	case numbers(column) && !isNumber(row) || column == "V"+row:
		return row, true
	case numbers(row) && !isNumber(column):
		return column, true
	}
	return row, key(column) == key(row) && key(row) != "" || key(column) == "x"+key(row)
}

func isPosition(cell string, position int) bool { return cell == strconv.Itoa(position) }

// isGrid reports whether the rows hold values, apart from a few slips and the
// diagonal. A column of text shows a list of arcs.
func (q *Square) isGrid(body []Row) bool {
	cells, slips := 0, 0
	for i, row := range body {
		for j, cell := range q.values(row) {
			if cells++; i != j && !isValue(cell) {
				slips++
			}
		}
	}
	for column := range min(q.Size, narrow) {
		if len(body) > 1 && count(body, func(r Row) bool { return !isValue(Row{Cells: q.values(r)}.cell(column)) }) > len(body)/2 {
			return false
		}
	}
	return 8*slips <= cells
}

// fits reports whether the number of rows is, or may turn out to be, right.
func (s *Sample) fits(q *Square, body []Row) bool {
	if s.Complete {
		return len(nonEmpty(body)) <= q.Size && q.Size <= len(body)
	}
	return len(body) <= q.Size && q.Size > narrow
}

// hasBlankDiagonal reports whether the diagonal is as distances have it.
func (q *Square) hasBlankDiagonal(body []Row) bool {
	for i, row := range body {
		cell := Row{Cells: q.values(row)}.cell(i)
		if strings.Trim(cell, "0.,e+") != "" && !textio.IsMissing([]byte(cell)) && !strings.Contains(strings.ToLower(cell), "inf") {
			return false
		}
	}
	return true
}

func (s *Sample) isLabelledMatrix(q *Square, header Row, body []Row) bool {
	matches := count(body, func(r Row) bool { return slices.Contains(q.Labels, r.Cells[0]) })
	matched := matches == len(body)
	switch {
	case header.cell(0) == "" && 2*matches > len(body) && !slices.ContainsFunc(q.Labels, isValue):
		return true // whatever is wrong with it
	case len(body) == 0 || !q.isGrid(body) || !matched && s.namedHeader() >= 0:
		return false
	case !matched && (!s.fits(q, body) && q.Size <= narrow || len(body) > q.Size):
		return false
	case !matched:
		s.note("read a matrix whose rows and columns have different labels; if it lists arcs, use --format csv")
		return true
	case header.cell(0) == "" || q.Size > narrow:
		return true
	}
	// "r,1,2" above "1,2,5" and "2,1,7" is three arcs.
	return s.fits(q, body) && q.Size > 1 && (!slices.ContainsFunc(q.Labels, isNumber) || q.hasBlankDiagonal(body))
}

// plain returns the matrix with labels on one side at most, or with labels that
// the user says are values.
func (s *Sample) plain(rows []Row) (*Square, []Row) {
	q := &Square{Start: rows[0].Line - 1}
	if s.Header || !s.NoHeader && len(rows[0].Cells) > 1 && !slices.ContainsFunc(rows[0].Cells, isValue) {
		q.Labels, q.Size, q.Start = rows[0].Cells, len(rows[0].Cells), rows[0].End
		return q, rows[1:]
	}
	filled := nonEmpty(rows)
	q.RowLabels = len(filled) > 0 && count(filled, func(r Row) bool { return !isValue(r.Cells[0]) }) > len(filled)/2
	q.Size = rows[0].width
	// Every row may end with a delimiter, but the last column of a triangle is empty too.
	if q.Size > 1 && len(rows[0].Cells) == q.Size-1 && all(rows, func(r Row) bool { return len(r.Cells) < q.Size }) {
		q.Size--
	}
	if q.RowLabels {
		q.Size--
	}
	return q, rows
}

func (s *Sample) isPlainMatrix(q *Square, first Row, body []Row) bool {
	if q.Size < 2 || !q.isGrid(body) || s.namedHeader() >= 0 || s.hasDictionaries() {
		return false
	}
	// Could the first two columns be vertices?
	arcs := all(nonEmpty(body), func(r Row) bool { return isVertex(r.cell(0)) && isVertex(r.cell(1)) })
	wide := q.Size > narrow
	if q.Size == 2 && (q.Labels != nil || q.RowLabels || arcs && !q.hasBlankDiagonal(body)) {
		return false
	}
	if !s.fits(q, body) {
		if len(body) > 1 && len(body) <= 2*q.Size && wide && (!arcs || q.hasBlankDiagonal(body[:min(len(body), q.Size)])) {
			return true // a matrix with rows missing or to spare, which the reader refuses
		}
		if wide && len(body) <= 2*q.Size && q.Labels == nil {
			s.note("read the table as a list of arcs, since it is not square")
		}
		return false
	}
	matrix := wide || !arcs || q.Size > 2 && q.hasBlankDiagonal(body)
	switch {
	case !matrix:
		s.note("read the %d×%d table from line %d as a list of arcs; if it is a matrix, use --format matrix", q.Size, q.Size, first.Line)
	case !wide || arcs && !q.hasBlankDiagonal(body):
		s.note("read the %d×%d table from line %d as a matrix; if it lists arcs, use --format %s", q.Size, q.Size, first.Line, s.FormatName())
	}
	return matrix
}

// isVertex reports whether a cell may well name a vertex.
func isVertex(cell string) bool { return isCount(cell) || !isValue(cell) }

// FormatName returns the name of the format that has the sample's delimiter.
func (s *Sample) FormatName() string {
	switch s.Delimiter {
	case '\t':
		return "tsv"
	case textio.Blanks:
		return "edgelist"
	}
	return "csv"
}
