package graphio

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/grid"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/noarc"
	"github.com/arbor/arbor/internal/read/table"
	"github.com/arbor/arbor/internal/read/textio"
)

// newCells makes room for values no faster than the file can supply them.
func (r *reader) newCells(declared int) *grid.Cells {
	return &grid.Cells{Forecast: limit.Forecast{Declared: int64(declared), Expected: r.size()}}
}

// setCells makes the graph from the cells of an n×n matrix.
func (r *reader) setCells(cells *grid.Cells, n int, symmetric bool) {
	d := r.data
	if cells.Float {
		d.Float64 = arbor.Matrix[float64]{Vertices: n, Weights: cells.Floats(), Absent: cells.Absent}
	} else {
		d.Int64 = arbor.Matrix[int64]{Vertices: n, Weights: cells.Bits, Absent: cells.Absent}
	}
	if cells.Float && cells.LongInteger > 0 {
		r.note(roundedNote, cells.LongInteger)
	}
	if d.Weighted, d.Undirected = true, symmetric; symmetric {
		d.fileIndex = func(cell int) int { return min(cell, transposed(cell, n)) }
	}
}

func transposed(cell, n int) int { return cell%n*n + cell/n }

// readValues reads a matrix whose values are spread over lines in any way.
func (r *reader) readValues(n int, order grid.Order, comments string) (*grid.Cells, error) {
	cells, words := r.newCells(order.Len(n)), textio.NewWords(r.text, comments)
	for row := range n {
		lo, hi := order.Span(row, n)
		for column := lo; column < hi; column++ {
			word, err := words.Next()
			if errors.Is(err, io.EOF) || string(word) == "EOF" {
				return nil, r.fail("the matrix ends after %d of its %d values", len(cells.Bits), order.Len(n))
			}
			if err != nil {
				return nil, err
			}
			weight, err := r.noArc.Parse(word)
			if err != nil && (row != column || errors.Is(err, textio.ErrNotNumber)) {
				return nil, textio.At(r.text.Line, noarc.Explain(word, err))
			}
			if row == column {
				weight = textio.Number{}
			}
			if err := cells.Add(weight, r.text.Line); err != nil {
				return nil, err
			}
		}
	}
	if words.Pending() {
		return nil, r.fail("there are more than the %d values of the matrix", order.Len(n))
	}
	return cells, cells.Unfold(order, n)
}

// A squareReader reads a table that is a matrix.
type squareReader struct {
	*reader
	*table.Square
	cells    *grid.Cells
	names    []string
	vertices map[string]int // by the label of their column, or else of their row
	rows     []int          // the vertex of each row so far
	taken    []bool         // the vertices in rows
}

func (r *reader) readSquare(square *table.Square, delimiter byte) error {
	n := square.Size
	if err := r.limits.CheckMatrix(int64(n)); err != nil {
		return err
	}
	if err := r.text.Skip(square.Start); err != nil {
		return err
	}
	s := &squareReader{reader: r, Square: square, cells: r.newCells(n * n), vertices: map[string]int{}, taken: make([]bool, n)}
	for _, label := range square.Labels {
		if err := s.addName(label); err != nil {
			return err
		}
	}
	if err := s.readRows(textio.NewSplitter(delimiter)); err != nil {
		return err
	}
	if len(s.rows) < n {
		return fmt.Errorf("the matrix has %d columns but %d rows; %s", n, len(s.rows), squareAdvice)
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

const squareAdvice = "if the table lists arcs, use --format csv, tsv or edgelist"

func (s *squareReader) addName(label string) error {
	if _, twice := s.vertices[label]; twice || label == "" {
		return s.fail("the label %.40q is empty or comes twice", label)
	}
	s.vertices[label], s.names = len(s.names), append(s.names, label)
	return nil
}

func (s *squareReader) readRows(splitter *textio.Splitter) error {
	for {
		if err := s.text.NextRow(splitter); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		row := splitter.Cells
		blank := len(textio.TrimEmpty(row)) == 0 && (len(row) < s.Size || s.RowLabels || len(s.rows) == s.Size)
		if blank || splitter.Mark == textio.Doubtful && (!s.RowLabels || len(row) <= s.Size) {
			continue
		}
		if err := s.addRow(row); err != nil {
			return textio.At(s.text.Line, err)
		}
	}
}

func (s *squareReader) addRow(row [][]byte) error {
	vertex := len(s.rows)
	if vertex == s.Size {
		return fmt.Errorf("the matrix has %d columns but more rows; %s", s.Size, squareAdvice)
	}
	if s.RowLabels {
		var err error
		if vertex, err = s.vertexOf(string(row[0])); err != nil {
			return err
		}
		row = row[1:]
	}
	if len(row) < s.Size || len(textio.TrimEmpty(row)) > s.Size {
		return fmt.Errorf("the row has %d values, and the matrix %d columns; write NA where there is no arc", len(row), s.Size)
	}
	s.rows, s.taken[vertex] = append(s.rows, vertex), true
	for column, cell := range row[:s.Size] {
		if err := s.addCell(cell, column == vertex); err != nil {
			return fmt.Errorf("column %d of the matrix: %w", column+1, err)
		}
	}
	return nil
}

func (s *squareReader) addCell(cell []byte, diagonal bool) error {
	switch {
	case diagonal:
		return s.cells.Add(textio.Number{}, 0)
	case textio.IsMissing(cell):
		return s.cells.AddAbsent()
	}
	weight, err := s.noArc.Admit(textio.ParseLocal(cell, s.Decimal))
	if err != nil && !s.opts.Unweighted {
		return noarc.Explain(cell, err)
	}
	return s.cells.Add(weight, s.text.Line)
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
			return 0, fmt.Errorf("no column has the label %.40q, and rows and columns must be the same vertices; %s", label, squareAdvice)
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
	m, err := w.dense()
	if err != nil {
		return err
	}
	for v := range w.vertices() {
		w.char('\t')
		w.name(v, appendTSVCell)
	}
	w.line("")
	for u := range w.vertices() {
		w.name(u, appendTSVCell)
		for v := range m.Vertices {
			w.char('\t')
			switch a, ok := m.Arc(u*m.Vertices + v); {
			case ok:
				w.weight(a.Weight)
			case u == v:
				w.char('0')
			default:
				w.text("NA")
			}
		}
		w.line("")
	}
	return nil
}
