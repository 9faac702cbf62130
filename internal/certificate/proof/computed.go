package proof

import (
	"errors"
	"sync"

	"github.com/arbor/arbor/internal/computed/tile"
)

// inTiles is inBatches for the arcs of a computed graph, each of which it computes
// once. A batch lacks the cells that are no arcs, and lies in the scratch's cells.
func (c *checker[W]) inTiles(pool *sync.Pool, check func(arcs []Arc[W], s *scratch[W]) *Fault) *Fault {
	blocks := tile.Blocks(tile.Vertices(c.Vertices), tile.Side)
	// A task is a block with itself and with all earlier ones, in both directions.
	err := tile.Each(c.ctx, make([]tile.Buffer[W], c.threads), len(blocks), func(b *tile.Buffer[W], task int) error {
		s := pool.Get().(*scratch[W])
		defer pool.Put(s)
		for other := 0; other <= task && c.ctx.Err() == nil; other++ {
			if err := c.Computed.Both(b, blocks[task], blocks[other]); err != nil {
				return err
			}
			if f := checkTile(&b.Tile, other != task, s, check); f != nil {
				return f
			}
		}
		return nil
	})
	if f, isFault := errors.AsType[*Fault](err); isFault || err == nil {
		return f
	}
	return fault("the weights cannot be computed: %v", err)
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
