package ensemble

import (
	"iter"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
)

// A family is nested sets as a certificate has them, and one last set, the top, that holds
// all others and the outside.
type family struct {
	within    []int32
	outermost []int32 // by set: the largest around it below the top, or itself
	// The sets are cut into chains, in which each goes on with its largest member. A vertex
	// then lies in O(log n) chains.
	chainEnd []int32
}

func newFamily(within []int) family {
	top := int32(len(within))
	f := family{make([]int32, top+1), make([]int32, top+1), make([]int32, top+1)}
	size, largest := make([]int32, top+1), slices.Repeat([]int32{core.None}, int(top)+1)
	for s, outer := range within {
		if outer == core.None {
			outer = int(top)
		}
		f.within[s] = int32(outer)
		size[s]++
		if size[outer] += size[s]; largest[outer] == core.None || size[s] > size[largest[outer]] {
			largest[outer] = int32(s)
		}
	}
	f.within[top], f.outermost[top], f.chainEnd[top] = top, top, top
	for s := top - 1; s >= 0; s-- {
		outer := f.within[s]
		if f.outermost[s], f.chainEnd[s] = s, s; outer != top {
			f.outermost[s] = f.outermost[outer]
		}
		if largest[outer] == s {
			f.chainEnd[s] = f.chainEnd[outer]
		}
	}
	return f
}

func (f *family) top() int32 { return int32(len(f.within) - 1) }

// holding returns the smallest set that holds both ends of a way.
func (f *family) holding(from, to int32) int32 {
	if from == core.None {
		return f.top()
	}
	for f.chainEnd[from] != f.chainEnd[to] {
		if f.chainEnd[from] > f.chainEnd[to] {
			from, to = to, from
		}
		from = f.within[f.chainEnd[from]]
	}
	return max(from, to)
}

// place orders the vertices so that every set is a range of positions. It returns where
// each set starts, and its size.
func (f *family) place(vertices int) (lo, size []int32) {
	lo, size = make([]int32, len(f.within)), make([]int32, len(f.within))
	for s := range f.top() {
		if int(s) < vertices {
			size[s] = 1
		}
		lo[s] = size[f.within[s]] // so far counted from the start of the set around it
		size[f.within[s]] += size[s]
	}
	for s := f.top() - 1; s >= 0; s-- {
		lo[s] += lo[f.within[s]]
	}
	return lo, size
}

// A number is a kind of arithmetic in which reduced costs are found.
type number[N any] interface {
	Plus(N) N
	Minus(N) N
	Less(N) bool
}

type plain float64

func (x plain) Plus(y plain) plain  { return x + y }
func (x plain) Minus(y plain) plain { return x - y }
func (x plain) Less(y plain) bool   { return x < y }

// sumAround returns for each set the sum of its value and those of the sets around it.
// The sets that a way enters have the sum at its target, less that at its set.
func sumAround[N number[N]](f *family, values []N) []N {
	around := make([]N, len(f.within))
	for s := f.top() - 1; s >= 0; s-- {
		around[s] = around[f.within[s]].Plus(values[s])
	}
	return around
}

// ranges is a segment tree over so many positions, without its contents. It serves to
// multiply a range and read one position, and to add at one position and sum a range.
type ranges int32

// covering yields the cells that make up the range from lo to hi-1.
func (n ranges) covering(lo, hi int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for lo, hi = lo+int32(n), hi+int32(n); lo < hi; lo, hi = (lo+1)/2, hi/2 {
			if lo%2 == 1 && !yield(lo) || hi%2 == 1 && !yield(hi-1) {
				return
			}
		}
	}
}

// above yields the cells whose range includes a position.
func (n ranges) above(position int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for cell := position + int32(n); cell > 0 && yield(cell); {
			cell /= 2
		}
	}
}
