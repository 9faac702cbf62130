package graphio

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/grid"
	"github.com/arbor/arbor/internal/read/noarc"
	"github.com/arbor/arbor/internal/read/table"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/write/escape"
)

// A matrixReader gathers the names and the values of a matrix in a table.
type matrixReader struct {
	*reader
	splitter *textio.Splitter
	decimal  byte
	cells    *grid.Cells
	names    []string
	vertices map[string]int // by name
}

func (r *reader) newMatrixReader(plan *table.Plan, cells int) *matrixReader {
	return &matrixReader{reader: r, splitter: textio.NewSplitter(plan.Delimiter), decimal: plan.Decimal, cells: r.newCells(cells), vertices: map[string]int{}}
}

func (m *matrixReader) addName(label string) error {
	if _, twice := m.vertices[label]; twice || label == "" {
		return m.fail("the label %.40q is empty or comes twice", label)
	}
	m.vertices[label], m.names = len(m.names), append(m.names, label)
	return nil
}

// addCell adds the arc from the vertex of a row to that of a column.
func (m *matrixReader) addCell(cell []byte, column, row int) error {
	switch {
	case column == row:
		return m.cells.Add(textio.Number{}, 0)
	case textio.IsMissing(cell):
		return m.cells.AddAbsent()
	}
	weight, err := textio.ParseLocal(cell, m.decimal)
	if err == nil {
		return m.cells.Add(weight, m.text.Line)
	}
	weight, err = m.noArc.Admit(weight, err)
	if err != nil && (!m.opts.Unweighted || errors.Is(err, textio.ErrNaN)) {
		return fmt.Errorf("column %d of the matrix: %w", column+1, noarc.Explain(cell, err))
	} else if err != nil {
		weight = textio.Number{Bits: 1} // a mark such as "x"
	}
	return m.cells.Add(weight, m.text.Line)
}

// A squareReader reads a table with a row and a column for each vertex.
type squareReader struct {
	*matrixReader
	*table.Square
	size  int
	rows  []int  // the vertex of each row so far
	taken []bool // the vertices in rows
}

func (r *reader) readSquare(plan *table.Plan) error {
	n := len(plan.Square.Columns)
	if err := r.limits.CheckMatrix(int64(n)); err != nil {
		return err
	}
	s := &squareReader{matrixReader: r.newMatrixReader(plan, n*n), Square: plan.Square, size: n, taken: make([]bool, n)}
	for _, label := range s.Labels {
		if err := s.addName(label); err != nil {
			return err
		}
	}
	if err := s.readRows(); err != nil {
		return err
	}
	if len(s.rows) < n && s.Labels != nil && s.hasRowLabels() {
		return s.misshapen("the matrix has %d columns but %d rows, and no row for %.40q", n, len(s.rows), s.Labels[slices.Index(s.taken, false)])
	} else if len(s.rows) < n {
		return s.misshapen("the matrix has %d columns but %d rows", n, len(s.rows))
	}
	if err := s.cells.Finish(); err != nil {
		return err
	}
	if !slices.IsSorted(s.rows) {
		grid.MoveRows(s.cells.Bits, s.rows)
		grid.MoveRows(s.cells.Absent, s.rows)
	}
	r.data.Names = s.names
	r.setCells(s.cells, n, false)
	return nil
}

func (s *squareReader) hasRowLabels() bool { return s.LabelColumn != arclist.None }

// misshapen returns the error for a table that is not square. With labels on both
// sides it is still no list of arcs, and reading it as one would be no remedy.
func (s *squareReader) misshapen(format string, args ...any) error {
	refusal := advice.New(advice.Layout, format, args...)
	if s.Labels != nil && s.hasRowLabels() || s.opts.Format == Matrix {
		return refusal
	}
	return refusal.Or("if each row is one arc, from its first cell to its second", advice.Set("format", table.ListFormat(s.splitter.Delimiter)))
}

func (s *squareReader) readRows() error {
	for {
		if err := s.text.NextRow(s.splitter); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		row := s.splitter.Cells
		blank := len(textio.TrimEmpty(row)) == 0 && (len(row) < s.size || s.hasRowLabels() || len(s.rows) == s.size)
		if blank || s.splitter.Mark == textio.Doubtful && (s.LabelColumn != 0 || len(row) <= s.size) {
			continue
		}
		if err := s.addRow(row); err != nil {
			return textio.At(s.text.Line, err)
		}
	}
}

func (s *squareReader) addRow(row [][]byte) error {
	vertex := len(s.rows)
	if vertex == s.size {
		return s.misshapen("the matrix has %d columns but more rows", s.size)
	}
	if len(row) <= max(s.LabelColumn, s.Columns[s.size-1]) || len(textio.TrimEmpty(row)) > s.Width {
		return fmt.Errorf("the row has %d values, and the matrix %d columns; write NA where there is no arc", max(0, len(row)-s.Width+s.size), s.size)
	}
	if s.hasRowLabels() {
		var err error
		if vertex, err = s.vertexOf(string(row[s.LabelColumn])); err != nil {
			return err
		}
	}
	s.rows, s.taken[vertex] = append(s.rows, vertex), true
	for target, column := range s.Columns {
		if err := s.addCell(row[column], target, vertex); err != nil {
			return err
		}
	}
	return nil
}

// vertexOf returns the vertex of the next row, which has the given label.
func (s *squareReader) vertexOf(label string) (int, error) {
	position := len(s.rows)
	if s.Labels == nil {
		return position, s.addName(label)
	}
	vertex, found := s.vertices[label]
	if !found {
		var name string
		if name, found = table.JoinLabels(label, s.Labels[position], position); !found {
			return 0, s.misshapen("no column has the label %.40q, and rows and columns must be the same vertices", label)
		}
		if other, used := s.vertices[name]; used && other != position {
			return 0, fmt.Errorf("the label %.40q comes twice", name)
		}
		vertex, s.names[position], s.vertices[name] = position, name, position
	}
	if s.taken[vertex] {
		return 0, fmt.Errorf("two rows have the label %.40q", label)
	}
	return vertex, nil
}

// writeMatrix writes a square table with labels, separated by tabs. A cell
// without an arc holds NA.
func (w *writer[W]) writeMatrix() error {
	if !w.isMatrix() {
		m, err := w.dense()
		if err != nil {
			return err
		}
		w.graph = m
	}
	for v := range w.vertices() {
		w.char('\t')
		w.name(v, escape.AppendTSV)
	}
	w.line("")
	// The arcs come in the order of their cells, so a computed graph is never stored.
	n, next := w.order(), 0
	for cell, a := range w.arcs() {
		for ; next <= cell; next++ {
			w.cell(next/n, next%n, a.Weight, next == cell)
		}
	}
	for ; next < n*n && w.err == nil; next++ {
		w.cell(next/n, next%n, 0, false)
	}
	return nil
}

// cell writes a cell of a matrix, and what goes before and after it in the row.
func (w *writer[W]) cell(u, v int, weight W, exists bool) {
	if v == 0 {
		w.name(u, escape.AppendTSV)
	}
	switch w.char('\t'); {
	case exists:
		w.weight(weight)
	case u == v:
		w.char('0')
	default:
		w.text("NA")
	}
	if v == w.order()-1 {
		w.line("")
	}
}
