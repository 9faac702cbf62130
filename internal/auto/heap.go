package auto

import (
	"math"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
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

func bitsOf[K core.Key](key K) uint64 { return rank(key, 0) }

func fromBits[K core.Key](bits uint64) K {
	if core.IsFloat[K]() {
		return K(math.Float64frombits(bits))
	}
	return K(bits)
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

// flag returns 1 for true and 0 for false, without a branch.
func flag(b bool) int {
	if b {
		return 1
	}
	return 0
}

// reserve returns the stack with room for n more elements.
func reserve[T any](stack []T, n int) []T {
	if cap(stack)-len(stack) >= n {
		return stack
	}
	return regrow(stack, n)
}

// regrow triples a small stack, and adds half to a large one.
//
//go:noinline
func regrow[T any](stack []T, n int) []T {
	size := len(stack) + n
	grown := mem.Resize[T](nil, size+max(16, min(2*size, max(size/2, 1<<20))))
	return grown[:copy(grown, stack)]
}
