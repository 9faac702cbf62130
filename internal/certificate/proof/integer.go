package proof

import (
	"math"
	"math/bits"
	"unsafe"
)

// An integer has 128 bits and a sign.
type integer struct {
	high int64
	low  uint64
}

func (a integer) plus(b integer) integer {
	low, carry := bits.Add64(a.low, b.low, 0)
	return integer{a.high + b.high + int64(carry), low}
}

func (a integer) minus(b integer) integer {
	low, borrow := bits.Sub64(a.low, b.low, 0)
	return integer{a.high - b.high - int64(borrow), low}
}

func (a integer) negated() integer    { return integer{}.minus(a) }
func (a integer) negative() bool      { return a.high < 0 }
func (a integer) less(b integer) bool { return a.minus(b).negative() }

func (a integer) abs() integer {
	if a.negative() {
		return a.negated()
	}
	return a
}

// clamped returns the nearest int64.
func (a integer) clamped() int64 {
	switch {
	case a.high == int64(a.low)>>63:
		return int64(a.low)
	case a.negative():
		return math.MinInt64
	}
	return math.MaxInt64
}

// truncate converts a float that is not negative. It stops at 2⁹⁴, which is
// more than any sum of values and leaves room to add up 2³¹ such numbers.
func truncate(x float64) integer {
	if x < 0x1p63 {
		return integer{low: uint64(int64(x))}
	}
	x = min(x, 0x1p94)
	high := math.Floor(x * 0x1p-64)
	return integer{int64(high), uint64(x - high*0x1p64)}
}

func isFloat[W Weight]() bool { return W(1)/2 != 0 }

func finite[W Weight](w W) bool { return !isFloat[W]() || math.Abs(float64(w)) <= math.MaxFloat64 }

// A ruler measures weights as integers, negated when maximising. For floats its
// unit is about 2⁻⁶⁰ of the largest number in the certificate and the solution.
type ruler[W Weight] struct {
	maximize bool
	zoom     float64 // the square root of units per weight, which may not be a float64 itself
	slack    integer // the tolerance: zero for integers
}

func newRuler[W Weight](maximize bool, vertices int, lists ...[]W) ruler[W] {
	r := ruler[W]{maximize: maximize}
	if !isFloat[W]() {
		return r
	}
	largest, sum := math.SmallestNonzeroFloat64, 0.0
	for _, list := range lists {
		for _, w := range list {
			largest = max(largest, math.Abs(float64(w)))
		}
	}
	r.zoom = math.Ldexp(1, (60-math.Ilogb(largest))/2)
	for _, list := range lists {
		for _, w := range list {
			sum += math.Abs(float64(w)) * r.zoom * r.zoom
		}
	}
	tolerance := 1e-9
	if unsafe.Sizeof(W(0)) == 4 {
		tolerance = 1e-6
	}
	r.slack = truncate(sum * (tolerance + 1e-14*float64(vertices)))
	return r
}

func (r *ruler[W]) measure(w W) integer {
	x, negate := integer{int64(w) >> 63, uint64(w)}, r.maximize
	if isFloat[W]() {
		x, negate = truncate(math.Abs(float64(w))*r.zoom*r.zoom), w < 0 != r.maximize
	}
	if negate {
		return x.negated()
	}
	return x
}

// atMost returns the measure of w in 64 bits. One that does not fit becomes a
// smaller number, or the least int64.
func (r *ruler[W]) atMost(w W) int64 {
	if r.maximize {
		w = -w
	}
	if !isFloat[W]() {
		return int64(w)
	}
	if x := float64(w) * r.zoom * r.zoom; x > -0x1p62 {
		return int64(min(x, 0x1p62))
	}
	return math.MinInt64
}

func (r *ruler[W]) sum(weights []W) (total integer) {
	for _, w := range weights {
		total = total.plus(r.measure(w))
	}
	return total
}

// report returns a reduced cost as a W. What is too large for W becomes the
// largest W, and so does the cost of an arc that is not usable, or +Inf.
func (r *ruler[W]) report(cost integer, usable bool) W {
	largest := uint64(math.MaxInt64) >> (64 - 8*unsafe.Sizeof(W(0)))
	switch {
	case usable && cost.negative():
		return 0
	case usable && isFloat[W]():
		return W((float64(cost.high)*0x1p64 + float64(cost.low)) / r.zoom / r.zoom)
	case isFloat[W]():
		return W(math.Inf(1))
	case usable && cost.high == 0:
		return W(min(cost.low, largest))
	}
	return W(largest)
}

// inflated returns the index of a float value that no graph with weights up to
// the given magnitude needs, or -1. Such a value would widen the tolerance.
func (r *ruler[W]) inflated(values []W, largest float64) int {
	for s := 0; isFloat[W]() && s < len(values); s++ {
		if math.Abs(float64(values[s]))/4 > largest {
			return s
		}
	}
	return -1
}
