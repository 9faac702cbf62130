package xlsx

import (
	"bytes"
	"io"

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

// TSV returns the sheet as tab-separated text, from the cell A1 to the last row and
// column that have a value. Cells are quoted as in RFC 4180. With decimalComma, numbers
// are written to match the text cells in which the user says a comma is the mark.
func (s *Sheet) TSV(decimalComma bool) io.Reader {
	return &tsvReader{Sheet: *s, decimalComma: decimalComma, row: 1, column: 1}
}

// A tsvReader uses up the cells of its Sheet.
type tsvReader struct {
	Sheet
	decimalComma bool
	row, column  int // of the next cell to write
	ready        bytes.Buffer
}

func (t *tsvReader) Read(p []byte) (int, error) {
	for t.ready.Len() < len(p) && (len(t.cells) > 0 || t.column > 1) {
		if len(t.cells) > 0 && int(t.cells[0].row) == t.row && int(t.cells[0].column) == t.column {
			t.writeCell(t.cells[0])
			t.cells = t.cells[1:]
		}
		if t.column++; t.column <= t.width {
			t.ready.WriteByte('\t')
		} else {
			t.ready.WriteByte('\n')
			t.row, t.column = t.row+1, 1
		}
	}
	return t.ready.Read(p)
}

func (t *tsvReader) writeCell(c cell) {
	switch text := bytes.TrimSpace(t.text[c.text.start:c.text.end]); { // stray blanks cannot be seen in a sheet
	case c.isNumber && t.decimalComma:
		t.ready.Write(bytes.ReplaceAll(text, []byte("."), []byte(",")))
	case needsQuotes(text):
		t.ready.Write(escape.AppendQuoted(t.ready.AvailableBuffer(), string(text), '"'))
	default:
		t.ready.Write(text)
	}
}

// needsQuotes also keeps a name from passing for a comment.
func needsQuotes(text []byte) bool {
	return len(text) > 0 && (bytes.ContainsAny(text, "\t\r\n\"") || bytes.ContainsAny(text[:1], "#%/"))
}
