package auto

import (
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/arbor/arbor/internal/solve/core"
)

// An offer is an arc as a 128-bit number that is less for a cheaper arc, and among
// equals for an earlier one. The least offer for a vertex is then the same whichever
// thread saw which arcs, and is found without a branch.
type offer struct {
	rank uint64 // see ordinal
	link uint64 // the arc's index in the input above its source
}

// noOffer is greater than any offer. Its arc and source are None.
var noOffer = offer{math.MaxUint64, math.MaxUint64}

func newOffer[K core.Key](key K, arc, from int32) offer {
	return offer{ordinal(key), uint64(arc)<<32 | uint64(uint32(from))}
}

func (o offer) arc() int32  { return int32(o.link >> 32) }
func (o offer) from() int32 { return int32(o.link) }

func (o offer) least(other offer) offer {
	_, borrow := bits.Sub64(other.link, o.link, 0)
	_, borrow = bits.Sub64(other.rank, o.rank, borrow)
	mask := -borrow
	return offer{o.rank ^ (o.rank^other.rank)&mask, o.link ^ (o.link^other.link)&mask}
}

// ordinal orders keys as unsigned integers. The bits of a positive float are in
// order already, and those of a negative one are reversed.
func ordinal[K core.Key](key K) uint64 {
	if core.IsFloat[K]() {
		b := math.Float64bits(float64(key))
		return b ^ (uint64(int64(b)>>63) | 1<<63)
	}
	return uint64(key)
}

// keyOf is the inverse of ordinal.
func keyOf[K core.Key](rank uint64) K {
	if core.IsFloat[K]() {
		return K(math.Float64frombits(rank ^ (uint64(int64(^rank)>>63) | 1<<63)))
	}
	return K(rank)
}

// tables let threads find the least offer for each vertex without sharing memory.
type tables struct {
	each   [][]offer // one for each thread at work, by vertex
	memory [][]offer
}

// tablesFor returns how many tables of n vertices a pass over m arcs should have.
// That is no more than the arcs pay for, since each is filled and merged.
func tablesFor(run *core.Run, n, m int) int {
	return max(1, min(run.Threads, m/(2*run.Grain()), 1+m/(2*n)))
}

// resize makes so many tables of n vertices, with unspecified contents. The first
// ones lie in spare, as far as that goes.
func (t *tables) resize(run *core.Run, count, n int, spare []offer) {
	t.each = t.each[:0]
	for own := 0; len(t.each) < count; {
		if len(spare) >= n {
			core.Populate(run, spare[:n])
			t.each, spare = append(t.each, spare[:n]), spare[n:]
			continue
		}
		if own == len(t.memory) {
			t.memory = append(t.memory, nil)
		}
		t.memory[own] = core.Cut(run, t.memory[own], n)
		t.each, own = append(t.each, t.memory[own]), own+1
	}
}

// share calls work for each task, with the number of a table that no other thread
// is using. It first calls prepare once for each table.
func share(run *core.Run, tables, tasks int, prepare func(table int), work func(table, task int)) {
	var next atomic.Int64
	run.Do(tables, func(_, table int) {
		prepare(table)
		for task := next.Add(1) - 1; task < int64(tasks); task = next.Add(1) - 1 {
			work(table, int(task))
		}
	})
}

// merge returns the least offers for the vertices from lo to hi-1, in the first table.
func merge(tables [][]offer, lo, hi int) []offer {
	for _, table := range tables[1:] {
		keepLeast(tables[0][lo:hi], table[lo:hi])
	}
	return tables[0][lo:hi]
}

//go:noinline
func keepLeast(best, others []offer) {
	for v, o := range others[:len(best)] {
		best[v] = best[v].least(o)
	}
}
