// Package tile asks a graph with computed weights for them, a tile at a time. It
// solves nothing, so solvers and the checker of certificates may both use it.
package tile

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync"
	"unsafe"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/par"
	"github.com/arbor/arbor/internal/system/room"
)

// Side is the usual number of sources and of targets in a tile. Its weights in both
// directions then fit the second-level cache.
const Side = 128

// A Tile is an arbor.Tile, which explains the fields.
type Tile[W core.Weight] struct {
	Sources, Targets []int32
	Weights          []W
	Absent           []bool
	Back             []W
	BackAbsent       []bool
	Limited          bool
	Limit            W
}

// A Graph is an arbor.Computed, which explains the fields.
type Graph[W core.Weight] struct {
	N        int
	Fill     func(*Tile[W]) error
	BothWays bool
	Twins    []int32
}

// Vertices returns the numbers from 0 to n-1.
func Vertices(n int) []int32 {
	all := make([]int32, n)
	for v := range all {
		all[v] = int32(v)
	}
	return all
}

// Blocks cuts a list of vertices into pieces of the given length, and a rest.
func Blocks(vertices []int32, side int) [][]int32 {
	return slices.Collect(slices.Chunk(vertices, side))
}

// A Buffer is the memory for one thread's tiles. The caller may set its limit.
type Buffer[W core.Weight] struct {
	Tile[W]
	back, opposite Tile[W] // memory for Back, and for a tile that is turned to make it
}

func (t *Tile[W]) resize(sources, targets []int32) {
	cells := len(sources) * len(targets)
	t.Sources, t.Targets, t.Back, t.BackAbsent = sources, targets, nil, nil
	t.Weights, t.Absent = mem.Resize(t.Weights, cells), mem.Zeroed(t.Absent, cells)
}

// OneWay fills the buffer with the arcs from the sources to the targets.
func (g *Graph[W]) OneWay(b *Buffer[W], sources, targets []int32) error {
	b.resize(sources, targets)
	return g.Fill(&b.Tile)
}

// Both is OneWay, and fills in the arcs back as well.
func (g *Graph[W]) Both(b *Buffer[W], sources, targets []int32) error {
	b.resize(sources, targets)
	b.back.resize(sources, targets)
	mirrored := slices.Equal(sources, targets) // then the tile has its own arcs back
	if g.BothWays && !mirrored {
		b.Back, b.BackAbsent = b.back.Weights, b.back.Absent
		return g.Fill(&b.Tile)
	}
	if err := g.Fill(&b.Tile); err != nil {
		return err
	}
	opposite := &b.Tile
	if !mirrored {
		opposite = &b.opposite
		opposite.resize(targets, sources)
		opposite.Limited, opposite.Limit = b.Limited, b.Limit
		if err := g.Fill(opposite); err != nil {
			return err
		}
	}
	b.Back, b.BackAbsent = b.back.Weights, b.back.Absent
	transpose(b.Back, opposite.Weights, len(targets))
	if slices.Contains(opposite.Absent, true) {
		transpose(b.BackAbsent, opposite.Absent, len(targets))
	}
	return nil
}

// transpose turns the given number of rows into as many columns.
func transpose[T any](to, from []T, rows int) {
	columns := len(from) / rows
	for i := range rows {
		for j, cell := range from[i*columns:][:columns] {
			to[j*rows+i] = cell
		}
	}
}

// Arc computes a single weight. A self-loop does not exist.
func (g *Graph[W]) Arc(from, to int32) (weight W, exists bool, err error) {
	if from == to {
		return 0, false, nil
	}
	var t Tile[W]
	t.resize([]int32{from}, []int32{to})
	err = g.Fill(&t)
	return t.Weights[0], !t.Absent[0], err
}

// Each calls work for the tasks from 0 to tasks-1 in parallel, with a buffer that is
// the thread's own. It returns the error of the first task that has one.
func Each[W core.Weight](ctx context.Context, buffers []Buffer[W], tasks int, work func(b *Buffer[W], task int) error) error {
	err := par.Try(len(buffers), tasks, func(thread, task int) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		return work(&buffers[thread], task)
	})
	return cmp.Or(ctx.Err(), err)
}

// Fits returns an error that wraps core.ErrTooLarge unless there is room for a
// matrix with so many bytes a cell.
func (g *Graph[W]) Fits(bytesPerCell int) error {
	cells := int64(g.N) * int64(g.N)
	if cells > math.MaxInt32 {
		return fmt.Errorf("%w: %d vertices, and a stored matrix can have 46340", core.ErrTooLarge, g.N)
	}
	if need := cells * int64(bytesPerCell); !room.Fits(need) {
		return fmt.Errorf("%w: a matrix of %d vertices needs %d MiB, which is more than is available", core.ErrTooLarge, g.N, need>>20)
	}
	return nil
}

// Store returns all cells by rows, as an arbor.Matrix has them.
func (g *Graph[W]) Store(ctx context.Context, threads int) (cells []W, absent []bool, err error) {
	if err := g.Fits(int(unsafe.Sizeof(W(0))) + 1); err != nil {
		return nil, nil, err
	}
	cells = make([]W, g.N*g.N)
	absentCells := sync.OnceValue(func() []bool { absent = make([]bool, len(cells)); return absent })
	err = g.eachTile(ctx, threads, func(b *Tile[W]) error {
		targets := b.Targets
		for i, u := range b.Sources {
			at := int(u)*g.N + int(targets[0])
			copy(cells[at:], b.Weights[i*len(targets):][:len(targets)])
			if row := b.Absent[i*len(targets):][:len(targets)]; slices.Contains(row, true) {
				copy(absentCells()[at:], row)
			}
		}
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	for v := range g.N {
		cells[v*g.N+v] = 0
	}
	return cells, absent, nil
}

// FirstFlaw goes through all cells, and returns the first error of Fill or a
// *core.ArcError for the first bad weight that it meets.
func (g *Graph[W]) FirstFlaw(ctx context.Context, threads int, maximize bool) error {
	return g.eachTile(ctx, threads, func(t *Tile[W]) error {
		for at, w := range t.Weights {
			if !core.IsFloat[W]() || core.Finite(float64(w)) || t.Absent[at] {
				continue
			}
			u, v := t.Sources[at/len(t.Targets)], t.Targets[at%len(t.Targets)]
			if reason := core.Flaw(u, v, float64(w), g.N, maximize); reason != "" && u != v {
				return &core.ArcError{Arc: int(u)*g.N + int(v), Reason: reason}
			}
		}
		return nil
	})
}

// eachTile computes the whole matrix in parallel, and shows it to use a tile at a time.
func (g *Graph[W]) eachTile(ctx context.Context, threads int, use func(*Tile[W]) error) error {
	blocks := Blocks(Vertices(g.N), Side)
	return Each(ctx, make([]Buffer[W], par.Threads(threads)), len(blocks)*len(blocks), func(b *Buffer[W], task int) error {
		if err := g.OneWay(b, blocks[task/len(blocks)], blocks[task%len(blocks)]); err != nil {
			return err
		}
		return use(&b.Tile)
	})
}
