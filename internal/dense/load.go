package dense

import (
	"bytes"
	"sync/atomic"
	"unsafe"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/kernel"
	"github.com/arbor/arbor/internal/mem"
	"github.com/arbor/arbor/internal/par"
)

// tile is how many sources are transposed together: the cache lines that hold
// their weights into one target also hold those into the next few.
const tile = 64

func (t *table[K, C, W]) solve(run *core.Run, g *core.Graph[K], weights []C, record *core.Record[K], grain int) error {
	if g.Scale*g.Scale != 1 {
		return ErrRange
	}
	n := g.N
	t.resize(n)
	t.copied = mem.Resize(t.copied, n*t.stride)
	t.cells, t.fromStep, t.toStep, t.bias = t.copied, n, 1, core.NewOrder[K](false).Bias
	if g.Matrix.ByTarget {
		t.fromStep, t.toStep = 1, n
	}
	if !t.loadAll(run, g, weights, record, grain) {
		return ErrRange
	}
	run.End(core.Initialization)
	return t.contract(run, record)
}

func (t *table[K, C, W]) solveRows(run *core.Run, n int, rows []K, record *core.Record[K]) error {
	t.resize(n)
	t.cells = unsafe.Slice((*C)(unsafe.Pointer(unsafe.SliceData(rows))), len(rows))
	t.fromStep, t.toStep, t.bias = 1, t.stride, 0
	t.chooseCheapest(record, 0, n)
	return t.contract(run, record)
}

func (t *table[K, C, W]) loadAll(run *core.Run, g *core.Graph[K], weights []C, record *core.Record[K], grain int) bool {
	n := g.N
	if n*n <= grain {
		return t.load(g, weights, record, 0, n)
	}
	var failed atomic.Bool
	strips := min(n, max(n/(4*tile), run.Threads))
	par.Do(run.Threads, strips, func(_, strip int) {
		if lo, hi := par.Part(n, strips, strip); run.Context.Err() != nil || !t.load(g, weights, record, lo, hi) {
			failed.Store(true)
		}
	})
	return !failed.Load()
}

// load fills the rows of the targets from lo to hi-1, and lets them choose. It
// reports false for a weight out of range.
func (t *table[K, C, W]) load(g *core.Graph[K], weights []C, record *core.Record[K], lo, hi int) bool {
	n, absent, none := g.N, g.Matrix.Absent, kernel.None[C]()
	maximize, step := g.Scale != 1, tile
	if g.Matrix.ByTarget {
		step = n
	}
	for first := 0; first < n; first += step {
		for v := lo; v < hi; v++ {
			row := t.row(int32(v))[:min(n, first+step)]
			for u := first; u < len(row); u++ {
				u += copyCells(row[u:], weights[t.index(u, v):], t.fromStep, maximize)
				if u < len(row) && u != v && (absent == nil || !absent[t.index(u, v)]) {
					return false
				}
			}
		}
	}
	if absent != nil {
		t.blankAbsent(absent, lo, hi)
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
	return true
}

// copyCells copies every step-th weight, turned so that the best is the least.
// It returns how many it copied before one was out of range.
func copyCells[C kernel.Cell](row, weights []C, step int, maximize bool) int {
	isFloat, none := C(1)/2 != 0, kernel.None[C]()
	bound, sign, shift := none, C(1), C(0)
	if huge, half := core.Huge, int64(1)<<62; unsafe.Sizeof(none) == 8 {
		if bound = C(half); isFloat {
			bound = C(huge)
		}
	}
	if maximize {
		if sign = -1; !isFloat {
			shift = -1 // as core.Order does
		}
	}
	at := 0
	for i := range row {
		cell := weights[at] * sign
		if !isFloat {
			cell += shift
		}
		if fits := cell > -bound && (cell < bound || isFloat && cell == none); !fits {
			return i
		}
		row[i], at = cell, at+step
	}
	return len(row)
}

// blankAbsent blanks the absent cells among the targets from lo to hi-1.
func (t *table[K, C, W]) blankAbsent(absent []bool, lo, hi int) {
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
				t.cells[v*t.stride+u] = kernel.None[C]()
			}
		}
	}
}
