package dates

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/textio"
)

// The orders of a date such as 3/4/2020.
const (
	DayFirst   = "dmy"
	MonthFirst = "mdy"
)

// An Entry is the date of one name.
type Entry struct {
	Name string
	Span
}

type row struct {
	cells []string
	line  int
}

// cell is empty beyond the end of a row.
func (r row) cell(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

// Read reads a table with the names first. The column of dates, by title or position
// from 1, and their order are detected where they are empty.
func Read(text *textio.Reader, column, order string) ([]Entry, error) {
	rows, err := readRows(text)
	if err != nil {
		return nil, err
	}
	at, err := chooseColumn(rows, column)
	if err != nil {
		return nil, err
	}
	// A title has no digit at its start, and a mistyped date has.
	if title := rows[0].cell(at); !isDate(title) && (title == "" || title[0]-'0' > 9) {
		rows = rows[1:]
	}
	if order == "" {
		if order, err = detectOrder(rows, at); err != nil {
			return nil, err
		}
	}
	entries, seen := make([]Entry, 0, len(rows)), map[string]row{}
	for _, r := range rows {
		date, other := parse(r.cell(at))
		if order == MonthFirst {
			date, other = other, date
		}
		switch first, repeated := seen[r.cells[0]]; {
		case repeated && first.cell(at) != r.cell(at):
			err = fmt.Errorf("%.60q has another date on line %d", r.cells[0], first.line)
		case repeated || isMissing(r.cell(at)):
		case !date.ok && other.ok:
			err = fmt.Errorf("%.40q is no date in the order %s", r.cell(at), order)
		case !date.ok:
			err = fmt.Errorf("%.40q is no date; write 2020-03-15, 2020-03 or 2020, or leave the cell empty", r.cell(at))
		default:
			entries = append(entries, Entry{r.cells[0], date.Span})
		}
		if seen[r.cells[0]] = r; err != nil {
			return nil, textio.At(r.line, err)
		}
	}
	return entries, nil
}

func readRows(text *textio.Reader) (rows []row, err error) {
	_, titles := textio.CutTitles(text.Peek())
	if err := text.Skip(titles); err != nil {
		return nil, err
	}
	var splitter *textio.Splitter
	for {
		line, err := text.NextLine()
		switch {
		case errors.Is(err, io.EOF) && len(rows) == 0:
			return nil, errors.New("the file is empty")
		case errors.Is(err, io.EOF):
			return rows, nil
		case err != nil:
			return nil, err
		case len(bytes.Trim(line, " \t,;")) == 0 || bytes.HasPrefix(line, []byte("# ")) || bytes.HasPrefix(line, []byte("##")):
			continue
		case splitter == nil:
			delimiters := []byte{'\t', ';', ',', '|', textio.Blanks}
			splitter = textio.NewSplitter(delimiters[max(0, slices.IndexFunc(delimiters, func(d byte) bool { return bytes.IndexByte(line, d) >= 0 }))])
		}
		r := row{line: text.Line}
		// A quoted cell may go on in the next line.
		for _, _, err = splitter.Split(line); errors.Is(err, textio.ErrOpenQuote) && text.Line < r.line+100; _, _, err = splitter.Split(line) {
			line = append(bytes.Clone(line), '\n')
			more, readErr := text.NextLine()
			if readErr != nil {
				break
			}
			line = append(line, more...)
		}
		if err != nil {
			return nil, textio.At(r.line, err)
		}
		for _, cell := range splitter.Cells {
			r.cells = append(r.cells, string(cell))
		}
		if len(rows) > 0 && len(textio.TrimEmpty(splitter.Cells)) > max(2, len(rows[0].cells)) {
			return nil, textio.At(r.line, fmt.Errorf("the row has %d cells, and the first has %d; quote a date that holds the delimiter", len(r.cells), len(rows[0].cells)))
		}
		rows = append(rows, r)
		splitter.Reset()
	}
}

func isDate(text string) bool {
	dayFirst, monthFirst := parse(text)
	return dayFirst.ok || monthFirst.ok
}

// chooseColumn takes the one column that holds dates. Among several, it takes the one
// that is called a date.
func chooseColumn(rows []row, choice string) (int, error) {
	titles := rows[0].cells
	if choice != "" {
		if at := slices.IndexFunc(titles, func(title string) bool { return strings.EqualFold(title, choice) }); at > 0 {
			return at, nil
		}
		if position, err := strconv.Atoi(choice); err == nil && position > 1 && position <= len(titles) {
			return position - 1, nil
		}
		return 0, fmt.Errorf("there is no column %q after the names; the first row is %.200q", choice, strings.Join(titles, ", "))
	}
	if len(titles) == 2 {
		return 1, nil
	}
	var dated, called []int
	for at := 1; at < len(titles); at++ {
		balance := 0
		for _, r := range rows[min(1, len(rows)-1):] {
			if isDate(r.cell(at)) {
				balance++
			} else if !isMissing(r.cell(at)) {
				balance--
			}
		}
		title := strings.ToLower(titles[at])
		if balance > 0 {
			dated = append(dated, at)
		}
		if balance > 0 && (strings.Contains(title, "date") && !strings.Contains(title, "update") || strings.Contains(title, "datum")) {
			called = append(called, at)
		}
	}
	switch {
	case len(called) == 1:
		return called[0], nil
	case len(dated) == 1 && !slices.ContainsFunc(titles, func(title string) bool { return strings.Contains(strings.ToLower(title), "month") }):
		return dated[0], nil
	case len(dated) == 0:
		return 0, errors.New("no column after the names holds dates")
	case len(dated) == 1:
		return 0, advice.New(advice.Columns, "the dates seem to be spread over several columns; join them").Or("if the year is enough", advice.Set("date-column", titles[dated[0]]))
	}
	return 0, advice.New(advice.Columns, "the columns %.40q and %.40q may both hold dates", titles[dated[0]], titles[dated[1]]).Or("to choose one", advice.Flag("date-column"))
}

// detectOrder looks for a date that only one order can read.
func detectOrder(rows []row, at int) (string, error) {
	var onlyDayFirst, onlyMonthFirst, either *row
	for i, r := range slices.Backward(rows) {
		switch dayFirst, monthFirst := parse(r.cell(at)); {
		case dayFirst == monthFirst:
		case !monthFirst.ok:
			onlyDayFirst = &rows[i]
		case !dayFirst.ok:
			onlyMonthFirst = &rows[i]
		default:
			either = &rows[i]
		}
	}
	switch {
	case onlyDayFirst != nil && onlyMonthFirst != nil:
		return "", textio.At(onlyMonthFirst.line, fmt.Errorf("%q has the month first, and %q on line %d has the day first", onlyMonthFirst.cell(at), onlyDayFirst.cell(at), onlyDayFirst.line))
	case onlyMonthFirst != nil:
		return MonthFirst, nil
	case onlyDayFirst == nil && either != nil:
		return "", textio.At(either.line, advice.New(advice.Values, "%q and all dates like it can be read in two ways", either.cell(at)).
			Or("if the day comes first", advice.Set("date-order", DayFirst)).Or("if the month does", advice.Set("date-order", MonthFirst)))
	}
	return DayFirst, nil
}
