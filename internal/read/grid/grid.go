// Package grid builds square matrices from the values in a file.
package grid

import (
	"unsafe"

	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/textio"
)

// Cells is a growing list of weights.
type Cells struct {
	Bits  []int64 // as in [textio.Number]
	Float bool
	// Absent is nil, or after Finish as long as Bits.
	Absent []bool
	// LongInteger is the first line with an integer that would round as a float.
	LongInteger int
	Forecast    limit.Forecast
}

// Add appends a weight from the given line.
func (c *Cells) Add(weight textio.Number, line int) (err error) {
	if weight.Float && !c.Float {
		for i, bits := range c.Bits {
			c.Bits[i] = textio.Number{Bits: bits}.As(true)
		}
		c.Float = true
	}
	if c.LongInteger == 0 && weight.Rounds() {
		c.LongInteger = line
	}
	if len(c.Bits) == cap(c.Bits) {
		if c.Bits, err = limit.Grow(c.Bits, 1, c.Forecast); err != nil {
			return err
		}
	}
	c.Bits = append(c.Bits, weight.As(c.Float))
	return nil
}

// AddAbsent appends a cell without an arc.
func (c *Cells) AddAbsent() error {
	if err := c.Add(textio.Number{}, 0); err != nil {
		return err
	}
	err := c.padAbsent()
	if err == nil {
		c.Absent[len(c.Bits)-1] = true
	}
	return err
}

func (c *Cells) padAbsent() error {
	absent, err := limit.Grow(c.Absent, len(c.Bits)-len(c.Absent), c.Forecast)
	if err == nil {
		c.Absent = absent[:len(c.Bits)]
	}
	return err
}

// Finish completes Absent.
func (c *Cells) Finish() error {
	if c.Absent == nil {
		return nil
	}
	return c.padAbsent()
}

// Floats returns the weights if they are floats.
func (c *Cells) Floats() []float64 {
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(c.Bits))), len(c.Bits))
}

// An Order says which cells of each row a file lists.
type Order uint8

// The orders. All but the first describe a symmetric matrix.
const (
	Full Order = iota
	Upper
	UpperDiagonal
	Lower
	LowerDiagonal
)

// Span returns the columns that are listed of a row of an n×n matrix.
func (o Order) Span(row, n int) (lo, hi int) {
	switch o {
	case Upper:
		return row + 1, n
	case UpperDiagonal:
		return row, n
	case Lower:
		return 0, row
	case LowerDiagonal:
		return 0, row + 1
	}
	return 0, n
}

// Len returns how many cells are listed of an n×n matrix.
func (o Order) Len(n int) int {
	switch o {
	case Upper, Lower:
		return n * (n - 1) / 2
	case UpperDiagonal, LowerDiagonal:
		return n*(n-1)/2 + n
	}
	return n * n
}

// Unfold finishes the cells listed in the given order, and turns them into the
// whole matrix.
func (c *Cells) Unfold(o Order, n int) (err error) {
	if err := c.Finish(); err != nil || o == Full {
		return err
	}
	if c.Bits, err = unfold(c.Bits, o, n); err == nil && c.Absent != nil {
		c.Absent, err = unfold(c.Absent, o, n)
	}
	return err
}

func unfold[T any](listed []T, o Order, n int) ([]T, error) {
	whole, err := limit.Make[T](n * n)
	if err != nil {
		return nil, err
	}
	for row := range n {
		lo, hi := o.Span(row, n)
		listed = listed[copy(whole[row*n+lo:row*n+hi], listed):]
	}
	if o == Upper || o == UpperDiagonal {
		EachPair(n, func(upper, lower int) { whole[lower] = whole[upper] })
	} else {
		EachPair(n, func(upper, lower int) { whole[upper] = whole[lower] })
	}
	return whole, nil
}

// EachPair visits the cells above the diagonal with their mirror images, tile by
// tile so that both stay in the cache.
func EachPair(n int, visit func(upper, lower int)) {
	const tile = 32
	for top := 0; top < n; top += tile {
		for left := top; left < n; left += tile {
			for row := top; row < min(top+tile, n); row++ {
				for column := max(left, row+1); column < min(left+tile, n); column++ {
					visit(row*n+column, column*n+row)
				}
			}
		}
	}
}

// Transpose transposes an n×n matrix in place, unless it is nil.
func Transpose[T any](cells []T, n int) {
	if cells != nil {
		EachPair(n, func(upper, lower int) { cells[upper], cells[lower] = cells[lower], cells[upper] })
	}
}

// MoveRows moves each row i of an n×n matrix to row to[i], unless the matrix is
// nil.
func MoveRows[T any](cells []T, to []int) {
	n, spare := len(to), make([]T, len(to))
	moved := make([]bool, n)
	for start := 0; start < n && cells != nil; start++ {
		for row := to[start]; row != start && !moved[row] && !moved[start]; row = to[row] {
			here, there := cells[start*n:][:n], cells[row*n:][:n]
			copy(spare, there)
			copy(there, here)
			copy(here, spare)
			moved[row] = true
		}
		moved[start] = true
	}
}
