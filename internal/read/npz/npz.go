// Package npz reads the sparse matrices that scipy.sparse.save_npz writes: a zip file
// of NumPy arrays. Each stored entry is an arc from its row to its column, even a zero.
package npz

import (
	"archive/zip"
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/noarc"
	"github.com/arbor/arbor/internal/read/npy"
	"github.com/arbor/arbor/internal/read/textio"
	"github.com/arbor/arbor/internal/read/unpack"
)

// A Matrix is what there is to know besides the arcs.
type Matrix struct {
	Vertices int
	// Summed counts the entries that were added to an earlier one for the same cell.
	Summed int
	// Origins has each arc's position among the entries. It is nil if none was summed.
	Origins []int32
}

type reader struct {
	ctx     context.Context
	archive *zip.Reader
	list    *arclist.List
	budget  limit.Budget
	side    int64      // of the matrix
	element npy.Header // of the weights
}

// Read fills an empty list with the entries of a matrix.
func Read(ctx context.Context, archive *zip.Reader, list *arclist.List) (Matrix, error) {
	r := &reader{ctx: ctx, archive: archive, list: list}
	placeArcs, err := r.readFormat()
	if err != nil {
		return Matrix{}, err
	}
	for _, step := range []func() error{r.readShape, r.readWeights, placeArcs, r.checkNaN} {
		if err := step(); err != nil {
			return Matrix{}, err
		}
	}
	entries := len(list.Arcs)
	origins, err := r.sumRepeats()
	return Matrix{Vertices: int(r.side), Summed: entries - len(list.Arcs), Origins: origins}, err
}

func (r *reader) find(array string) *zip.File {
	at := slices.IndexFunc(r.archive.File, func(f *zip.File) bool { return f.Name == array+".npy" })
	if at < 0 {
		return nil
	}
	return r.archive.File[at]
}

// readFormat returns the function that gives the arcs their ends.
func (r *reader) readFormat() (placeArcs func() error, err error) {
	member, format := r.find("format"), ""
	if member == nil {
		return nil, errors.New("the .npz file holds no sparse matrix; save one with scipy.sparse.save_npz, or a dense one with numpy.save")
	}
	err = unpack.ReadMember(r.ctx, member, r.list.Limits, func(content *bufio.Reader) (err error) {
		format, err = npy.ReadWord(content)
		return err
	})
	switch {
	case err != nil:
		return nil, err
	case format == "csr" || format == "csc":
		return func() error { return r.placeCompressed(format == "csc") }, nil
	case format == "coo":
		return r.placeCoordinates, nil
	}
	// bsr and dia fill up their blocks and diagonals with zeros.
	return nil, fmt.Errorf("the sparse format %.20q cannot be read, since it does not tell a zero from no arc; convert it with tocsr(), and call eliminate_zeros() if zeros are no arcs", format)
}

// visit calls read with an array whose header has been read, and whose size is paid for.
func (r *reader) visit(array string, read func(*bufio.Reader, npy.Header, int64) error) error {
	member := r.find(array)
	if member == nil {
		return fmt.Errorf("the sparse matrix lacks the array %q", array)
	}
	err := unpack.ReadMember(r.ctx, member, r.list.Limits, func(content *bufio.Reader) error {
		h, err := npy.ReadHeader(content)
		if err != nil {
			return err
		}
		if array == "data" {
			err = r.list.Limits.CheckArcs(int64(h.Len()))
		}
		if err := cmp.Or(err, r.budget.Spend(8*int64(h.Len()))); err != nil {
			return err
		}
		return read(content, h, int64(min(member.UncompressedSize64, math.MaxInt64)))
	})
	if err != nil {
		return fmt.Errorf("the array %q: %w", array, err)
	}
	return nil
}

// integers reads an array that must have the given number of elements.
func (r *reader) integers(array string, length int64) (values []int64, err error) {
	err = r.visit(array, func(content *bufio.Reader, h npy.Header, size int64) error {
		if int64(h.Len()) != length {
			return fmt.Errorf("it has %d elements where %d are needed", h.Len(), length)
		}
		values, err = npy.Read[int64](content, h, size)
		return err
	})
	return values, err
}

func (r *reader) readShape() error {
	shape, err := r.integers("shape", 2)
	if err != nil {
		return err
	}
	if r.side = shape[0]; r.side != shape[1] || r.side < 0 {
		return fmt.Errorf("the matrix has the shape %v, and only a square matrix is a graph", shape)
	}
	return r.list.Limits.CheckVertices(r.side)
}

// readWeights makes the arcs, as yet without their ends.
func (r *reader) readWeights() error {
	return r.visit("data", func(content *bufio.Reader, h npy.Header, size int64) error {
		if r.element, r.list.Float = h, h.Kind == npy.Float; r.list.Float {
			weights, err := npy.Read[float64](content, h, size)
			return cmp.Or(err, r.makeArcs(len(weights), func(i int) int64 { return int64(math.Float64bits(weights[i])) }))
		}
		weights, err := npy.Read[int64](content, h, size)
		return cmp.Or(err, r.makeArcs(len(weights), func(i int) int64 { return weights[i] }))
	})
}

func (r *reader) makeArcs(count int, weight func(arc int) int64) error {
	arcs, err := limit.GrowOn[arclist.Arc](&r.budget, nil, count)
	if err != nil {
		return err
	}
	for i := range count {
		arcs = append(arcs, arclist.Arc{Weight: weight(i)})
	}
	r.list.Arcs = arcs
	return nil
}

// indices reads an array of rows or columns, with the given number for each arc.
func (r *reader) indices(array string, perArc int64) ([]int64, error) {
	values, err := r.integers(array, perArc*int64(len(r.list.Arcs)))
	if at := slices.IndexFunc(values, func(v int64) bool { return v < 0 || v >= r.side }); at >= 0 {
		return nil, fmt.Errorf("the array %q holds the index %d, but the matrix has %d rows", array, values[at], r.side)
	}
	return values, err
}

// placeCompressed reads csr, in which row i has the entries from indptr[i] up to
// indptr[i+1], and indices has their columns. In csc the two change places.
func (r *reader) placeCompressed(byColumn bool) error {
	others, err := r.indices("indices", 1)
	if err != nil {
		return err
	}
	starts, err := r.integers("indptr", r.side+1)
	if err != nil {
		return err
	}
	if starts[0] != 0 || starts[r.side] != int64(len(others)) || !slices.IsSorted(starts) {
		return errors.New(`the array "indptr" does not rise from 0 to the number of entries`)
	}
	for line := range r.side {
		for i := starts[line]; i < starts[line+1]; i++ {
			arc := &r.list.Arcs[i]
			if arc.From, arc.To = int32(line), int32(others[i]); byColumn {
				arc.From, arc.To = arc.To, arc.From
			}
		}
	}
	return nil
}

// placeCoordinates reads coo, whose rows and columns are two arrays, or the two rows of one.
func (r *reader) placeCoordinates() (err error) {
	var rows, columns []int64
	if r.find("coords") != nil {
		rows, err = r.indices("coords", 2)
		rows, columns = rows[:len(rows)/2], rows[len(rows)/2:]
	} else if rows, err = r.indices("row", 1); err == nil {
		columns, err = r.indices("col", 1)
	}
	for i := range columns {
		r.list.Arcs[i].From, r.list.Arcs[i].To = int32(rows[i]), int32(columns[i])
	}
	return err
}

// checkNaN lets NaN pass on the diagonal, which no tree uses.
func (r *reader) checkNaN() error {
	if !r.list.Float || r.list.NoArc.NaN {
		return nil
	}
	for i, arc := range r.list.Arcs {
		if !math.IsNaN(textio.Number{Bits: arc.Weight, Float: true}.Value()) {
			continue
		}
		if arc.From != arc.To {
			return noarc.NaN(fmt.Sprintf("the weight at [%d, %d]", arc.From, arc.To))
		}
		r.list.Arcs[i].Weight = 0
	}
	return nil
}
