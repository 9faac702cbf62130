package samples_test

import (
	"os"
	"testing"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/graphio"
	"github.com/arbor/arbor/internal/computed/tile"
	"github.com/arbor/arbor/internal/system/par"
	"github.com/arbor/arbor/samples"
)

// BenchmarkFile times a solve beside one bare pass, in which the kernel compares each
// pair of distinct samples once, to the end, and nothing looks at the result.
func BenchmarkFile(b *testing.B) {
	path := os.Getenv("ARBOR_SAMPLES")
	if path == "" {
		b.Skip("set ARBOR_SAMPLES to a file of profiles or an alignment")
	}
	for _, distance := range []samples.Distance{samples.Hamming, samples.Directed} {
		data, err := graphio.ReadFile(b.Context(), path, graphio.Options{Distance: distance})
		if err != nil {
			b.Fatal(err)
		}
		g := data.Int64.(arbor.Computed[int64])
		b.Run(string(distance)+"/pass", func(b *testing.B) {
			for b.Loop() {
				barePass(b, g)
			}
		})
		b.Run(string(distance)+"/solve", func(b *testing.B) {
			for b.Loop() {
				if _, err := arbor.Forest(g); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func barePass(b *testing.B, c arbor.Computed[int64]) {
	var distinct []int32
	for v, first := range c.Twins {
		if int(first) == v {
			distinct = append(distinct, first)
		}
	}
	g := tile.Graph[int64]{BothWays: true, Fill: func(t *tile.Tile[int64]) error { return c.Fill((*arbor.Tile[int64])(t)) }}
	blocks := tile.Blocks(distinct, tile.Side)
	err := tile.Each(b.Context(), make([]tile.Buffer[int64], par.Threads(0)), len(blocks), func(buffer *tile.Buffer[int64], i int) error {
		for _, other := range blocks[i:] {
			if err := g.Both(buffer, blocks[i], other); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		b.Fatal(err)
	}
}
