package table

import (
	"slices"
	"strings"
)

// chosenNames returns the columns that the user chose by name.
func (s *Sample) chosenNames() []string {
	return slices.DeleteFunc([]string{s.Source, s.Target, s.Weight}, func(choice string) bool { return choice == "" || isCount(choice) })
}

// namesColumns reports whether a row has the user's names, or the usual ones.
func (s *Sample) namesColumns(row Row) bool {
	if chosen := s.chosenNames(); len(chosen) > 0 {
		return len(row.Cells) > 1 && all(chosen, func(name string) bool {
			return slices.ContainsFunc(row.Cells, func(cell string) bool { return strings.EqualFold(cell, name) })
		})
	}
	source, target := findEndpoints(row.Cells)
	return source >= 0 && target >= 0 && !slices.ContainsFunc(row.Cells[1:], isNumber)
}

// namedHeader returns the index of the row that is a header by its names, or -1.
func (s *Sample) namedHeader() int {
	if s.NoHeader {
		return -1
	}
	for i, row := range s.Rows[:min(len(s.Rows), titleRows)] {
		if !s.namesColumns(row) {
			continue
		}
		if width := usualWidth(s.Rows[i+1:]); s.Delimiter == ' ' && width > 0 && len(row.Cells) > max(width, 3) {
			continue // a title such as "Flights from A to B"
		}
		// Vertices may be called "from" and "to" as well, or "u" and "v".
		source, target := findEndpoints(row.Cells)
		usual := len(s.chosenNames()) > 0 || among(endpointKey(row.cell(source)), sourceNames)
		arcsBefore := count(s.Rows[:i], func(r Row) bool { return len(r.Cells) == len(row.Cells) && !slices.Contains(r.Cells, "") })
		if usual && arcsBefore <= 3 || arcsBefore == 0 && (len(row.Cells) > 2 || !s.recurs(i, source, target)) {
			return i
		}
	}
	return -1
}

// recurs reports whether a name in the given columns of a row is also in those
// of a later row.
func (s *Sample) recurs(row, source, target int) bool {
	names := []string{s.Rows[row].cell(source), s.Rows[row].cell(target)}
	return slices.ContainsFunc(s.Rows[row+1:], func(r Row) bool {
		return slices.Contains(names, r.cell(source)) || slices.Contains(names, r.cell(target))
	})
}

// titles returns the number of leading rows that are too narrow for the table.
func titles(rows []Row) int {
	for i, row := range rows[:min(len(rows), titleRows)] {
		if len(row.Cells) > 1 {
			return i
		}
	}
	return 0
}

// skip drops the given number of rows from above the table.
func (s *Sample) skip(rows int) {
	if rows == 0 {
		return
	}
	first, last := s.Rows[0], s.Rows[rows-1]
	if !all(s.Rows[:rows], func(r Row) bool { return r.doubtful }) {
		s.note("skipped the text above the table, from %.40q on line %d to line %d",
			strings.Join(first.Cells, string(s.Delimiter)), first.Line, last.End)
	}
	s.Rows, s.start = s.Rows[rows:], last.End
}

// takeHeader removes the titles and the header from the rows, and returns the
// names of the columns, or nil if there is no header.
func (s *Sample) takeHeader() []string {
	at := s.namedHeader()
	if at < 0 {
		s.skip(titles(s.Rows))
		s.skipSentences()
		if s.Header || !s.NoHeader && s.startsWithNames() {
			at = 0
		}
	}
	if at < 0 || len(s.Rows) == 0 {
		return s.commentedHeader()
	}
	s.skip(at)
	header := s.Rows[0]
	s.Rows, s.start = s.Rows[1:], header.End
	if s.hasRowNumbers(header.width) {
		return append([]string{""}, header.Cells...) // R leaves the column of row numbers without a name
	}
	return append(header.Cells, make([]string, header.width-len(header.Cells))...)
}

// hasRowNumbers reports whether each row is one cell wider than its header, and
// starts with its number in quotes.
func (s *Sample) hasRowNumbers(width int) bool {
	for i, row := range s.Rows {
		if len(row.Cells) != width+1 || !row.quoted || !isPosition(row.Cells[0], i+1) {
			return false
		}
	}
	return len(s.Rows) > 0
}

// skipSentences drops titles that blanks have split into words.
func (s *Sample) skipSentences() {
	if s.Delimiter != ' ' || s.Header || s.NoHeader || s.hasDictionaries() {
		return
	}
	at := slices.IndexFunc(s.Rows, func(r Row) bool { return isNumber(r.cell(2)) || isNumber(r.cell(0)) })
	if at <= 0 || at > titleRows {
		return
	}
	width := usualWidth(s.Rows[at:])
	if len(s.Rows[at-1].Cells) == width { // perhaps a header
		at--
	}
	if all(s.Rows[:at], func(r Row) bool { return len(r.Cells) > max(width, 3) && !isNumber(r.Cells[len(r.Cells)-1]) }) {
		s.skip(at)
	}
}

// startsWithNames reports whether the first row is a header of unusual names:
// it has text where the other rows have numbers, and is not about their vertices.
func (s *Sample) startsWithNames() bool {
	if len(s.Rows) == 0 || s.hasDictionaries() {
		return false
	}
	first, body := s.Rows[0], s.Rows[1:]
	if first.cell(0) == "" && len(body) > 0 && s.Rows[1].cell(0) == "0" { // pandas numbers its rows
		return true
	}
	if slices.ContainsFunc(first.Cells, isNumber) || len(body) == 0 || s.recurs(0, 0, 1) {
		return false
	}
	for column, name := range first.Cells {
		if !isValue(name) && isNumeric(body, column) {
			return true
		}
	}
	if len(first.Cells) == 2 && !first.doubtful && len(body) > 1 && s.recurs(1, 0, 1) {
		s.note("read line %d as an arc; if it names the columns, use --header yes", first.Line)
	}
	return false
}

// commentedHeader returns the names in a comment such as "# from to weight".
func (s *Sample) commentedHeader() []string {
	names := slices.Clone(s.comment.Cells)
	if s.NoHeader || s.Published || len(names) < 2 {
		return nil
	}
	if names[0] = strings.TrimLeft(names[0], "#%/ "); names[0] == "" {
		names = names[1:]
	}
	if !s.namesColumns(Row{Cells: names}) || len(names) != usualWidth(s.Rows) {
		return nil
	}
	return names
}

// isNumeric reports whether most values in a column are numbers.
func isNumeric(rows []Row, column int) bool {
	numbers := count(rows, func(r Row) bool { return isNumber(r.cell(column)) })
	return numbers > 0 && numbers >= count(rows, func(r Row) bool { return !isValue(r.cell(column)) })
}
