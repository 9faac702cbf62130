package matrixtree

import "math"

// A Number is a float that is not negative and has a 60-bit exponent, so that e to the
// power of a million is no trouble. The zero value is 0.
type Number struct {
	mantissa float64 // 0, or from 1 to below 2
	exponent int64   // plus bias, which gives 0 the least exponent
}

const (
	bias      = 1 << 60
	floatBias = 1023
	fraction  = 52 // bits of a float64 below its exponent
)

// One is the Number 1.
var One = Number{1, bias}

// normal returns a Number from a mantissa that is zero, or positive and not subnormal.
func normal(mantissa float64, exponent int64) Number {
	if mantissa == 0 {
		return Number{}
	}
	bits := math.Float64bits(mantissa)
	return Number{math.Float64frombits(bits&(1<<fraction-1) | floatBias<<fraction), exponent + int64(bits>>fraction) - floatBias}
}

// power returns 2 to a power of at most 1023, or 0 if that is subnormal.
func power(exponent int64) float64 {
	return math.Float64frombits(uint64(max(exponent+floatBias, 0)) << fraction)
}

// Of returns a finite float as a Number. Negative and subnormal ones become 0.
func Of(x float64) Number {
	if x < 0x1p-1022 {
		return Number{}
	}
	return normal(x, bias)
}

// Exp returns e to a power of magnitude below 1e15.
func Exp(x float64) Number {
	mantissa, exponent := expParts(x)
	return normal(mantissa, exponent+bias)
}

// Plus returns x + y.
func (x Number) Plus(y Number) Number {
	top := max(x.exponent, y.exponent)
	return normal(x.mantissa*power(x.exponent-top)+y.mantissa*power(y.exponent-top), top)
}

// Times returns x·y.
func (x Number) Times(y Number) Number {
	return normal(x.mantissa*y.mantissa, x.exponent+y.exponent-bias)
}

// Over returns x/y for a y that is not 0.
func (x Number) Over(y Number) Number {
	return normal(x.mantissa/y.mantissa, x.exponent-y.exponent+bias)
}

// Float returns x as a float64. If x is too large, the result is at least 2¹⁰²³.
func (x Number) Float() float64 { return x.mantissa * power(min(x.exponent-bias, floatBias)) }

// Log returns the natural logarithm of an x that is not 0.
func (x Number) Log() float64 { return math.Log(x.mantissa) + float64(x.exponent-bias)*math.Ln2 }

// larger returns whichever has the greater exponent.
func larger(x, y Number) Number {
	if x.exponent < y.exponent {
		return y
	}
	return x
}

// addMultiple adds factor·x to y, element by element. It is the inner loop of the slow
// paths, so it does without the branches of Times and Plus.
func addMultiple(y []Number, factor Number, x []Number) {
	if factor.mantissa == 0 {
		return
	}
	shift := factor.exponent - bias
	for i, x := range x[:len(y)] {
		exponent := x.exponent + shift
		top := max(y[i].exponent, exponent)
		y[i] = normal(y[i].mantissa*power(y[i].exponent-top)+factor.mantissa*x.mantissa*power(exponent-top), top)
	}
}

// dot returns the sum of the products of two vectors' elements.
func dot(x, y []Number) Number {
	y = y[:len(x)]
	var top int64
	for i := range x {
		top = max(top, x[i].exponent+y[i].exponent)
	}
	sum := 0.0
	for i := range x {
		sum += x[i].mantissa * y[i].mantissa * power(x[i].exponent+y[i].exponent-top)
	}
	return normal(sum, top-bias)
}
