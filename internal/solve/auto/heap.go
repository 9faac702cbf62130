package auto

import (
	"math"

	"github.com/arbor/arbor/internal/solve/core"
)

// arity makes the children of a heap node the size of a cache line.
const arity = 4

// rank orders the keys of a set as integers, which compile to conditional moves.
// Integer keys may have wrapped round. Float keys are never negative.
func rank[K core.Key](key, offset K) uint64 {
	if core.IsFloat[K]() {
		return math.Float64bits(float64(key))
	}
	return uint64(key - offset)
}

// leastOf returns the position of the first of the cheapest arcs. Inlined, it
// would branch where it now has conditional moves.
//
//go:noinline
func leastOf[K core.Key](arcs []core.Incoming[K], offset K) int {
	at, least := 0, uint64(math.MaxUint64)
	for i := range arcs {
		if r := rank(arcs[i].Key, offset); r < least {
			at, least = i, r
		}
	}
	return at
}

func siftUp[K core.Key](heap []core.Incoming[K], i int, offset K) {
	a := heap[i]
	for r := rank(a.Key, offset); i > 0; {
		parent := (i - 1) / arity
		if rank(heap[parent].Key, offset) <= r {
			break
		}
		heap[i], i = heap[parent], parent
	}
	heap[i] = a
}

// siftDown puts an arc at position i, if that exists, or below it.
func siftDown[K core.Key](heap []core.Incoming[K], i int, a core.Incoming[K], offset K) {
	if i >= len(heap) {
		return
	}
	for r := rank(a.Key, offset); ; {
		child := arity*i + 1
		if child >= len(heap) {
			break
		}
		if child+arity <= len(heap) {
			c := heap[child : child+arity : child+arity]
			r0, r1, r2, r3 := rank(c[0].Key, offset), rank(c[1].Key, offset), rank(c[2].Key, offset), rank(c[3].Key, offset)
			left, right := flag(r1 < r0), 2+flag(r3 < r2)
			child += left + (right-left)&-flag(min(r2, r3) < min(r0, r1))
		} else {
			child += leastOf(heap[child:], offset)
		}
		if r <= rank(heap[child].Key, offset) {
			break
		}
		heap[i], i = heap[child], child
	}
	heap[i] = a
}

func heapify[K core.Key](heap []core.Incoming[K], offset K) {
	for i := (len(heap)+arity-2)/arity - 1; i >= 0; i-- {
		siftDown(heap, i, heap[i], offset)
	}
}
