package auto

import (
	"math"
	"math/bits"

	"github.com/arbor/arbor/internal/solve/core"
)

// A queue holds the arcs of a large set, as a radix heap (Ahuja, Mehlhorn, Orlin and Tarjan).
// That suits a cycle, whose payments only grow and never exceed a key in the queue.
//
// An arc lies in the bucket for the highest bit in which its key differs from what has been paid.
// With 5 = 0101 paid, the key 5 is in bucket 0, 6 and 7 are in bucket 2, and 8 to 15 in bucket 4.
// So bucket 0 holds the tight arcs, however many tie, and a lower bucket holds cheaper arcs. Paying
// for the cheapest arc of the lowest bucket moves all its arcs further down, and no others.
// An arc thus moves at most 65 times, and most are dropped as self-loops after one or two.
type queue[K core.Key] struct {
	size    int    // how many arcs have ever been added
	filled  uint64 // bit i tells whether bucket i+1 holds an arc
	buckets [wrapped + 1][]core.Incoming[K]
}

// wrapped is the bucket for integer keys that have wrapped round, while paid has not.
const wrapped = 65

func (q *queue[K]) empty() {
	for b := 0; b != core.None; b = q.takeLowest() {
		q.buckets[b] = q.buckets[b][:0]
	}
	q.size = 0
}

// takeLowest returns the lowest bucket above 0 that holds an arc, or None. The caller empties it.
func (q *queue[K]) takeLowest() int {
	if q.filled != 0 {
		b := bits.TrailingZeros64(q.filled) + 1
		q.filled &= q.filled - 1
		return b
	}
	if len(q.buckets[wrapped]) > 0 {
		return wrapped
	}
	return core.None
}

// place puts arcs in their buckets.
func (q *queue[K]) place(arcs []core.Incoming[K], paid K) {
	filled := q.filled
	for _, a := range arcs {
		b := bits.Len64(bitsOf(a.Key) ^ bitsOf(paid))
		if a.Key < paid {
			b = wrapped
		}
		bucket := &q.buckets[b]
		if len(*bucket) == cap(*bucket) { // append's small steps would touch five times the memory
			*bucket = append(make([]core.Incoming[K], 0, 4*len(*bucket)+4), *bucket...)
		}
		*bucket = append(*bucket, a)
		filled |= 1 << uint(b-1) // no bit for bucket 0 or wrapped
	}
	q.filled = filled
}

// bitsOf returns the bits of a key.
func bitsOf[K core.Key](key K) uint64 {
	if core.IsFloat[K]() {
		return math.Float64bits(float64(key))
	}
	return uint64(key)
}
