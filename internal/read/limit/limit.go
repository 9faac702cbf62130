// Package limit bounds what a file can make a reader do, and grows the reader's
// arrays no faster than data arrives to justify it.
package limit

import (
	"errors"
	"fmt"
	"strings"
	"unsafe"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/system/room"
)

// Err is wrapped by every error of this package.
var Err = errors.New("limit exceeded")

// The most that the solvers take, whatever the limits say.
const (
	mostVertices = 1<<30 - 1
	mostArcs     = 1<<31 - 1
)

// mostNesting keeps the parsers that recurse well within the stack.
const mostNesting = 50_000

// Limits is graphio.Limits with the defaults filled in.
type Limits struct {
	Vertices, Arcs, LineBytes, Nesting int
	DecompressedBytes                  int64
}

func check(n, most int64, what, flag string) error {
	if n > most {
		return fmt.Errorf("%w: %w", Err, advice.New(advice.Limit, "more than %d %s", most, what).Or("to raise the limit", advice.Flag(strings.TrimPrefix(flag, "--"))))
	}
	return nil
}

func checkCount(n, most, ever int64, what, flag string) error {
	if n > ever {
		return fmt.Errorf("%w: %d %s, and no value of %s allows more than %d", Err, n, what, flag, ever)
	}
	return check(n, most, what, flag)
}

// CheckVertices refuses too many vertices.
func (l Limits) CheckVertices(n int64) error {
	return checkCount(n, int64(l.Vertices), mostVertices, "vertices", "--max-vertices")
}

// CheckArcs refuses too many arcs.
func (l Limits) CheckArcs(m int64) error {
	return checkCount(m, int64(l.Arcs), mostArcs, "arcs", "--max-arcs")
}

// CheckMatrix refuses an n×n matrix that has too many vertices or cells.
func (l Limits) CheckMatrix(n int64) error {
	if err := l.CheckVertices(n); err != nil {
		return err
	}
	return checkCount(n*n, int64(l.Arcs), mostArcs, "matrix cells", "--max-arcs")
}

// CheckLine refuses too long a line.
func (l Limits) CheckLine(bytes int) error {
	return check(int64(bytes), int64(l.LineBytes), "bytes in a line", "--max-line-bytes")
}

// CheckNesting refuses too deep a nesting.
func (l Limits) CheckNesting(depth int) error {
	return checkCount(int64(depth), int64(l.Nesting), mostNesting, "levels of nesting", "--max-nesting")
}

// CheckDecompressed refuses too much decompressed data.
func (l Limits) CheckDecompressed(bytes int64) error {
	return check(bytes, l.DecompressedBytes, "bytes after decompression", "--max-decompressed-bytes")
}

// affordable returns n, or as many elements as one array may have if that is
// less. An array may take half the memory: solving needs the rest.
func affordable[T any](n int64) int64 {
	const tiny = 512 << 10 // fits the heap that any process starts with
	size := int64(unsafe.Sizeof(*new(T)))
	if n <= tiny/size {
		return n
	}
	// A small array needs no further check. Under a tight ulimit -v, it leaves room for
	// its earlier copies, for other arrays with their margins, and for solving.
	const margins, share = 24 << 20, 4
	small := min(32<<20, max(tiny, (room.Heap()-margins)/share))
	if n <= small/size {
		return n
	}
	for n = min(n, int64(room.Limit()/2)/size); n > small/size && !room.CanMap(n*size); {
		n = max(n/2, small/size)
	}
	return n
}

// Afford refuses an array of n elements that is too large for the memory.
func Afford[T any](n int64) error {
	if affordable[T](n) == n {
		return nil
	}
	if heap := room.Heap(); uint64(heap) < room.Limit() {
		return fmt.Errorf("%w: the input is too large for the %d MiB of memory that ulimit -v leaves beside the runtime", Err, heap>>20)
	}
	return fmt.Errorf("%w: the input is too large for the %d MiB of memory available", Err, room.Limit()>>20)
}

// Make returns a zeroed slice of n elements if it fits the memory.
func Make[T any](n int) ([]T, error) {
	if err := Afford[T](int64(n)); err != nil {
		return nil, err
	}
	return make([]T, n), nil
}

// A Forecast says how long an array may get. Zero stands for unknown.
type Forecast struct {
	Expected int64 // judging by the bytes at hand
	Declared int64 // by the file, which is not trusted
}

// Grow returns s with room for the given number of further elements. Spare room
// costs nothing until it is written, so it grows in few, large steps.
func Grow[T any](s []T, more int, f Forecast) ([]T, error) {
	if more <= cap(s)-len(s) {
		return s, nil
	}
	const step, trust = 4, 16
	need := int64(len(s)) + int64(more)
	if err := Afford[T](need); err != nil {
		return nil, err
	}
	want := step * need
	switch {
	case need <= f.Declared && f.Declared <= max(trust*need, f.Expected):
		want = f.Declared
	case need <= f.Expected && f.Declared == 0:
		want = f.Expected
	}
	grown := make([]T, int(max(need, affordable[T](want))))
	return grown[:copy(grown, s)], nil
}

// Append is append with the growth of [Grow].
func Append[T any](s []T, f Forecast, elements ...T) ([]T, error) {
	s, err := Grow(s, len(elements), f)
	if err != nil {
		return nil, err
	}
	return append(s, elements...), nil
}
