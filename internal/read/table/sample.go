// Package table works out from its first rows what a table of text means: its
// delimiter, its header, its decimal mark, and whether it lists arcs or is a
// matrix. Where there is a choice, it leaves a note or refuses.
package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/textio"
)

// How many rows each decision looks at.
const (
	delimiterRows = 50
	titleRows     = 30
	sampleRows    = 1000
	leastRows     = 8
)

// Hints is what the user or the format has settled.
type Hints struct {
	// Delimiters are the candidates, the likeliest first.
	Delimiters             string
	Decimal                byte
	Header, NoHeader       bool
	Source, Target, Weight string
	Unweighted             bool
	// Published says that whatever starts like a comment is one, and that rows
	// may differ in width, as in the files of SNAP and KONECT.
	Published bool
}

// AnyDelimiter lists all delimiters that are detected.
const AnyDelimiter = "\t;,| "

// A Row is a row of the sample.
type Row struct {
	Cells []string // without the empty ones at the end
	width int      // with them
	// The row takes the lines from Line to End, counted from 1.
	Line, End int
	doubtful  bool // it may be a comment
	quoted    bool // it starts with a quote
}

// cell returns the cell in a column, which may be beyond the row.
func (r Row) cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// A Sample is the start of a table.
type Sample struct {
	Hints
	Delimiter byte
	// Rows leaves out comments and blank rows.
	Rows []Row
	// Complete says that Rows is the whole table.
	Complete bool
	Notes    []advice.Note

	all     []Row // Rows, and the rows of bare delimiters
	comment Row   // the last comment before Rows
	start   int   // the lines before the table proper
}

func (s *Sample) note(format string, args ...any) {
	s.Notes = append(s.Notes, advice.New(advice.Other, format, args...))
}

// Take samples the text without consuming any.
func Take(text *textio.Reader, hints Hints) (*Sample, error) {
	head, err := text.Head(func(head []byte) bool {
		probe := split(head, 0, '\t', leastRows+titleRows)
		return !probe.Complete || len(probe.Rows) >= leastRows && len(head) > 1<<20
	})
	if err != nil {
		return nil, err
	}
	start := 0
	if line, rest := textio.CutLine(head); len(line) == len("sep=;") && bytes.EqualFold(line[:4], []byte("sep=")) && IsDelimiter(rune(line[4])) {
		head, start = rest, 1 // Excel's way to name the delimiter
		if len(hints.Delimiters) > 1 {
			hints.Delimiters = string(line[4:])
		}
	}
	delimiter, doubt := chooseDelimiter(head, hints)
	s := split(head, start, delimiter, sampleRows)
	s.Hints, s.Complete = hints, s.Complete && text.Exhausted()
	if doubt != 0 {
		s.note("split the rows at blanks; to split them at %q, use --delimiter", doubt)
	}
	return s, nil
}

// IsDelimiter reports whether c can separate cells: it is ASCII, and has no
// other part to play in a table of numbers.
func IsDelimiter(c rune) bool {
	return c > 0 && c < 0x7f && (c < '-' || c > '9') && !strings.ContainsRune("\"\r\n", c)
}

// split takes up to the given number of rows from head, which follows the given
// number of lines. It stops at a fault, and leaves it to the reader to report.
func split(head []byte, line int, delimiter byte, rows int) *Sample {
	s, splitter := &Sample{Delimiter: delimiter, start: line}, textio.NewSplitter(delimiter)
	for len(head) > 0 && len(s.all) < rows {
		rest, lines, err := splitter.Split(head)
		if err != nil {
			break
		}
		row := Row{width: len(splitter.Cells), Line: line + 1, End: line + lines, doubtful: splitter.Mark == textio.Doubtful, quoted: head[0] == '"'}
		cells := textio.TrimEmpty(splitter.Cells)
		row.Cells = make([]string, len(cells))
		for i, cell := range cells {
			row.Cells[i] = string(cell)
		}
		switch {
		case splitter.Mark == textio.Comment && len(s.all) == 0:
			s.comment = row
		case splitter.Mark != textio.Comment && (len(cells) > 0 || row.width > 1):
			s.all = append(s.all, row)
		}
		head, line = rest, row.End
	}
	s.Complete = len(head) == 0
	s.dropComments()
	s.Rows = slices.DeleteFunc(slices.Clone(s.all), func(r Row) bool { return len(r.Cells) == 0 })
	return s
}

// dropComments drops the doubtful rows that are not as wide as the others.
func (s *Sample) dropComments() {
	usual := usualWidth(slices.DeleteFunc(slices.Clone(s.all), func(r Row) bool { return r.doubtful }))
	s.all = slices.DeleteFunc(s.all, func(r Row) bool {
		return r.doubtful && (len(r.Cells) < 2 || usual > 0 && len(r.Cells) != usual && r.width != usual)
	})
}

// usualWidth returns the commonest number of cells, the larger on a tie.
func usualWidth(rows []Row) int {
	usual, counts := 0, map[int]int{}
	for _, row := range rows {
		if n := len(row.Cells); n > 0 {
			if counts[n]++; counts[n] > counts[usual] || counts[n] == counts[usual] && n > usual {
				usual = n
			}
		}
	}
	return usual
}

// chooseDelimiter takes the delimiter under which there is a header, or else the
// one that splits the most rows. Blanks come last, as names contain them. If
// they win over another delimiter that is plausible, that one is the doubt.
func chooseDelimiter(head []byte, hints Hints) (delimiter, doubt byte) {
	if len(hints.Delimiters) == 1 {
		return hints.Delimiters[0], 0
	}
	var best, blanks *Sample
	for _, candidate := range []byte(hints.Delimiters) {
		if candidate != textio.Blanks && bytes.IndexByte(head, candidate) < 0 {
			continue
		}
		s := split(head, 0, candidate, delimiterRows)
		s.Hints = hints
		switch {
		case s.namedHeader() >= 0 && (candidate != textio.Blanks || best == nil || best.divided() < s.divided()):
			return candidate, 0
		case candidate == textio.Blanks:
			blanks = s
		case s.divided() > 0 && (best == nil || s.divided() > best.divided()):
			best = s
		}
	}
	switch {
	case best == nil:
		return hints.Delimiters[len(hints.Delimiters)-1], 0
	case blanks == nil:
		return best.Delimiter, 0
	}
	return againstBlanks(best, blanks)
}

// againstBlanks decides between blanks and the best of the other delimiters.
func againstBlanks(best, blanks *Sample) (delimiter, doubt byte) {
	isWeighted := func(r Row) bool { return isNumber(r.cell(2)) && isNumber(r.Cells[len(r.Cells)-1]) }
	weighted := len(blanks.Rows) > 0 && all(blanks.Rows[min(1, len(blanks.Rows)/2):], isWeighted) // under any header
	arcs := count(blanks.Rows, func(r Row) bool { return r.width > 1 && r.isNumbers() || weighted && isWeighted(r) })
	tabs, lastRow := best.Delimiter == '\t', best.Rows[len(best.Rows)-1]
	even := all(blanks.Rows, func(r Row) bool { return r.width == blanks.Rows[0].width })
	switch {
	case blanks.hasDictionaries():
	case tabs && best.divided() < arcs: // some rows have spaces instead
	case 2*best.divided() < blanks.divided() && (len(lastRow.Cells) < 2 || even): // it is only in a title or a few names
	case weighted && usualWidth(best.Rows) <= 2: // "a b 1,5"
		if !tabs || !all(blanks.Rows, Row.isNumbers) {
			doubt = best.Delimiter
		}
	default:
		return best.Delimiter, 0
	}
	return textio.Blanks, doubt
}

// divided counts the rows that the delimiter divides.
func (s *Sample) divided() int {
	return count(s.Rows, func(r Row) bool { return r.width > 1 })
}

// hasDictionaries recognises the rows that networkx writes by default, such as
// a b {'weight': 3}.
func (s *Sample) hasDictionaries() bool {
	return s.Delimiter == textio.Blanks && len(s.Rows) > 0 && all(s.Rows, func(r Row) bool {
		return strings.HasPrefix(r.cell(2), "{") && strings.HasSuffix(r.Cells[len(r.Cells)-1], "}")
	})
}

// decimalMark returns the decimal mark that the weights show, or 0 if they are
// plain numbers or leave it open.
func (s *Sample) decimalMark(weights []string) byte {
	if s.Decimal != 0 {
		return s.Decimal
	}
	var onlyPoint, onlyComma, either string // an example of each
	for _, weight := range weights {
		if !strings.ContainsAny(weight, ".,") {
			continue
		}
		switch point, comma := textio.Readings([]byte(weight)); {
		case point && comma:
			either = weight
		case point:
			onlyPoint = weight
		case comma:
			onlyComma = weight
		}
	}
	mark := byte(0)
	switch {
	case onlyComma != "" && onlyPoint == "":
		mark = ','
	case onlyPoint != "" && onlyComma == "":
		mark = '.'
	}
	if either != "" && strings.Contains(either, ".") && mark == 0 && s.Delimiter == ';' {
		s.note("read the point in %q as a decimal mark; if it groups thousands, use --decimal ','", either)
	} else if either != "" && mark != 0 && !strings.Contains(either, string(mark)) {
		s.note("read %q as thousands, since %q has the decimal mark %q; --decimal settles it", either, onlyPoint+onlyComma, mark)
	}
	if mark == '.' && !slices.ContainsFunc(weights, func(w string) bool { return strings.Contains(w, ",") }) {
		return 0 // a comma further down must not pass without a note
	}
	return mark
}

// isNumber reports whether a cell is a number under either decimal mark.
func isNumber(cell string) bool {
	if isCount(cell) {
		return true
	}
	point, comma := textio.Readings([]byte(cell))
	return point || comma
}

func isCount(cell string) bool {
	_, ok := textio.ParseCount([]byte(cell))
	return ok
}

// isValue reports whether a cell is a number or stands for none.
func isValue(cell string) bool { return textio.IsMissing([]byte(cell)) || isNumber(cell) }

func (r Row) isNumbers() bool { return all(r.Cells, isNumber) }

func all[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

func count[T any](items []T, test func(T) bool) int {
	n := 0
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}
