package matrixtree

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
)

// maxHalved is the most vertices on which a draw may fall back on halving. A test lowers it.
var maxHalved = 2000

// A Sampler draws trees of a group. It is safe for concurrent use.
//
// It tries Wilson's algorithm, whose random walks are quick unless they circle in a
// near-certain cycle. The tree that they find is independent of how long they took, so
// giving up after a number of steps favours no tree. It then draws by halving, which
// takes O(n³) time whatever the weights.
type Sampler struct {
	group   Group
	weights []Number
	start   []int32   // by vertex, and one more: its first arc
	bounds  []float64 // by arc: its share of its vertex's weight, and that of the arcs before it
}

// NewSampler keeps its arguments. The arcs must be ordered by target. In a Single group,
// those from outside must weigh 0, since each draw is given its root.
func NewSampler(g Group, weights []Number) *Sampler {
	s := &Sampler{g, weights, make([]int32, g.Vertices+1), make([]float64, len(g.Arcs))}
	for _, a := range g.Arcs {
		s.start[a.To+1]++
	}
	for v := range g.Vertices {
		s.start[v+1] += s.start[v]
		Accumulate(s.bounds[s.start[v]:s.start[v+1]], weights[s.start[v]:])
	}
	return s
}

// Accumulate stores the running sums of as many weights, as shares of their total.
func Accumulate(bounds []float64, weights []Number) {
	var total, sum Number
	for _, weight := range weights[:len(bounds)] {
		total = total.Plus(weight)
	}
	for i := 0; i < len(bounds) && total != (Number{}); i++ {
		sum = sum.Plus(weights[i])
		bounds[i] = sum.Over(total).Float()
	}
}

// Pick returns a random position, with the chances that [Accumulate] has stored.
func Pick(random *rand.Rand, bounds []float64) int32 {
	at, _ := slices.BinarySearch(bounds, 1-random.Float64())
	return int32(at)
}

// Draw stores the position of each vertex's arc. The root, which is None unless the
// group is Single, gets None.
func (s *Sampler) Draw(ctx context.Context, random *rand.Rand, root int32, chosen []int32) error {
	// So many steps take about as long as halving.
	n := s.group.Vertices
	if s.walk(ctx, random, root, chosen, 100*int64(n)+int64(cube(min(n, maxHalved))/16)) {
		return nil
	}
	if n > maxHalved && ctx.Err() == nil {
		return fmt.Errorf("%w: a component of %d vertices has near-certain cycles, and the limit for sampling those is %d", core.ErrTooLarge, n, maxHalved)
	}
	return s.halve(ctx, random, root, chosen)
}

// walk is Wilson's algorithm. It reports whether the steps sufficed.
func (s *Sampler) walk(ctx context.Context, random *rand.Rand, root int32, chosen []int32, steps int64) bool {
	inTree := make([]bool, len(chosen)+1)
	inTree[len(chosen)] = true
	if root != core.None {
		inTree[root], chosen[root] = true, core.None
	}
	for first := range int32(len(chosen)) {
		for v := first; !inTree[v]; v = s.group.Arcs[chosen[v]].From {
			if steps--; steps < 0 || steps%(1<<16) == 0 && ctx.Err() != nil {
				return false
			}
			chosen[v] = s.start[v] + Pick(random, s.bounds[s.start[v]:s.start[v+1]])
		}
		for v := first; !inTree[v]; v = s.group.Arcs[chosen[v]].From {
			inTree[v] = true
		}
	}
	return true
}

// A halving draws one vertex's arc after another. Given the arcs so far, a parent's
// chance is its weight times the chance that a walk from there gets outside without
// coming back. That takes eliminating all other vertices. Each half of the vertices
// shares the elimination of the other half, as in Colbourn, Myrvold and Neufeld's method.
type halving struct {
	*Sampler
	ctx    context.Context
	random *rand.Rand
	chosen []int32 // None until it is drawn
	row    []Number
}

// A stop is a vertex that has not been eliminated, or the outside.
type stop struct {
	vertex int32
	first  []Number // by vertex: the chance that this is the first stop of a walk from there
}

func (s *Sampler) halve(ctx context.Context, random *rand.Rand, root int32, chosen []int32) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	n := len(chosen)
	stops := make([]stop, 0, n+1)
	for v := range int32(n + 1) {
		if v != root {
			stops = append(stops, stop{v, make([]Number, n+1)})
			stops[len(stops)-1].first[v] = One
		}
	}
	if root != core.None {
		stops[len(stops)-1].first[root] = One
	}
	for v := range chosen {
		chosen[v] = core.None
	}
	(&halving{s, ctx, random, chosen, make([]Number, n+1)}).draw(stops)
	return ctx.Err()
}

// draw chooses the arcs of all stops but the last, which is the outside. It uses them up.
func (h *halving) draw(stops []stop) {
	last := len(stops) - 1
	if last == 1 {
		h.drawOne(stops[0].vertex, stops[1].first)
	}
	if last <= 1 {
		return
	}
	half := last / 2
	swapped := slices.Concat(stops[half:last], stops[:half], stops[last:])
	for i := range swapped {
		swapped[i].first = slices.Clone(swapped[i].first)
	}
	h.draw(h.eliminate(swapped, last-half))
	h.draw(h.eliminate(stops, half))
}

func (h *halving) drawOne(v int32, escapes []Number) {
	lo, hi := h.start[v], h.start[v+1]
	weights, bounds := slices.Clone(h.weights[lo:hi]), make([]float64, hi-lo)
	for i, a := range h.group.Arcs[lo:hi] {
		weights[i] = weights[i].Times(escapes[a.From])
	}
	Accumulate(bounds, weights)
	h.chosen[v] = lo + Pick(h.random, bounds)
}

// eliminate removes so many stops from the front. It returns none if the run has ended.
func (h *halving) eliminate(stops []stop, count int) []stop {
	for range count {
		if h.ctx.Err() != nil {
			return nil
		}
		gone := stops[0]
		stops = stops[1:]
		lo, hi := h.start[gone.vertex], h.start[gone.vertex+1]
		if arc := h.chosen[gone.vertex]; arc != core.None {
			lo, hi = arc, arc+1
		}
		parents := make([]Number, hi-lo)
		var pivot Number
		for at, next := range stops {
			for i, a := range h.group.Arcs[lo:hi] {
				parents[i] = next.first[a.From]
			}
			h.row[at] = dot(parents, h.weights[lo:hi])
			pivot = pivot.Plus(h.row[at])
		}
		for at, next := range stops {
			addMultiple(next.first, h.row[at].Over(pivot), gone.first)
		}
	}
	return stops
}
