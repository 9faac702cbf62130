package passes

import (
	"cmp"
	"math"
	"slices"

	"github.com/arbor/arbor/internal/computed/tile"
	"github.com/arbor/arbor/internal/solve/core"
)

// visit computes a tile, and returns the arcs in it that are under their bars, each
// with its opposite. If there are too many, it returns only the cheapest of them into
// each vertex, and the tile is not settled.
func (s *solver[W, K]) visit(b *tile.Buffer[W], sources, targets []int32) (arcs []core.Arc[K], settled bool, err error) {
	screens := s.dual.screen
	s.setLimit(b, highestBar(screens, sources, targets))
	if err := s.graph.Both(b, sources, targets); err != nil {
		return nil, false, err
	}
	// The capacities let a tile of the usual size do without allocating.
	columns := listScreens(make([]float64, 3*tile.Side), screens, targets)
	sign, height, width := s.dual.sign, len(sources), len(targets)
	cells, most := make([]int32, 0, 4*tile.Side+1), 2*(height+width)*s.kept.growth  // those with an arc under its bar
	best := slices.Grow(make([]offer, 0, 2*tile.Side), height+width)[:height+width] // by source, then by target
	for i := range best {
		best[i] = offer{core.None, math.Inf(1)}
	}
	for i, u := range sources {
		out, back, j := b.Weights[i*width:], b.Back[i*width:], 0
		if sources[0] == targets[0] {
			j = i + 1 // the tile has each pair twice
		}
		for ; ; j++ {
			if j = nextDoubtful(out, back, &screens[u], &columns, sign, j); j >= width {
				break
			}
			at := int32(i*width + j)
			outOffer, backOffer := offer{at, sign * float64(out[j])}, offer{at, sign * float64(back[j])}
			if len(cells) > most && outOffer.cost >= best[height+j].cost && backOffer.cost >= best[i].cost {
				continue
			}
			outJoins, outErr := s.joins(u, targets[j], out[j], b.Absent[at])
			backJoins, backErr := s.joins(targets[j], u, back[j], b.BackAbsent[at])
			if outErr != nil || backErr != nil {
				return nil, false, cmp.Or(outErr, backErr)
			}
			if outJoins && outOffer.cost < best[height+j].cost {
				best[height+j] = outOffer
			}
			if backJoins && backOffer.cost < best[i].cost {
				best[i] = backOffer
			}
			if (outJoins || backJoins) && len(cells) <= most {
				cells = append(cells, at)
			}
		}
	}
	if settled = len(cells) <= most; !settled {
		cells = cells[:0]
		for _, o := range best {
			if o.at != core.None {
				cells = append(cells, o.at)
			}
		}
		slices.Sort(cells)
	}
	return s.arcsIn(b, slices.Compact(cells)), settled, nil
}

// setLimit tells the graph that weights over a bar need not be exact, if a W can say so.
func (s *solver[W, K]) setLimit(b *tile.Buffer[W], bar float64) {
	const exact = 1 << 24 // every W has the integers up to here
	if b.Limited = !s.problem.Maximize && math.Abs(bar) < exact; b.Limited {
		b.Limit = W(math.Floor(bar) + 1)
	}
}

// joins reports whether a cell has an arc that is under its bar and may join the list.
func (s *solver[W, K]) joins(from, to int32, weight W, absent bool) (bool, error) {
	if absent {
		return false, nil
	}
	if core.IsFloat[W]() {
		if exists, err := s.usable(from, to, weight); !exists {
			return false, err
		}
	}
	under := s.mayJoin(from, to) && s.dual.reducedCost(core.Arc[K]{From: from, To: to, Weight: K(weight)}) < 0
	if under && core.IsFloat[W]() {
		_, found := s.kept.find(from, to) // then the engine has seen it, and rounds differently
		return !found, nil
	}
	return under, nil
}

// arcsIn returns the arcs in some cells of a tile, in both directions.
func (s *solver[W, K]) arcsIn(b *tile.Buffer[W], cells []int32) []core.Arc[K] {
	arcs := make([]core.Arc[K], 0, 2*len(cells))
	add := func(from, to int32, weight W, absent bool) {
		if !absent && s.mayJoin(from, to) && !core.Missing(s.order.Key(K(weight))) && (!b.Limited || weight < b.Limit) {
			arcs = append(arcs, core.Arc[K]{From: from, To: to, Weight: K(weight)})
		}
	}
	for _, at := range cells {
		u, v := b.Sources[int(at)/len(b.Targets)], b.Targets[int(at)%len(b.Targets)]
		add(u, v, b.Weights[at], b.Absent[at])
		add(v, u, b.Back[at], b.BackAbsent[at])
	}
	return arcs
}
