package dense

import (
	"bytes"
	"math"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/kernel"
	"github.com/arbor/arbor/internal/system/mem"
)

func (t *table[K, C, W]) solve(run *core.Run, g *core.Graph[K], weights []C, record *core.Record[K]) error {
	if g.Scale*g.Scale != 1 {
		return ErrRange
	}
	n := g.N
	t.resize(run, n)
	t.copied = mem.Resize(t.copied, n*t.stride)
	t.cells, t.fromStep, t.toStep, t.bias = t.copied, n, 1, core.NewOrder[K](false).Bias
	if g.Matrix.ByTarget {
		t.fromStep, t.toStep = 1, n
	}
	record.Finest = t.loadAll(run, g, weights, record)
	if err := run.Context.Err(); err != nil {
		return err
	}
	if record.Finest == outOfRange {
		return ErrRange
	}
	run.End(core.Initialization)
	return t.contract(run, record)
}

func (t *table[K, C, W]) solveRows(run *core.Run, n int, rows []K, record *core.Record[K]) error {
	t.resize(run, n)
	t.cells, t.fromStep, t.toStep, t.bias = mem.View[C](rows), 1, t.stride, 0
	t.chooseCheapest(record, 0, n)
	return t.contract(run, record)
}

// outOfRange stands in for the finest magnitude if a weight is out of range.
const outOfRange = -1

// loadAll loads strips of targets, and returns [core.Record.Finest] or outOfRange.
// A strip is wide enough to use whole cache lines of the weights, and if possible
// small enough to stay in the cache until its vertices have chosen.
func (t *table[K, C, W]) loadAll(run *core.Run, g *core.Graph[K], weights []C, record *core.Record[K]) float64 {
	width := Stride(max(run.Grain()/64, 8*run.Grain()/t.n, 1))
	strips := (t.n + width - 1) / width
	if strips == 1 {
		return t.load(g, weights, record, 0, t.n) // spares small graphs the closure
	}
	finest := make([]float64, strips)
	run.Do(strips, func(_, strip int) {
		if run.Context.Err() == nil {
			finest[strip] = t.load(g, weights, record, strip*width, min(t.n, (strip+1)*width))
		}
	})
	return slices.Min(finest)
}

// load is loadAll for the targets from lo to hi-1: it fills their rows, turned so that
// the best weight is the least, and lets them choose.
func (t *table[K, C, W]) load(g *core.Graph[K], weights []C, record *core.Record[K], lo, hi int) (finest float64) {
	n, m, none := g.N, &g.Matrix, kernel.None[C]()
	strip := t.cells[lo*t.stride : hi*t.stride]
	if !m.ByTarget {
		kernel.Transpose(strip, t.stride, weights[lo:], n, n, hi-lo)
	}
	for v := lo; v < hi; v++ {
		row := t.row(int32(v))
		if m.ByTarget {
			copy(row, weights[v*n:][:n])
		}
		if row[v] = 0; v == 0 && m.RootFirst {
			clear(row)
		}
		clear(row[n:])
	}
	span := kernel.Turn(strip, g.Maximizes())
	if !inRange(span) && m.Absent != nil { // perhaps only in cells that do not count
		t.setAbsent(m.Absent, lo, hi, 0)
		span = kernel.Turn(strip, false)
	}
	if !inRange(span) {
		return outOfRange
	}
	if m.Absent != nil {
		t.setAbsent(m.Absent, lo, hi, none)
	}
	for v := lo; v < hi; v++ {
		row := t.row(int32(v))
		if row[v] = none; g.Root[v] {
			mem.Fill(row, none)
		}
		for u := n; u < len(row); u++ {
			row[u] = none
		}
	}
	t.chooseCheapest(record, lo, hi)
	return min(span.Finest, math.MaxFloat64)
}

func inRange(span kernel.Span) bool { return span.Largest < core.Huge }

// setAbsent sets the absent cells among the targets from lo to hi-1 to a value.
func (t *table[K, C, W]) setAbsent(absent []bool, lo, hi int, value C) {
	flags := mem.Bytes(absent)
	firstLine, lines, first, last := 0, t.n, lo, hi
	if t.toStep != 1 {
		firstLine, lines, first, last = lo, hi, 0, t.n
	}
	for line := firstLine; line < lines; line++ {
		flags := flags[line*t.n:][:last]
		skip := bytes.IndexByte(flags[first:], 1)
		for i := first + skip; skip >= 0 && i < last; i++ {
			if u, v := line, i; flags[i] != 0 {
				if t.toStep != 1 {
					u, v = v, u
				}
				t.cells[v*t.stride+u] = value
			}
		}
	}
}
