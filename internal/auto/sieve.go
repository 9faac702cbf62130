package auto

import (
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
	"github.com/arbor/arbor/internal/par"
)

// A sieve keeps the k cheapest arcs into each vertex, in one pass in which most
// arcs fail a single comparison.
//
// Among equal keys it keeps a pseudo-random choice. The first of them would all
// come from the same few sources, and form no large cycles.
type sieve[K core.Key] struct {
	k      int
	tables []table[K] // one for each part of the arcs; the first ends up with all
}

type table[K core.Key] struct {
	bars []bar
	arcs []core.Incoming[K] // k places a vertex, cheapest first
}

// A bar is what an arc has to beat to be kept.
type bar struct {
	rank  uint64
	draw  uint32
	count int32 // of the arcs kept
}

// ordinal orders keys of either sign as integers.
func ordinal[K core.Key](key K) uint64 {
	if core.IsFloat[K]() {
		b := math.Float64bits(float64(key))
		return b ^ (uint64(int64(b)>>63) | 1<<63)
	}
	return uint64(key)
}

// draw breaks ties. No two arcs have the same, and none has the greatest.
func draw(arc int32) uint32 { return ^(uint32(arc+1) * 0x9E3779B1) }

func precedes(rank uint64, draw uint32, otherRank uint64, otherDraw uint32) bool {
	_, borrow := bits.Sub64(uint64(draw), uint64(otherDraw), 0)
	_, borrow = bits.Sub64(rank, otherRank, borrow)
	return borrow != 0
}

// into returns the arcs kept for a vertex, and whether they are surely all.
func (s *sieve[K]) into(v int32) (arcs []core.Incoming[K], all bool) {
	t := &s.tables[0]
	count := int(t.bars[v].count)
	return t.arcs[int(v)*s.k:][:count], count < s.k
}

func (s *sieve[K]) fill(j *job[K], k int) error {
	n, m := j.graph.N, j.graph.Len()
	parts := max(1, min(j.run.Threads, m/j.grain, 1+m/(4*k*n)))
	s.k, s.tables = k, mem.Resize(s.tables, parts)
	var unfit atomic.Bool
	par.Do(parts, parts, func(_, part int) {
		t := &s.tables[part]
		t.arcs, t.bars = mem.Resize(t.arcs, n*k), mem.Resize(t.bars, n)
		for v, root := range j.graph.Root {
			if t.bars[v] = (bar{}); !root {
				t.bars[v] = bar{rank: math.MaxUint64, draw: math.MaxUint32}
			}
		}
		// The order changes nothing but the time. Taking pieces in bit-reversed order
		// keeps a list with falling weights from passing every bar.
		depth := max(0, bits.Len(uint(m/parts/j.grain))+1)
		for piece := range uint32(1) << depth {
			for first, arcs := range j.batches(parts<<depth, part<<depth+int(bits.Reverse32(piece)>>(32-depth))) {
				if !t.sift(arcs, first, j.graph.Order, k) {
					unfit.Store(true)
					return
				}
			}
		}
	})
	if err := j.failure(&unfit); err != nil {
		return err
	}
	par.Do(parts, parts, func(_, part int) {
		lo, hi := par.Part(n, parts, part)
		for _, t := range s.tables[1:] {
			for v := lo; v < hi; v++ {
				for _, a := range t.arcs[v*k:][:t.bars[v].count] {
					if b := s.tables[0].bars[v]; !precedes(ordinal(a.Key), draw(a.Arc), b.rank, b.draw) {
						break
					}
					s.tables[0].keep(int32(v), a, k)
				}
			}
		}
	})
	return nil
}

// sift reports false if it meets an unfit arc.
func (t *table[K]) sift(arcs []core.Arc[K], first int32, order core.Order[K], k int) bool {
	for {
		i := nextCandidate(t.bars, arcs, first, order)
		if i == len(arcs) {
			return true
		}
		a, key := arcs[i], order.Key(arcs[i].Weight)
		switch n := uint(len(t.bars)); {
		case uint(a.From) >= n || uint(a.To) >= n || !core.Ordinary(key) && !core.Missing(key):
			return false
		case a.From != a.To && !core.Missing(key):
			t.keep(a.To, core.Incoming[K]{Key: key, From: a.From, Arc: first + int32(i)}, k)
		}
		arcs, first = arcs[i+1:], first+int32(i)+1
	}
}

// nextCandidate returns the position of the first arc that passes its bar or is
// out of the ordinary, or len(arcs).
func nextCandidate[K core.Key](bars []bar, arcs []core.Arc[K], first int32, order core.Order[K]) int {
	for i := range arcs {
		a := &arcs[i]
		key, to := order.Key(a.Weight), uint(a.To)
		if uint(a.From) >= uint(len(bars)) || to >= uint(len(bars)) || !core.Ordinary(key) ||
			precedes(ordinal(key), draw(first+int32(i)), bars[to].rank, bars[to].draw) {
			return i
		}
	}
	return len(arcs)
}

// keep inserts an arc that has passed the bar.
func (t *table[K]) keep(v int32, a core.Incoming[K], k int) {
	b, arcs := &t.bars[v], t.arcs[int(v)*k:][:k]
	i := min(int(b.count), k-1)
	b.count = int32(i + 1)
	for rank, tie := ordinal(a.Key), draw(a.Arc); i > 0; i-- {
		if !precedes(rank, tie, ordinal(arcs[i-1].Key), draw(arcs[i-1].Arc)) {
			break
		}
		arcs[i] = arcs[i-1]
	}
	if arcs[i] = a; int(b.count) == k {
		b.rank, b.draw = ordinal(arcs[k-1].Key), draw(arcs[k-1].Arc)
	}
}
