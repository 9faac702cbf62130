package auto

import (
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// A sieve keeps the k cheapest arcs into each vertex, in one pass in which most
// arcs fail a single comparison.
//
// Among equal keys it keeps a pseudo-random choice. The first of them would all
// come from the same few sources, and form no large cycles.
type sieve[K core.Key] struct {
	k      int
	tables []table[K] // one for each thread at work; the first ends up with all
	visit  []int32    // for the grower
	open   []bool     // see contract
}

// sieveSize returns how many arcs to keep for each vertex, or 0 for no sieve.
func sieveSize[K core.Key](run *core.Run, g *core.Graph[K]) int {
	switch degree := g.Len() / g.N; {
	case run.Forced(core.Sieve):
		return 1 + g.Len()%3
	case degree < 128:
		return 0
	default:
		return min(max(degree/128, 8), 16)
	}
}

type table[K core.Key] struct {
	bars   []bar
	arcs   []core.Incoming[K] // k places a vertex, cheapest first
	finest magnitude
}

// A bar is what an arc has to beat to be kept.
type bar struct {
	rank  uint64
	draw  uint32
	count int32 // of the arcs kept
}

// draw breaks ties. No two arcs have the same, and none has the greatest.
func draw(arc int32) uint32 { return ^(uint32(arc+1) * drawStep) }

const drawStep = 0x61C88647 // 2³² over the golden ratio squared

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

// fill keeps k arcs for each vertex, in a pass that also checks the arcs. It returns
// [core.Record.Finest].
func (s *sieve[K]) fill(run *core.Run, l *level[K], k int) (finest float64, err error) {
	g := l.graph
	s.k, s.tables = k, mem.Resize(s.tables, max(1, min(run.Threads, len(l.spans), 1+g.Len()/(4*k*g.N))))
	for i := range s.tables {
		t := &s.tables[i]
		t.arcs, t.bars, t.finest = core.Cut(run, t.arcs, g.N*k), core.Cut(run, t.bars, g.N), noMagnitude
	}
	// The order changes nothing but the time. Taking spans in bit-reversed order
	// keeps a list with falling weights from passing every bar.
	var invalid atomic.Bool
	depth := bits.Len(uint(len(l.spans) - 1))
	share(run, len(s.tables), 1<<depth, func(table int) { s.tables[table].reset(g.Root) }, func(table, task int) {
		if task = int(bits.Reverse64(uint64(task)) >> (64 - depth)); task >= len(l.spans) {
			return
		}
		for first, arcs := range l.batches(run, l.spans[task:task+1]) {
			if !s.tables[table].sift(arcs, first, g.Order, k) {
				invalid.Store(true)
			}
		}
	})
	if invalid.Load() {
		return 0, core.ErrUnchecked
	}
	all := &s.tables[0]
	for _, t := range s.tables[1:] {
		all.finest = min(all.finest, t.finest)
		run.Over(g.N, func(lo, hi int) { all.merge(&t, int32(lo), int32(hi), k) })
	}
	return all.finest.float(), run.Context.Err()
}

// reset lets any arc pass the bar of a vertex, and none that of a root.
func (t *table[K]) reset(root []bool) {
	for v := range t.bars {
		if t.bars[v] = (bar{}); !root[v] {
			t.bars[v] = bar{rank: math.MaxUint64, draw: math.MaxUint32}
		}
	}
}

// merge takes in what another table has kept for the vertices from lo to hi-1.
func (t *table[K]) merge(other *table[K], lo, hi int32, k int) {
	for v := lo; v < hi; v++ {
		for _, a := range other.arcs[int(v)*k:][:other.bars[v].count] {
			if !t.offer(core.Arc[K]{From: a.From, To: v}, a.Arc, a.Key, k) {
				break
			}
		}
	}
}

// screened is how many arcs are held against their bars before any of them is kept.
const screened = 64

// sift reports false if it meets an arc that [core.Graph.Check] has to see.
func (t *table[K]) sift(arcs []core.Arc[K], first int32, order core.Order[K], k int) bool {
	var passed [screened]uint8
	finest, n := t.finest, uint(len(t.bars)) // threads' tables lie side by side, so t is written only once
	for ; len(arcs) > 0; first += screened {
		some := arcs[:min(len(arcs), screened)]
		done, count := screenFast(t.bars, some, first, order, &finest, &passed)
		for _, i := range passed[:count] {
			t.offer(some[i], first+int32(i), order.Key(some[i].Weight), k)
		}
		for i := done; i < len(some); i++ {
			a, key := some[i], order.Key(some[i].Weight)
			if uint(a.From) >= n || uint(a.To) >= n || !core.Finite(key) && !core.Missing(key) {
				return false
			}
			if finest = finest.with(float64(key), core.IsFloat[K]()); core.Finite(key) {
				t.offer(a, first+int32(i), key, k)
			}
		}
		arcs = arcs[len(some):]
	}
	t.finest = finest
	return true
}

// offer keeps an arc if it passes its bar, and reports whether it did.
func (t *table[K]) offer(a core.Arc[K], index int32, key K, k int) bool {
	b, rank, tie := &t.bars[a.To], ordinal(key), draw(index)
	if !precedes(rank, tie, b.rank, b.draw) || a.From == a.To {
		return false
	}
	i := min(int(b.count), k-1)
	arcs := t.arcs[int(a.To)*k:][:i+1]
	for b.count = int32(len(arcs)); i > 0 && precedes(rank, tie, ordinal(arcs[i-1].Key), draw(arcs[i-1].Arc)); i-- {
		arcs[i] = arcs[i-1]
	}
	if arcs[i] = (core.Incoming[K]{Key: key, From: a.From, Arc: index}); len(arcs) == k {
		b.rank, b.draw = ordinal(arcs[k-1].Key), draw(arcs[k-1].Arc)
	}
	return true
}

// contract grows paths on the kept arcs alone. It returns for each vertex whether
// it is open: not finished, and so perhaps to be contracted further.
//
// A cycle stalls if a dropped arc may be its cheapest. Nothing is then known to lead
// from a source to its path, or to any path that ends on that one, so those stay open.
// All other paths hang from a source by chosen arcs, and no cycle can ever hold them.
func (s *sieve[K]) contract(run *core.Run, l *level[K], g *grower[K]) (open []bool, err error) {
	n := len(l.source)
	s.visit = mem.Cut(run.Slab, s.visit, n)
	for v := range int32(n) {
		l.chosen[v], l.source[v], s.visit[v] = core.Node[K]{Arc: core.None, Cycle: core.None}, core.None, finished
		if arcs, _ := s.into(v); len(arcs) > 0 {
			l.chosen[v].Cost, l.chosen[v].Arc, l.source[v], s.visit[v] = arcs[0].Key, arcs[0].Arc, arcs[0].From, unvisited
		}
	}
	g.reset(run, l, s.visit, s)
	s.open = mem.CutZeroed(run.Slab, s.open, 2*n+finished+1)
	byVertex, byNumber := s.open[:n], s.open[n:]
	for v := range int32(n) {
		end, err := g.grow(v)
		if err != nil {
			return nil, err
		}
		mem.Fill(byNumber[g.base:g.next], end == stalled || end >= 0 && byNumber[s.visit[end]])
		byVertex[v] = byNumber[s.visit[v]]
	}
	run.Count(g.work)
	return byVertex, nil
}
