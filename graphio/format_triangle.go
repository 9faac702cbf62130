package graphio

import (
	"errors"
	"fmt"
	"io"

	"github.com/arbor/arbor/internal/read/grid"
	"github.com/arbor/arbor/internal/read/table"
	"github.com/arbor/arbor/internal/read/textio"
)

// A triangleReader reads the matrices whose rows follow the order of the
// vertices, and may hold only one half: PHYLIP's, and ragged tables.
type triangleReader struct {
	*matrixReader
	*table.Triangle
}

func (r *reader) readTriangle(plan *table.Plan) error {
	size := plan.Triangle.Size
	if err := r.limits.CheckMatrix(int64(size)); err != nil {
		return textio.At(max(1, plan.Start), err)
	}
	t := triangleReader{r.newMatrixReader(plan, plan.Triangle.Order.Len(size)), plan.Triangle}
	n := 0
	for ; size == 0 || n < size; n++ {
		if err := t.readRow(n); errors.Is(err, io.EOF) && size == 0 {
			break
		} else if errors.Is(err, io.EOF) {
			return fmt.Errorf("the matrix has %d vertices, but ends before row %d is complete", size, n+1)
		} else if err != nil {
			return textio.At(r.text.Line, err)
		}
	}
	if _, err := t.nextLine(0); err == nil {
		return r.fail("the matrix has %d vertices but more rows", n)
	} else if !errors.Is(err, io.EOF) {
		return err
	}
	if err := t.cells.Unfold(t.Order, n); err != nil {
		return err
	}
	r.data.Names = t.names
	r.setCells(t.cells, n, t.Order != grid.Full)
	return nil
}

// nextLine returns the cells of the next line that is not blank. One that starts
// like a comment is one, unless it has the given number of cells.
func (t triangleReader) nextLine(width int) ([][]byte, error) {
	for {
		if err := t.text.NextRow(t.splitter); err != nil {
			return nil, err
		}
		cells := textio.TrimEmpty(t.splitter.Cells)
		if len(cells) > 0 && (t.splitter.Mark != textio.Doubtful || len(cells) == width) {
			return cells, nil
		}
	}
}

func (t triangleReader) readRow(vertex int) error {
	if !t.HasRow(vertex) {
		if t.Named {
			return t.addName(t.Omitted)
		}
		return nil
	}
	lo, hi := t.Span(vertex)
	cells, err := t.nextLine(1 + hi - lo)
	if err != nil {
		return err
	}
	if err := t.limits.CheckMatrix(int64(vertex) + 1); err != nil {
		return err
	}
	name, values := table.CutName(t.Triangle, vertex, cells)
	if t.Named {
		if err := t.addName(name); err != nil {
			return err
		}
	}
	empty := len(t.splitter.Cells) - len(cells)
	for column := lo; ; {
		if found := column - lo + len(values); found > hi-lo || !t.Wrapped && found+empty < hi-lo {
			return fmt.Errorf("row %d of the matrix has %d values and should have %d", vertex+1, found, hi-lo)
		}
		if !t.Wrapped {
			values = append(values, make([][]byte, hi-lo-len(values))...)
		}
		for _, cell := range values {
			if err := t.addCell(cell, column, vertex); err != nil {
				return err
			}
			column++
		}
		if column == hi {
			return nil
		}
		if values, err = t.nextLine(0); err != nil {
			return err
		}
	}
}
