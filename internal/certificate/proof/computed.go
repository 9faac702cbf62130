package proof

import (
	"context"
	"runtime"
	"sync"

	"github.com/arbor/arbor/internal/computed/tile"
)

// inTiles is inBatches for the arcs of a computed graph, each of which it computes
// once. A batch lacks the cells that are no arcs, and lies in the scratch's cells.
func (c *checker[W]) inTiles(pool *sync.Pool, check func(arcs []Arc[W], s *scratch[W]) *Fault) *Fault {
	blocks := tile.Blocks(tile.Vertices(c.Vertices), tile.Side)
	buffers := make([]tile.Buffer[W], runtime.GOMAXPROCS(0))
	faults := make([]*Fault, len(blocks))
	// A task is a block with itself and with all earlier ones, in both directions.
	err := tile.Each(context.Background(), buffers, len(blocks), func(b *tile.Buffer[W], task int) error {
		s := pool.Get().(*scratch[W])
		defer pool.Put(s)
		for other := 0; other <= task && faults[task] == nil; other++ {
			if err := c.Computed.Both(b, blocks[task], blocks[other]); err != nil {
				return err
			}
			faults[task] = checkTile(&b.Tile, other != task, s, check)
		}
		return nil
	})
	if err != nil {
		return fault("the weights cannot be computed: %v", err)
	}
	for _, f := range faults {
		if f != nil {
			return f
		}
	}
	return nil
}

func checkTile[W Weight](t *tile.Tile[W], back bool, s *scratch[W], check func(arcs []Arc[W], s *scratch[W]) *Fault) *Fault {
	arcs := s.cells[:0]
	for i, u := range t.Sources {
		for j, v := range t.Targets {
			at := i*len(t.Targets) + j
			if u != v && !t.Absent[at] {
				arcs = append(arcs, Arc[W]{u, v, t.Weights[at]})
			}
			if back && !t.BackAbsent[at] {
				arcs = append(arcs, Arc[W]{v, u, t.Back[at]})
			}
		}
		if len(arcs)+2*len(t.Targets) > batchSize || i == len(t.Sources)-1 {
			if f := check(arcs, s); f != nil {
				return f
			}
			arcs = arcs[:0]
		}
	}
	return nil
}
