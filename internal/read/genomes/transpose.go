package genomes

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/write/escape"
)

// A turned table yields a line for each column of the file.
type turned struct {
	rows  [][]byte // what is left of each row, with a line feed after each cell
	ready bytes.Buffer
}

// Transpose reads the rows below the header, and returns the table turned round, as
// tab-separated text. A column that the layout ignores becomes an empty line, so that
// lines have the numbers of the file's columns.
func Transpose(text *textio.Reader, layout *Layout) (io.Reader, error) {
	t, splitter := new(turned), textio.NewSplitter(layout.Delimiter)
	var budget limit.Budget
	cells := make([][]byte, len(layout.Titles))
	for column, title := range layout.Titles {
		cells[column] = []byte(title)
	}
	for {
		if err := limit.AppendOn(&budget, &t.rows, joinCells(cells, layout.Roles)); err != nil {
			return nil, err
		}
		if err := budget.Spend(int64(len(t.rows[len(t.rows)-1]))); err != nil {
			return nil, err
		}
		for cells = nil; len(textio.TrimEmpty(cells)) == 0; cells = splitter.Cells {
			if err := text.NextRow(splitter); errors.Is(err, io.EOF) {
				return t, nil
			} else if err != nil {
				return nil, err
			}
		}
		if width := len(layout.Roles); len(cells) < width || len(textio.TrimEmpty(cells)) > width {
			return nil, textio.At(text.Line, fmt.Errorf("the row of %.60q has %d cells, and the first row has %d", cells[0], len(cells), width))
		}
	}
}

func joinCells(cells [][]byte, roles []Role) (row []byte) {
	for column, role := range roles {
		switch cell := cells[column]; {
		case role == Ignored:
		case bytes.ContainsAny(cell, "\t\r\n\""):
			row = escape.AppendQuoted(row, string(bytes.Join(bytes.Fields(cell), []byte(" "))), '"')
		default:
			row = append(row, cell...)
		}
		row = append(row, '\n')
	}
	return row
}

func (t *turned) Read(p []byte) (int, error) {
	for t.ready.Len() < len(p) && len(t.rows[0]) > 0 {
		for i, row := range t.rows {
			if i > 0 {
				t.ready.WriteByte('\t')
			}
			end := bytes.IndexByte(row, '\n')
			t.ready.Write(row[:end])
			t.rows[i] = row[end+1:]
		}
		t.ready.WriteByte('\n')
	}
	return t.ready.Read(p)
}
