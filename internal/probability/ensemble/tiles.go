package ensemble

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/computed/tile"
)

// tilesOf returns a dense input as a source of tiles, and nil for a list of arcs.
func tilesOf[W arbor.Weight](input arbor.Input[W]) *tile.Graph[W] {
	switch g := input.(type) {
	case arbor.Computed[W]:
		return &tile.Graph[W]{N: g.Vertices, BothWays: g.BothWays, Fill: func(t *tile.Tile[W]) error { return g.Fill((*arbor.Tile[W])(t)) }}
	case arbor.Matrix[W]:
		return &tile.Graph[W]{N: g.Vertices, Fill: func(t *tile.Tile[W]) error {
			for i, u := range t.Sources {
				for j, v := range t.Targets {
					at, cell := i*len(t.Targets)+j, int(u)*g.Vertices+int(v)
					t.Weights[at], t.Absent[at] = g.Weights[cell], g.Absent != nil && g.Absent[cell]
				}
			}
			return nil
		}}
	}
	return nil
}

// A block is vertices at consecutive positions.
type block struct {
	vertices    []int32 // in increasing order
	first, last int32   // by position
}

// scanTiles is scan for a dense input, on all threads.
func (r *reducer[W]) scanTiles(g *tile.Graph[W], limit float64) error {
	position, _ := r.family.Ranges(r.vertices)
	order := make([]int32, r.vertices)
	for v := range order {
		order[position[v]] = int32(v)
	}
	var blocks []block
	for _, vertices := range tile.Blocks(order, tile.Side) {
		blocks = append(blocks, block{vertices, vertices[0], vertices[len(vertices)-1]})
		slices.Sort(vertices)
	}
	found := make([][]way, len(blocks))
	var count atomic.Int64
	r.run.Begin(float64(len(blocks)) * float64(len(blocks)+1) / 2 * tile.Side * tile.Side)
	err := tile.Each(r.run.Context, make([]tile.Buffer[W], r.run.Threads), len(blocks), func(buffer *tile.Buffer[W], i int) (err error) {
		for j := i; j < len(blocks) && err == nil; j++ {
			before := len(found[i])
			if found[i], err = r.scanTile(found[i], g, buffer, &blocks[i], &blocks[j], limit); err == nil {
				err = r.check(int(count.Add(int64(len(found[i]) - before))))
			}
			if err == nil {
				err = r.run.Advance(tile.Side * tile.Side)
			}
		}
		return err
	})
	if err == nil {
		r.ways = slices.Concat(append(found, r.ways)...)
	}
	return err
}

// scanTile appends the ways between a block and itself or a later one.
//
// Sets are ranges, so one that holds u in the first block and v in the second also holds the
// vertices between. What u shares with v is thus the lesser of what u shares with the second
// block's first vertex, and v with the first block's last. That rules out most arcs at once.
func (r *reducer[W]) scanTile(ways []way, g *tile.Graph[W], t *tile.Buffer[W], a, b *block, limit float64) ([]way, error) {
	var sharedA, sharedB, mostA, mostB [tile.Side]float64
	leastShared, mostAround := math.Inf(1), math.Inf(-1)
	survey := func(of *block, other int32, shared, most *[tile.Side]float64) {
		for i, v := range of.vertices {
			shared[i], most[i] = math.Inf(-1), float64(r.around[v])+limit
			if a != b && (!r.single || !r.root[v]) {
				shared[i] = float64(r.around[r.family.holding(other, v)])
			}
			leastShared, mostAround = min(leastShared, shared[i]), max(mostAround, most[i])
		}
	}
	survey(a, b.first, &sharedA, &mostA)
	survey(b, a.last, &sharedB, &mostB)
	const fitsAnyWeight = 1 << 30
	useless := math.Floor(mostAround-leastShared) + 1
	if t.Limited = r.sign > 0 && math.Abs(useless) < fitsAnyWeight; t.Limited {
		t.Limit = W(useless)
	}
	if err := g.Both(t, a.vertices, b.vertices); err != nil {
		return nil, err
	}
	for i, u := range a.vertices {
		first := i * len(b.vertices)
		weights, back := t.Weights[first:][:len(b.vertices)], t.Back[first:][:len(b.vertices)]
		for j, v := range b.vertices {
			shared := sharedA[i]
			if sharedB[j] < shared {
				shared = sharedB[j]
			}
			if !(r.sign*float64(weights[j]) > mostB[j]-shared) && !t.Absent[first+j] {
				ways = r.offer(ways, int(u)*g.N+int(v), arbor.Arc[W]{From: u, To: v, Weight: weights[j]}, limit)
			}
			if !(r.sign*float64(back[j]) > mostA[i]-shared) && !t.BackAbsent[first+j] && a != b {
				ways = r.offer(ways, int(v)*g.N+int(u), arbor.Arc[W]{From: v, To: u, Weight: back[j]}, limit)
			}
		}
	}
	return ways, nil
}

// Widen returns a float32 input with float64 weights, whose certificates are precise enough.
func Widen[W arbor.Weight](input arbor.Input[W]) arbor.Input[float64] {
	n, arcs := input.Size()
	switch g := input.(type) {
	case arbor.Matrix[W]:
		return arbor.Matrix[float64]{Vertices: n, Weights: widen(make([]float64, arcs), g.Weights), Absent: g.Absent}
	case arbor.Computed[W]:
		wide := arbor.Computed[float64]{Vertices: n, Twins: g.Twins}
		if g.Fill != nil {
			wide.Fill = func(t *arbor.Tile[float64]) error {
				narrow := arbor.Tile[W]{Sources: t.Sources, Targets: t.Targets, Weights: make([]W, len(t.Weights)), Absent: t.Absent}
				err := g.Fill(&narrow)
				widen(t.Weights, narrow.Weights)
				return err
			}
		}
		return wide
	}
	wide := arbor.Graph[float64]{Vertices: n, Arcs: make([]arbor.Arc[float64], arcs)}
	for i := range wide.Arcs {
		a, _ := input.Arc(i)
		wide.Arcs[i] = arbor.Arc[float64]{From: a.From, To: a.To, Weight: float64(a.Weight)}
	}
	return wide
}

func widen[W arbor.Weight](wide []float64, weights []W) []float64 {
	for i, weight := range weights {
		wide[i] = float64(weight)
	}
	return wide
}
