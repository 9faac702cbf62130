package generate

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// A source is a stream of random numbers. It rests on PCG's raw output alone,
// which is fixed for good.
type source struct{ pcg rand.PCG }

// newSource returns one of the independent streams that belong to a seed.
func newSource(seed uint64, stream int) *source {
	const odd = 0x9e3779b97f4a7c15 // spreads small numbers over all bits
	s := new(source)
	s.pcg.Seed(seed*odd, uint64(stream+1)*odd)
	return s
}

// below returns a number from 0 to n-1, by Lemire's unbiased multiplication.
func (s *source) below(n uint64) uint64 {
	for {
		if hi, lo := bits.Mul64(s.pcg.Uint64(), n); lo >= n || lo >= -n%n {
			return hi
		}
	}
}

// index returns a number from 0 to n-1.
func (s *source) index(n int) int32 { return int32(s.below(uint64(n))) }

// other returns one of n vertices that is not v.
func (s *source) other(v int32, n int) int32 {
	u := s.index(n - 1)
	if u >= v {
		u++
	}
	return u
}

// weight returns a number from 1 to most.
func (s *source) weight(most int64) int64 { return 1 + int64(s.below(uint64(most))) }

// unit returns a number strictly between 0 and 1.
func (s *source) unit() float64 { return float64(float64(s.pcg.Uint64()>>11|1) * 0x1p-53) }

// order returns the n vertices in random order, but with 0 first.
func (s *source) order(n int) []int32 {
	order := make([]int32, n)
	for v := range order {
		order[v] = int32(v)
	}
	shuffle(s, order[1:])
	return order
}

func shuffle[T any](s *source, list []T) {
	for i := len(list) - 1; i > 0; i-- {
		j := s.index(i + 1)
		list[i], list[j] = list[j], list[i]
	}
}

// The last bit of math.Log and math.Pow depends on the platform, and one bit can
// decide an arc. The functions below use only correctly rounded operations.
// Throughout the package, a product that feeds a sum is converted to float64,
// which forbids the compiler to fuse the two into one rounding.

// log returns the natural logarithm of x > 0, to about 11 digits.
func log(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, exponent = fraction+fraction, exponent-1
	}
	z := (fraction - 1) / (fraction + 1)
	series := polynomial(z*z, 2.0/13, 2.0/11, 2.0/9, 2.0/7, 2.0/5, 2.0/3, 2)
	return float64(z*series) + float64(float64(exponent)*math.Ln2)
}

// pow returns x to the power y, for x > 0, to about 9 digits.
func pow(x, y float64) float64 {
	t := min(max(float64(y*log(x)), -700), 700)
	twos := math.Round(t / math.Ln2)
	rest := t - float64(twos*math.Ln2)
	series := polynomial(rest, 1.0/362880, 1.0/40320, 1.0/5040, 1.0/720, 1.0/120, 1.0/24, 1.0/6, 0.5, 1, 1)
	return math.Ldexp(series, int(twos))
}

// polynomial takes the coefficients from the highest power down.
func polynomial(x float64, coefficients ...float64) float64 {
	sum := 0.0
	for _, c := range coefficients {
		sum = float64(sum*x) + c
	}
	return sum
}
