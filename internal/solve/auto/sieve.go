package auto

import (
	"math"
	"math/bits"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/par"
)

// A sieve keeps the k cheapest arcs into each vertex, in one pass in which most
// arcs fail a single comparison.
//
// Among equal keys it keeps a pseudo-random choice. The first of them would all
// come from the same few sources, and form no large cycles.
type sieve[K core.Key] struct {
	k      int
	tables []table[K] // one for each thread at work; the first ends up with all
	open   []bool     // see contract

	source, visit []int32 // for the grower
	slack         []K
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
	ordinal uint64
	draw    uint32
	count   int32 // of the arcs kept
}

// draw breaks ties. No two arcs have the same, and none has the greatest.
func draw(arc int32) uint32 { return ^(uint32(arc+1) * drawStep) }

const drawStep = 0x61C88647 // 2³² over the golden ratio squared

func precedes(ordinal uint64, draw uint32, otherOrdinal uint64, otherDraw uint32) bool {
	_, borrow := bits.Sub64(uint64(draw), uint64(otherDraw), 0)
	_, borrow = bits.Sub64(ordinal, otherOrdinal, borrow)
	return borrow != 0
}

// fill keeps k arcs for each vertex, in a pass that also checks the arcs, and starts the record.
func (s *sieve[K]) fill(run *core.Run, g *core.Graph[K], record *core.Record[K], k int) error {
	s.k, s.tables = k, mem.Resize(s.tables, partsFor(run, 4*k*g.N, g.Len()))
	run.Do(len(s.tables), func(_, i int) { s.tables[i].reset(g.Root, k) })
	// The order changes nothing but the time. Taking the parts in bit-reversed order
	// keeps a list with falling weights from passing every bar.
	depth := bits.Len(uint(run.Tasks(g.Len()) - 1))
	err := par.Try(len(s.tables), 1<<depth, func(thread, task int) error {
		part := int(bits.Reverse64(uint64(task)) >> (64 - depth))
		for first, arcs := range g.Batches(par.Part(g.Len(), 1<<depth, part)) {
			if !s.tables[thread].sift(arcs, first, g.Order, k) {
				return core.ErrUnchecked
			}
		}
		return run.Context.Err()
	})
	if err != nil {
		return err
	}
	all := &s.tables[0]
	for _, t := range s.tables[1:] {
		all.finest = min(all.finest, t.finest)
		run.Over(g.N, func(lo, hi int) { all.merge(&t, int32(lo), int32(hi), k) })
	}
	record.Reset(g.N)
	record.Finest = all.finest.float()
	return nil
}

// reset lets any arc pass the bar of a vertex, and none that of a root.
func (t *table[K]) reset(root []bool, k int) {
	t.arcs, t.bars, t.finest = mem.Resize(t.arcs, len(root)*k), mem.Zeroed(t.bars, len(root)), noMagnitude
	for v := range t.bars {
		if !root[v] {
			t.bars[v] = bar{ordinal: math.MaxUint64, draw: math.MaxUint32}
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
	finest := t.finest // threads' tables lie side by side, so t is written only once
	for ; len(arcs) > 0; first += screened {
		some := arcs[:min(len(arcs), screened)]
		done, count := screenFast(t.bars, some, first, order, &finest, &passed)
		for _, i := range passed[:count] {
			t.offer(some[i], first+int32(i), order.Key(some[i].Weight), k)
		}
		for i := done; i < len(some); i++ {
			a, key := some[i], order.Key(some[i].Weight)
			if !valid(a.From, a.To, key, len(t.bars)) {
				return false
			}
			finest = withKey(finest, key)
			if core.Finite(key) {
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
	b, ordinal, tie := &t.bars[a.To], core.Ordinal(key), draw(index)
	if !precedes(ordinal, tie, b.ordinal, b.draw) || a.From == a.To {
		return false
	}
	i := min(int(b.count), k-1)
	arcs := t.arcs[int(a.To)*k:][:i+1]
	for b.count = int32(len(arcs)); i > 0 && precedes(ordinal, tie, core.Ordinal(arcs[i-1].Key), draw(arcs[i-1].Arc)); i-- {
		arcs[i] = arcs[i-1]
	}
	arcs[i] = core.Incoming[K]{Key: key, From: a.From, Arc: index}
	if len(arcs) == k {
		b.ordinal, b.draw = core.Ordinal(arcs[k-1].Key), draw(arcs[k-1].Arc)
	}
	return true
}

// contract grows paths on the kept arcs alone. It returns for each vertex whether
// it is open: not finished, and so perhaps to be contracted further.
//
// A cycle stalls if a dropped arc may be its cheapest. Nothing is then known to lead
// from a source to its path, or to any path that ends on that one, so those stay open.
// All other paths hang from a source by chosen arcs, and no cycle can ever hold them.
func (s *sieve[K]) contract(run *core.Run, record *core.Record[K], g *grower[K]) (open []bool, err error) {
	n := len(record.Nodes)
	s.handOver(record.Nodes, &g.index)
	g.reset(run, record, s.source, s.visit, s.slack)
	defer g.finish(run, record)
	s.open = mem.Zeroed(s.open, 2*n+finished+1)
	byVertex, byNumber := s.open[:n], s.open[n:]
	for v := range int32(n) {
		base := g.next
		end, err := g.grow(run, nil, v)
		if err != nil {
			return nil, err
		}
		mem.Fill(byNumber[base:g.next], end == stalled || end >= 0 && byNumber[s.visit[end]])
		byVertex[v] = byNumber[s.visit[v]]
	}
	return byVertex, nil
}

// handOver lets each vertex choose the cheapest arc that it kept, and makes its row of the others.
// If it may have dropped any, the dearest that it kept bounds them.
func (s *sieve[K]) handOver(nodes []core.Node[K], x *index[K]) {
	n, t := len(nodes), &s.tables[0]
	s.source, s.visit, s.slack = mem.Filled(s.source, n, core.None), mem.Filled(s.visit, n, finished), mem.Filled(s.slack, n, core.Top[K]())
	x.Start, x.Arcs, x.partial = mem.Zeroed(x.Start, n+1), slices.Grow(x.Arcs[:0], n*(s.k-1)), false
	for v := range nodes {
		kept := t.arcs[v*s.k:][:t.bars[v].count]
		if len(kept) > 0 {
			nodes[v].Cost, nodes[v].Arc = kept[0].Key, kept[0].Arc
			s.source[v], s.visit[v] = kept[0].From, unvisited
			x.Arcs = append(x.Arcs, kept[1:]...)
		}
		if len(kept) == s.k {
			s.slack[v] = kept[s.k-1].Key - kept[0].Key
		}
		x.Start[v+1] = int32(len(x.Arcs))
	}
}
