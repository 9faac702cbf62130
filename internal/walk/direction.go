package walk

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/computed/tile"
	"github.com/arbor/arbor/internal/solve/core"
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
	if knownSymmetric {
		return true, nil
	}
	switch g := g.(type) {
	case arbor.Graph[W]:
		return symmetricList(g), nil
	case arbor.Matrix[W]:
		if firstRowDiffers(g) {
			return false, nil
		}
	}
	return symmetricTiles(ctx, Tiles(g))
}

// symmetricList compares the arcs with their reverses as two sums of hashes, which takes no
// memory and few nanoseconds an arc. Lists that differ have equal sums about once in 2⁶⁴ times.
func symmetricList[W arbor.Weight](g arbor.Graph[W]) bool {
	mix := func(x uint64) uint64 {
		high, low := bits.Mul64(x^0xa0761d6478bd642f, x^0xe7037ed1a0b428db)
		return high ^ low
	}
	var balance uint64
	for _, a := range g.Arcs {
		if a.Weight-a.Weight != 0 { // infinite, and so no arc
			continue
		}
		weight := uint64(a.Weight)
		if core.IsFloat[W]() {
			weight = math.Float64bits(float64(a.Weight) + 0) // adding makes -0 and 0 the same
		}
		from, to, salt := uint64(a.From), uint64(a.To), mix(weight)
		balance += mix((from<<32|to)^salt) - mix((to<<32|from)^salt)
	}
	return balance == 0
}

// firstRowDiffers settles most matrices that are not symmetric without allocating a tile.
func firstRowDiffers[W arbor.Weight](m arbor.Matrix[W]) bool {
	for v := 1; v < m.Vertices; v++ {
		out, exists := m.Arc(v)
		back, existsBack := m.Arc(v * m.Vertices)
		if exists && existsBack && out.Weight != back.Weight {
			return true
		}
	}
	return false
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

// EitherWay returns a function that adds the probability of an arc's reverse to its own.
func EitherWay[W arbor.Weight](g arbor.Input[W], probability func(arc int) float64) func(arc int) float64 {
	reverse := reverses(g)
	_, arcs := g.Size()
	return func(arc int) float64 {
		switch {
		case arc < 0 || arc >= arcs:
			return 0
		case reverse(arc) < 0 || reverse(arc) == arc:
			return probability(arc)
		}
		return min(1, probability(arc)+probability(reverse(arc)))
	}
}

// reverses returns a function from the index of an arc to that of its reverse, or to -1. In
// a matrix that is the opposite cell, even if it is empty. Parallel arcs pair up in the
// order of their weights, so that the two halves of an undirected edge find each other.
func reverses[W arbor.Weight](g arbor.Input[W]) func(arc int) int {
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
