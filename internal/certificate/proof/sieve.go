package proof

import (
	"math"
	"slices"
)

// A sieve passes most arcs as in order, by one look at a small table. It only
// saves time: an arc that it holds back gets the full check.
//
// An arc is in order if it weighs as much as all sets around its target. From that
// sum the sieve takes off the sets of the spine that hold the source too, since
// the arc does not enter them.
type sieve[W Weight] struct {
	ruler[W]
	bars        []bar // by vertex
	spineClosed bool  // the spine's largest set is closed
}

type bar struct {
	height int64 // an arc of a greater measure weighs as much as all sets around the vertex
	spine  int64 // how much of that is the spine's, or offSpine
}

const (
	offSpine = -1
	tooHigh  = math.MaxInt64 // no arc clears this height
)

// newSieve returns a sieve, which holds back all arcs if their costs are wanted.
func (c *checker[W]) newSieve(wantCosts bool) *sieve[W] {
	s := &sieve[W]{ruler: c.ruler, bars: table[bar](&c.memory, c.Vertices)}
	onSpine := func(v set) bool { return v.spine != c.everything() }
	if v := slices.IndexFunc(c.vertices, onSpine); v != -1 {
		s.spineClosed = c.enclosed(int32(v))
	}
	forBatches(c.threads, c.Vertices, func(lo, hi int) {
		for v := int32(lo); v < int32(hi); v++ {
			this := c.vertices[v]
			b := bar{this.around.minus(integer{low: 1}).clamped(), offSpine}
			switch {
			case wantCosts || !c.covered[v] || b.height == tooHigh:
				b.height = tooHigh
			case onSpine(this):
				b.spine = c.sets[this.spine].around.clamped()
			case c.enclosed(v): // only the full check knows whether an arc comes from outside
				b.height = tooHigh
			}
			s.bars[v] = b
		}
	})
	return s
}

// sift returns the positions of the arcs that it holds back, and the greatest
// magnitude among floats. It fails if an arc is malformed.
func (s *sieve[W]) sift(arcs []Arc[W], room *scratch[W]) (doubtful []int32, largest float64, ok bool) {
	all, bars := s.bars, room.bars[:len(arcs)]
	for i, a := range arcs {
		if uint(a.From) >= uint(len(all)) || uint(a.To) >= uint(len(all)) {
			return nil, 0, false
		}
		bars[i] = all[a.To]
	}
	for i, b := range bars {
		if b.spine == offSpine {
			continue
		}
		if shared := min(b.spine, all[arcs[i].From].spine); shared != offSpine {
			bars[i].height -= shared // should this wrap around, it gives tooHigh
		} else if s.spineClosed {
			bars[i].height = tooHigh
		}
	}
	count := uint(0)
	for i, a := range arcs {
		if size := math.Abs(float64(a.Weight)); isFloat[W]() && !(size <= largest) {
			switch {
			case finite(a.Weight) && a.From != a.To:
				largest = size
			case !finite(a.Weight) && (math.IsNaN(size) || a.Weight > 0 == s.maximize):
				return nil, 0, false
			}
		}
		// Written so that it compiles without a branch, which could not be predicted.
		room.doubtful[count%batchSize] = int32(i)
		step := uint(1)
		if s.atMost(a.Weight) > bars[i].height {
			step = 0
		}
		count += step
	}
	return room.doubtful[:count], largest, true
}
