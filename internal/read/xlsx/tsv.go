package xlsx

import (
	"bytes"
	"io"
	"strconv"
	"strings"

	"github.com/arbor/arbor/internal/write/escape"
)

// length returns about how long the sheet is as text. That can be far more than its
// file, because of gaps and shared strings.
func (s *Sheet) length() (total int64) {
	for _, c := range s.cells {
		total += int64(c.text.end - c.text.start)
	}
	if len(s.cells) > 0 {
		total += int64(s.cells[len(s.cells)-1].row) * int64(s.width)
	}
	return total
}

// TSV returns the sheet as tab-separated text, from its first row and column to the last
// that have a value. Cells are quoted as in RFC 4180. Where isWeight, unless nil, says so
// of a row and a column from 0, a number is spelled without a decimal mark.
func (s *Sheet) TSV(isWeight func(row, column int) bool) io.Reader {
	return &tsvReader{Sheet: *s, isWeight: isWeight, row: 1, column: 1}
}

// A tsvReader uses up the cells of its Sheet.
type tsvReader struct {
	Sheet
	isWeight    func(row, column int) bool
	row, column int // of the next cell to write
	ready       bytes.Buffer
}

func (t *tsvReader) Read(p []byte) (int, error) {
	for t.ready.Len() < len(p) && (len(t.cells) > 0 || t.column > 1) {
		if len(t.cells) > 0 && int(t.cells[0].row) == t.row && int(t.cells[0].column) == t.column {
			t.writeCell(t.cells[0])
			t.cells = t.cells[1:]
		}
		if t.column++; t.column <= t.width && t.row > t.margin {
			t.ready.WriteByte('\t')
		} else {
			t.ready.WriteByte('\n')
			t.row, t.column = t.row+1, 1
		}
	}
	return t.ready.Read(p)
}

func (t *tsvReader) writeCell(c cell) {
	switch text := bytes.TrimSpace(t.textOf(c)); { // stray blanks cannot be seen in a sheet
	case c.isNumber && t.isWeight != nil && t.isWeight(t.row-1, t.column-1):
		t.ready.WriteString(withoutMark(string(text)))
	case needsQuotes(text):
		t.ready.Write(escape.AppendQuoted(t.ready.AvailableBuffer(), string(text), '"'))
	default:
		t.ready.Write(text)
	}
}

// withoutMark turns 1.125 into 1125e-3.
func withoutMark(number string) string {
	mantissa, power, _ := strings.Cut(number, "e")
	whole, fraction, found := strings.Cut(mantissa, ".")
	if !found {
		return number
	}
	exponent, _ := strconv.Atoi(power)
	return whole + fraction + "e" + strconv.Itoa(exponent-len(fraction))
}

// needsQuotes also keeps a name from passing for a comment.
func needsQuotes(text []byte) bool {
	return len(text) > 0 && (bytes.ContainsAny(text, "\t\r\n\"") || bytes.ContainsAny(text[:1], "#%/"))
}
