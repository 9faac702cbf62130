package linkage

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/computed/tile"
	"github.com/arbor/arbor/internal/system/par"
	"github.com/arbor/arbor/internal/walk"
)

// tilesPerRound is how many tiles the threads look through while the forest stands still.
const tilesPerRound = 128

// offerDense offers each pair of a matrix or a computed graph once, a tile at a time.
func (f *forest[W]) offerDense(ctx context.Context, g arbor.Input[W], s Settings[W]) error {
	tiles := walk.Tiles(g)
	distinct, err := withoutTwins(tiles)
	if err != nil {
		return err
	}
	// In the order of a sorted file, every row could improve on the one before it.
	blocks := tile.Blocks(distinct, tile.Side)
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(blocks), func(i, j int) { blocks[i], blocks[j] = blocks[j], blocks[i] })

	buffers := make([]tile.Buffer[W], par.Threads(s.Threads))
	wanted := make([][]arbor.Arc[W], tilesPerRound)
	for i, sources := range blocks {
		for round := range slices.Chunk(blocks[i:], tilesPerRound) {
			err := tile.Each(ctx, buffers, len(round), func(b *tile.Buffer[W], task int) (err error) {
				wanted[task], err = f.search(wanted[task][:0], tiles, b, sources, round[task], s.Maximize)
				return err
			})
			if err != nil {
				return err
			}
			for _, arcs := range wanted[:len(round)] {
				for _, a := range arcs {
					if f.wants(a) { // the forest may have settled since
						f.add(a)
					}
				}
			}
		}
		if left := 1 - float64(i+1)/float64(len(blocks)); s.Progress != nil {
			s.Progress(1 - left*left)
		}
	}
	return f.offerTwins(tiles, s.Maximize)
}

// search computes a tile, and appends the arcs in it that the forest wants.
func (f *forest[W]) search(wanted []arbor.Arc[W], g *tile.Graph[W], b *tile.Buffer[W], sources, targets []int32, maximize bool) ([]arbor.Arc[W], error) {
	targetReach := f.highestReach(targets)
	highest := max(f.highestReach(sources), targetReach)
	b.Limit = highest + 1
	b.Limited = !maximize && b.Limit > highest // not so after overflow or rounding
	if err := g.Both(b, sources, targets); err != nil {
		return nil, err
	}
	if maximize {
		for at := range b.Weights {
			b.Weights[at], b.Back[at] = key(b.Weights[at], true), key(b.Back[at], true)
		}
	}
	width := len(targets)
	for i, u := range sources {
		row, bar := i*width, max(f.reach[u], targetReach)
		out, back := b.Weights[row:][:width], b.Back[row:][:width]
		for j := nextWithin(out, back, bar, 0); j < width; j = nextWithin(out, back, bar, j+1) {
			v := targets[j]
			both := [2]arbor.Arc[W]{{From: u, To: v, Weight: out[j]}, {From: v, To: u, Weight: back[j]}}
			absent := [2]bool{b.Absent[row+j], b.BackAbsent[row+j]}
			for k, a := range both {
				if absent[k] || u == v {
					continue
				}
				if weight := float64(a.Weight); math.IsNaN(weight) || math.IsInf(weight, 0) {
					if err := flawOfKey(a, g.N, maximize); err != nil {
						return nil, err
					}
				}
				if f.wants(a) && (k == 0 || absent[0] || back[j] < out[j]) {
					wanted = append(wanted, a)
				}
			}
		}
	}
	return wanted, nil
}

// nextWithin returns the first column from j on in which either weight is at most the bar
// or is NaN, or else the number of columns. Nearly all pairs end here.
func nextWithin[W arbor.Weight](out, back []W, bar W, j int) int {
	back = back[:len(out)]
	for j < len(out) && out[j] > bar && back[j] > bar {
		j++
	}
	return j
}

func (f *forest[W]) highestReach(vertices []int32) W {
	highest := f.reach[vertices[0]]
	for _, v := range vertices {
		highest = max(highest, f.reach[v])
	}
	return highest
}

// flawOfKey is flaw for a cell whose weight has been turned into a key.
func flawOfKey[W arbor.Weight](a arbor.Arc[W], vertices int, maximize bool) error {
	a.Weight = key(a.Weight, maximize)
	return flaw(int(a.From)*vertices+int(a.To), a, vertices, maximize)
}

// withoutTwins returns the vertices that have no twin before them.
func withoutTwins[W arbor.Weight](g *tile.Graph[W]) ([]int32, error) {
	for v, first := range g.Twins {
		if first < 0 || int(first) > v || g.Twins[first] != first {
			return nil, fmt.Errorf("%w: Twins[%d] is %d, which is not the first of its kind", arbor.ErrInvalidGraph, v, first)
		}
	}
	return slices.DeleteFunc(tile.Vertices(g.N), func(v int32) bool { return g.Twins != nil && g.Twins[v] != v }), nil
}

// offerTwins links the vertices that were left out. Each has the arcs of its first twin, of
// which the best is enough, and an arc to that twin.
func (f *forest[W]) offerTwins(g *tile.Graph[W], maximize bool) error {
	if g.Twins == nil {
		return nil
	}
	f.settle()
	best := make([]arbor.Arc[W], g.N) // by vertex, from that vertex; a self-loop stands for none
	for _, a := range slices.Backward(f.links) {
		best[a.From], best[a.To] = a, arbor.Arc[W]{From: a.To, To: a.From, Weight: a.Weight}
	}
	for v, first := range g.Twins {
		twin := int32(v)
		if twin == first {
			continue
		}
		if a := best[first]; a.From != a.To {
			f.add(arbor.Arc[W]{From: twin, To: a.To, Weight: a.Weight})
		}
		weight, exists, err := g.Arc(first, twin)
		if err != nil {
			return err
		}
		if !exists {
			continue
		}
		a := arbor.Arc[W]{From: first, To: twin, Weight: key(weight, maximize)}
		if err := flawOfKey(a, g.N, maximize); err != nil {
			return err
		}
		if f.wants(a) {
			f.add(a)
		}
	}
	return nil
}
