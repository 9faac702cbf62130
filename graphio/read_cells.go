package graphio

import (
	"errors"
	"io"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/read/grid"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/noarc"
	"github.com/arbor/arbor/internal/read/textio"
)

// This file holds what the formats that hold a matrix have in common.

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
