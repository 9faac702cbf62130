// Package metadata reads a table about the vertices of a graph, such as their dates or
// places, and matches its rows with the vertices by name.
package metadata

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

// A Row is the cells of a row, without blanks around them.
type Row struct {
	Cells []string
	Line  int // where it starts, from 1
}

// Cell is empty beyond the end of a row.
func (r Row) Cell(column int) string {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return ""
}

// Read returns the rows of a table, any header included. There is at least one.
func Read(text *textio.Reader) (rows []Row, err error) {
	_, titles := textio.CutTitles(text.Peek())
	if err := text.Skip(titles); err != nil {
		return nil, err
	}
	var splitter *textio.Splitter
	var budget limit.Budget
	mayLackCorner := false
	for {
		line, err := text.NextLine()
		switch {
		case errors.Is(err, io.EOF) && len(rows) == 0:
			return nil, errors.New("the file is empty")
		case errors.Is(err, io.EOF):
			return rows, checkWidths(rows, mayLackCorner)
		case err != nil:
			return nil, err
		case len(bytes.Trim(line, " \t,;")) == 0 || bytes.HasPrefix(line, []byte("# ")) || bytes.HasPrefix(line, []byte("##")):
			continue
		case splitter == nil:
			splitter = textio.NewSplitter(delimiterOf(line))
			mayLackCorner = splitter.Delimiter == '\t' || line[0] == '"'
		}
		r, err := splitRow(text, splitter, line)
		if err != nil {
			return nil, textio.At(r.Line, err)
		}
		const bytesPerCell = 16
		if err := budget.Spend(int64(len(line) + bytesPerCell*len(r.Cells))); err != nil {
			return nil, err
		}
		rows = append(rows, r)
	}
}

// delimiterOf looks at the first line, outside its quotes.
func delimiterOf(line []byte) byte {
	var bare []byte
	for i, part := range bytes.Split(line, []byte(`"`)) {
		if i%2 == 0 {
			bare = append(bare, part...)
		}
	}
	for _, delimiter := range []byte("\t;,|") {
		if bytes.IndexByte(bare, delimiter) >= 0 {
			return delimiter
		}
	}
	return textio.Blanks
}

// splitRow splits the row that starts with a line. A quoted cell may go on in the next.
func splitRow(text *textio.Reader, splitter *textio.Splitter, line []byte) (Row, error) {
	const mostLines = 100
	r := Row{Line: text.Line}
	splitter.Reset()
	_, _, err := splitter.Split(line)
	for errors.Is(err, textio.ErrOpenQuote) && text.Line < r.Line+mostLines {
		line = append(bytes.Clone(line), '\n')
		more, readErr := text.NextLine()
		if readErr != nil {
			break
		}
		line = append(line, more...)
		_, _, err = splitter.Split(line)
	}
	for _, cell := range splitter.Cells {
		r.Cells = append(r.Cells, string(cell))
	}
	return r, err
}

// checkWidths refuses a row that is wider than the first. If all are one cell wider, the
// header may lack a title above the names, as R's write.table has it, and gets an empty one.
func checkWidths(rows []Row, mayLackCorner bool) error {
	width := len(rows[0].Cells)
	if mayLackCorner && !slices.ContainsFunc(rows[1:], func(r Row) bool { return len(r.Cells) != width+1 }) &&
		slices.ContainsFunc(rows[1:], func(r Row) bool { return r.Cells[width] != "" }) {
		rows[0].Cells = slices.Insert(rows[0].Cells, 0, "")
		return nil
	}
	for _, r := range rows {
		beyond := r.Cells[min(max(2, width), len(r.Cells)):]
		if slices.ContainsFunc(beyond, func(cell string) bool { return cell != "" }) {
			return textio.At(r.Line, fmt.Errorf("the row has %d cells, and the first has %d; quote a date or a name that holds the delimiter", len(r.Cells), width))
		}
	}
	return nil
}
