package ensemble

import (
	"iter"

	"github.com/arbor/arbor/internal/certificate/nested"
	"github.com/arbor/arbor/internal/solve/core"
)

// A family is the nested sets of a certificate. Its top holds the outside too.
type family struct {
	nested.Sets
	outermost []int32 // by set: the largest around it below the top, or itself
}

func newFamily(within []int) family {
	f := family{outermost: make([]int32, len(within)+1)}
	f.Reset(len(within), func(s int32) int32 { return int32(within[s]) })
	for s := f.Top(); s >= 0; s-- {
		f.outermost[s] = s
		if outer := f.Outer[s]; outer != f.Top() {
			f.outermost[s] = f.outermost[outer]
		}
	}
	return f
}

// holding returns the smallest set that holds both ends of a way.
func (f *family) holding(from, to int32) int32 {
	if from == core.None {
		return f.Top()
	}
	return f.Common(from, to)
}

type plain float64

func (x plain) Plus(y plain) plain  { return x + y }
func (x plain) Minus(y plain) plain { return x - y }
func (x plain) Less(y plain) bool   { return x < y }

// sumAround is [nested.SumAround] for a list of values.
func sumAround[N nested.Number[N]](f *family, values []N) []N {
	return nested.SumAround(nil, &f.Sets, func(s int32) N { return values[s] })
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
