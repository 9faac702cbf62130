package graphio

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/arbor/arbor/internal/read/metadata"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/unpack"
	"github.com/arbor/arbor/internal/read/xlsx"
)

// Metadata is a table about the vertices of a graph. Each row has a cell for each column.
type Metadata struct {
	// Columns has the titles. A column without one goes by its position from 1.
	Columns []string
	// NameColumn is the index of the column that names the vertices.
	NameColumn int
	// Rows has the row of each vertex, or nil for a vertex without one.
	Rows [][]string
	// Unmatched has the rows that name no vertex, in the order of the file.
	Unmatched [][]string
	// Notes states how names were matched, where that is not plain.
	Notes []string
}

// ReadMetadata reads a table or a workbook, and matches its rows with the vertices by name,
// as [Options.Dates] does. Of opts it heeds NameColumn, Encoding and Limits. It is no error
// if few rows match, or none. Of several rows for one vertex the first is kept, and a note
// says so if they differ.
func (d *Data) ReadMetadata(ctx context.Context, path string, opts Options) (*Metadata, error) {
	r, err := newReader(ctx, opts, d)
	if err != nil {
		return nil, err
	}
	rows, err := r.readRows(path)
	if err != nil {
		return nil, inFile(path, err)
	}
	names := d.allNames()
	table, err := metadata.Match(rows, names, opts.NameColumn, path)
	if err != nil {
		return nil, inFile(path, err)
	}
	if err := r.limits.CheckArcs(int64(table.Width) * int64(len(rows))); err != nil { // short rows are filled up
		return nil, inFile(path, err)
	}
	m := &Metadata{NameColumn: table.NameColumn, Rows: make([][]string, len(names))}
	for column := range table.Width {
		m.Columns = append(m.Columns, table.Title(column))
	}
	for _, note := range table.Notes {
		m.Notes = append(m.Notes, note.Error())
	}
	noted := false
	for i, row := range table.Rows {
		cells := append(row.Cells, make([]string, table.Width-len(row.Cells))...) //nolint:gocritic // the row is not used again
		switch v := table.Vertex[i]; {
		case v < 0:
			m.Unmatched = append(m.Unmatched, cells)
		case m.Rows[v] == nil:
			m.Rows[v] = cells
		case !noted && !slices.Equal(m.Rows[v], cells):
			m.Notes = append(m.Notes, fmt.Sprintf("%s has different rows for one vertex, as for %.60q on line %d; the first was kept", path, names[v], row.Line))
			noted = true
		}
	}
	return m, nil
}

// readRows reads a table about the vertices, which may be packed or a workbook.
func (r *reader) readRows(path string) ([]metadata.Row, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // only read
	own := &reader{limits: r.limits}
	if own.source, err = unpack.Open(r.ctx, file, path, unpack.Config{Limits: r.limits, IsGraph: isGraphName}); err != nil {
		return nil, err
	}
	content, encoding := io.Reader(own.source), r.opts.Encoding
	if magic, _ := own.source.Peek(4); string(magic) == "PK\x03\x04" {
		archive, err := own.openZip()
		if err != nil {
			return nil, err
		}
		sheet, _, err := xlsx.Read(r.ctx, archive, "", r.limits)
		if err != nil {
			return nil, err
		}
		content, encoding = sheet.TSV(nil), "utf-8"
	}
	text, err := textio.NewReader(content, encoding, r.limits)
	if err != nil {
		return nil, err
	}
	rows, err := metadata.Read(text)
	if err != nil {
		return nil, err
	}
	return rows, own.source.Finish()
}
