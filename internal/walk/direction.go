package walk

import (
	"cmp"
	"context"
	"errors"
	"hash/maphash"
	"math"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/computed/tile"
	"github.com/arbor/arbor/internal/system/par"
)

// This file relates arcs to their reverses.

// Arbitrary reports whether the direction of a solution's arcs means nothing: the weights
// are symmetric, and the problem names no root and no arc. A caller that knows the weights
// to be symmetric says so, and saves a pass over them.
func Arbitrary[W arbor.Weight](ctx context.Context, g arbor.Input[W], p arbor.Problem, knownSymmetric bool) (bool, error) {
	if len(p.Roots)+len(p.Require)+len(p.Forbid) > 0 {
		return false, nil
	}
	if list, ok := g.(arbor.Graph[W]); ok {
		return symmetricList(list), nil
	}
	if knownSymmetric {
		return true, nil
	}
	return symmetricTiles(ctx, Tiles(g))
}

// symmetricList compares the arcs with their reverses as two sums of hashes, which takes no
// memory. Lists that differ have equal sums once in 2⁶⁴ times.
func symmetricList[W arbor.Weight](g arbor.Graph[W]) bool {
	seed := maphash.MakeSeed()
	var balance uint64
	for _, a := range g.Arcs {
		if !math.IsInf(float64(a.Weight), 0) {
			balance += maphash.Comparable(seed, a) - maphash.Comparable(seed, arbor.Arc[W]{From: a.To, To: a.From, Weight: a.Weight})
		}
	}
	return balance == 0
}

func symmetricTiles[W arbor.Weight](ctx context.Context, g *tile.Graph[W]) (bool, error) {
	errDiffers := errors.New("an arc differs from its reverse")
	blocks, buffers := tile.Blocks(tile.Vertices(g.N), tile.Side), make([]tile.Buffer[W], par.Threads(0))
	for i, sources := range blocks {
		err := tile.Each(ctx, buffers, len(blocks)-i, func(b *tile.Buffer[W], task int) error {
			if err := g.Both(b, sources, blocks[i+task]); err != nil {
				return err
			}
			for at, out := range b.Weights {
				none, noneBack := b.Absent[at] || math.IsInf(float64(out), 0), b.BackAbsent[at] || math.IsInf(float64(b.Back[at]), 0)
				differs := none != noneBack || !none && out != b.Back[at]
				if differs && sources[at/len(b.Targets)] != b.Targets[at%len(b.Targets)] {
					return errDiffers
				}
			}
			return nil
		})
		if errors.Is(err, errDiffers) {
			return false, nil
		} else if err != nil {
			return false, err
		}
	}
	return true, nil
}

// Reverses returns a function from the index of an arc to that of its reverse, or to -1. In
// a matrix that is the opposite cell, even if it is empty. Parallel arcs pair up in the
// order of their weights, so that the two halves of an undirected edge find each other.
func Reverses[W arbor.Weight](g arbor.Input[W]) func(arc int) int {
	list, ok := g.(arbor.Graph[W])
	if !ok {
		n, _ := g.Size()
		return func(arc int) int { return arc%n*n + arc/n }
	}
	// Sorted by their ends, the arcs of a pair stand together: first those that lead up.
	ends := func(i int32) (pair int64, down int) {
		a := list.Arcs[i]
		return int64(min(a.From, a.To))<<32 | int64(max(a.From, a.To)), cmp.Compare(a.From, a.To)
	}
	order := tile.Vertices(len(list.Arcs))
	slices.SortFunc(order, func(i, j int32) int {
		pairI, downI := ends(i)
		pairJ, downJ := ends(j)
		return cmp.Or(cmp.Compare(pairI, pairJ), downI-downJ, cmp.Compare(list.Arcs[i].Weight, list.Arcs[j].Weight), cmp.Compare(i, j))
	})
	reverse := slices.Repeat([]int32{-1}, len(order))
	var unpaired []int32 // of the pair in hand
	last := int64(-1)
	for _, i := range order {
		pair, down := ends(i)
		if pair != last {
			unpaired, last = nil, pair
		}
		if down < 0 {
			unpaired = append(unpaired, i)
		} else if len(unpaired) > 0 {
			reverse[i], reverse[unpaired[0]] = unpaired[0], i
			unpaired = unpaired[1:]
		}
	}
	return func(arc int) int { return int(reverse[arc]) }
}
