package matrixtree

import "math"

// The kernels have vector forms that do the same fused multiplications in the same
// order, so a result does not depend on which is used.

// lanes divides all sizes that the kernels are given.
const lanes = 4

// multiply adds a·b to c. All are blocks of matrices with the same stride, given by
// their first cell: c is rows×columns, a is rows×depth and b is depth×columns.
func multiply(c, a, b []float64, rows, columns, depth, stride int) {
	const panel = 128 // so many rows of b, a tile wide, stay in the first-level cache
	for k := 0; k < depth; k += panel {
		if part := min(panel, depth-k); vector {
			multiplyVector(&c[0], &a[k], &b[k*stride], rows, columns, part, stride, avx512)
		} else {
			multiplyPlain(c, a[k:], b[k*stride:], rows, columns, part, stride)
		}
	}
}

func multiplyPlain(c, a, b []float64, rows, columns, depth, stride int) {
	for i := range rows {
		sums := c[i*stride:][:columns]
		for k, factor := range a[i*stride:][:depth] {
			for j, x := range b[k*stride:][:columns] {
				sums[j] = math.FMA(factor, x, sums[j])
			}
		}
	}
}

// The constants of the exponential function, in the order in which the vector form reads them.
const (
	leastPower = -700     // e to a lower power is taken as 0
	rounder    = 0x1.8p52 // adding it rounds to a whole number
	ln2Rest    = math.Ln2 - ln2
	ln2        = 0x1.62e42fefa39efp-1
)

var expTable = [...]float64{
	leastPower, math.Log2E, rounder, -ln2, -ln2Rest,
	1. / 6227020800, 1. / 479001600, 1. / 39916800, 1. / 3628800, 1. / 362880, 1. / 40320, 1. / 5040,
	1. / 720, 1. / 120, 1. / 24, 1. / 6, 1. / 2, 1, 1,
}

// expParts returns e to the power x as mantissa·2^exponent, by Taylor's series.
func expParts(x float64) (mantissa float64, exponent int64) {
	whole := math.FMA(x, math.Log2E, rounder) - rounder
	rest := math.FMA(whole, -ln2Rest, math.FMA(whole, -ln2, x))
	for _, coefficient := range expTable[5:] {
		mantissa = math.FMA(mantissa, rest, coefficient)
	}
	return mantissa, int64(whole)
}

// exponentiate replaces each x, which is at most 0, by e to the power x.
func exponentiate(row []float64) {
	if vector {
		exponentiateVector(&row[0], len(row), &expTable[0])
		return
	}
	for i, x := range row {
		if row[i] = 0; x >= leastPower {
			mantissa, exponent := expParts(x)
			row[i] = mantissa * power(exponent)
		}
	}
}
