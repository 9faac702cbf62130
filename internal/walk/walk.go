// Package walk goes through the arcs of any input in order. It takes those of a computed
// graph from whole tiles, which is far quicker than asking for each.
package walk

import (
	"context"
	"iter"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/computed/tile"
	"github.com/arbor/arbor/internal/system/par"
)

// Arcs yields the arcs with their indices. If weights cannot be computed, it ends early
// and sets *failure.
func Arcs[W arbor.Weight](g arbor.Input[W], failure *error) iter.Seq2[int, arbor.Arc[W]] {
	if computed, ok := g.(arbor.Computed[W]); ok {
		return func(yield func(int, arbor.Arc[W]) bool) {
			if err := inStrips(computed, yield); err != nil {
				*failure = err
			}
		}
	}
	return func(yield func(int, arbor.Arc[W]) bool) {
		_, count := g.Size()
		for index := range count {
			if a, ok := g.Arc(index); ok && !yield(index, a) {
				return
			}
		}
	}
}

// Tiles returns a matrix or a computed graph in the form that is asked for tiles.
func Tiles[W arbor.Weight](g arbor.Input[W]) *tile.Graph[W] {
	if c, ok := g.(arbor.Computed[W]); ok {
		fill := func(t *tile.Tile[W]) error { return c.Fill((*arbor.Tile[W])(t)) }
		return &tile.Graph[W]{N: c.Vertices, Fill: fill, BothWays: c.BothWays, Twins: c.Twins}
	}
	m := g.(arbor.Matrix[W])
	return &tile.Graph[W]{N: m.Vertices, Fill: func(t *tile.Tile[W]) error {
		for i, u := range t.Sources {
			for j, v := range t.Targets {
				at, cell := i*len(t.Targets)+j, int(u)*m.Vertices+int(v)
				t.Weights[at], t.Absent[at] = m.Weights[cell], m.Absent != nil && m.Absent[cell]
			}
		}
		return nil
	}}
}

// inStrips computes a few rows at a time, on all cores.
func inStrips[W arbor.Weight](c arbor.Computed[W], yield func(int, arbor.Arc[W]) bool) error {
	const rows, columns = 16, 1024
	g := Tiles(c)
	all := tile.Vertices(g.N)
	blocks := tile.Blocks(all, columns)
	strip, threads := make([]tile.Buffer[W], len(blocks)), make([]tile.Buffer[W], par.Threads(0))
	for _, sources := range tile.Blocks(all, rows) {
		err := tile.Each(context.Background(), threads, len(blocks), func(_ *tile.Buffer[W], block int) error {
			return g.OneWay(&strip[block], sources, blocks[block])
		})
		if err != nil {
			return err
		}
		for i, u := range sources {
			for block, targets := range blocks {
				for j, v := range targets {
					at, t := i*len(targets)+j, &strip[block]
					if u != v && !t.Absent[at] && !yield(int(u)*g.N+int(v), arbor.Arc[W]{From: u, To: v, Weight: t.Weights[at]}) {
						return nil
					}
				}
			}
		}
	}
	return nil
}
