package exact

import (
	"math"
	"math/big"

	"github.com/arbor/arbor/internal/solve/core"
)

// A Unit is the exponent of a power of two of which all weights of a graph are
// whole multiples. With 1e30 and 0.1 as weights, they take about 160 bits.
type Unit int

// unitOf returns the value of the last bit of a weight, or of any heavier one.
func unitOf(weight float64) Unit {
	const mantissa = 53
	_, exponent := math.Frexp(weight)
	return Unit(exponent - mantissa)
}

// set makes z the weight in this unit, and returns z.
func (u Unit) set(z *big.Int, weight float64) *big.Int {
	if weight == 0 {
		return z.SetInt64(0)
	}
	own := unitOf(weight)
	return z.Lsh(z.SetInt64(int64(math.Ldexp(weight, -int(own)))), uint(own-u))
}

// float returns so many units times a scale, which is a power of two.
func (u Unit) float(count *big.Int, scale float64, rounding big.RoundingMode) float64 {
	var x big.Float
	x.SetMode(rounding).SetPrec(53).SetInt(count)
	value, _ := x.SetMantExp(&x, int(u)+math.Ilogb(scale)).Float64()
	return value
}

// A Number is a count of some [Unit]. It is never changed.
type Number struct{ count big.Int }

// Plus returns x + y.
func (x Number) Plus(y Number) (sum Number) {
	sum.count.Add(&x.count, &y.count)
	return sum
}

// Minus returns x - y.
func (x Number) Minus(y Number) (difference Number) {
	difference.count.Sub(&x.count, &y.count)
	return difference
}

// Less reports whether x < y.
func (x Number) Less(y Number) bool { return x.count.Cmp(&y.count) < 0 }

// Total returns the weight of the arcs with the given indices, rounded only once.
// Indices that are None do not count.
func Total[K core.Key](g *core.Graph[K], arcs []int32) float64 {
	unit := unitOf(math.MaxFloat64)
	for _, index := range arcs {
		if index != core.None {
			unit = min(unit, unitOf(float64(g.Arc(index).Weight)))
		}
	}
	var total, weight big.Int
	for _, index := range arcs {
		if index != core.None {
			total.Add(&total, unit.set(&weight, float64(g.Arc(index).Weight)))
		}
	}
	return unit.float(&total, 1, big.ToNearestEven)
}

// Float returns a key, or a sum of keys and dual values, rounded to a float64.
func (s *Solution) Float(x Number) float64 { return s.unit.float(&x.count, 1, big.ToNearestEven) }

// Floor returns a cycle's dual value without the graph's scale, rounded down to a float64.
func (s *Solution) Floor(cycle int32) float64 {
	return s.unit.float(&s.duals[cycle].count, 1, big.ToZero)
}
