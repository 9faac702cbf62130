package npy

import (
	"errors"
	"io"
)

// A Matrix is a square array that stays in its file. Several threads may read it.
type Matrix[T Element] struct {
	file   io.ReaderAt
	header Header
	start  int64
}

// OpenMatrix takes a file whose square array, as the header describes it, starts at the
// given offset.
func OpenMatrix[T Element](file *io.SectionReader, h Header, start int64) (*Matrix[T], error) {
	switch rest := file.Size() - start - int64(h.Shape[0])*int64(h.Shape[0])*int64(h.ItemSize); {
	case rest < 0:
		return nil, errTruncated
	case rest > 0:
		return nil, errors.New("the .npy file goes on after its array")
	}
	return &Matrix[T]{file, h, start}, nil
}

// Read fills cells, row by row, with the elements in the given rows and columns. Both
// lists increase.
func (m *Matrix[T]) Read(cells []T, rows, columns []int32) error {
	// A line is what lies together in the file.
	lines, along, lineStep, step := rows, columns, len(columns), 1
	if m.header.Fortran {
		lines, along, lineStep, step = columns, rows, 1, len(columns)
	}
	size, first := m.header.ItemSize, int(along[0])
	values := make([]T, int(along[len(along)-1])-first+1)
	raw := make([]byte, len(values)*size)
	for i, line := range lines {
		if n, err := m.file.ReadAt(raw, m.start+(int64(line)*int64(m.header.Shape[0])+int64(first))*int64(size)); n < len(raw) {
			return errors.Join(errTruncated, err)
		}
		if err := decode(values, raw, m.header); err != nil {
			return err
		}
		for j, at := range along {
			cells[i*lineStep+j*step] = values[int(at)-first]
		}
	}
	return nil
}
