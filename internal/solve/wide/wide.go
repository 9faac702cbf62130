// Package wide adds up keys and weights without overflow and with next to no
// rounding.
package wide

import (
	"math"

	"github.com/arbor/arbor/internal/solve/core"
)

// A Sum is a signed 128-bit integer if K is uint64. If K is float64 it is a
// rounded sum and the error of that rounding.
type Sum[K core.Key] struct{ High, Low K }

// Of returns a key as a Sum.
func Of[K core.Key](key K) Sum[K] {
	if core.IsFloat[K]() {
		return Sum[K]{High: key}
	}
	return Sum[K]{Low: key}
}

// Signed returns a weight, as a core.Arc holds it, as a Sum.
func Signed[K core.Key](weight K) Sum[K] {
	if core.IsFloat[K]() {
		return Sum[K]{High: weight}
	}
	return Sum[K]{High: K(int64(weight) >> 63), Low: weight}
}

// Plus returns s + t.
func (s Sum[K]) Plus(t Sum[K]) Sum[K] {
	high, low := s.High+t.High, s.Low+t.Low
	if core.IsFloat[K]() {
		added := high - s.High
		low += (s.High - (high - added)) + (t.High - added)
	} else if low < s.Low {
		high++
	}
	return Sum[K]{high, low}
}

// Minus returns s - t.
func (s Sum[K]) Minus(t Sum[K]) Sum[K] {
	negative := Sum[K]{-t.High, -t.Low}
	if !core.IsFloat[K]() && t.Low != 0 {
		negative.High--
	}
	return s.Plus(negative)
}

// Less reports whether s < t.
func (s Sum[K]) Less(t Sum[K]) bool {
	if core.IsFloat[K]() {
		return s.High-t.High < t.Low-s.Low
	}
	return int64(s.High) < int64(t.High) || s.High == t.High && s.Low < t.Low
}

// Value returns the sum as a key or weight. An integer is cut to 64 bits.
func (s Sum[K]) Value() K {
	if core.IsFloat[K]() {
		return s.High + s.Low
	}
	return s.Low
}

// FitsWeight reports whether the sum is an int64 or a finite float64.
func (s Sum[K]) FitsWeight() bool {
	if core.IsFloat[K]() {
		return math.Abs(float64(s.Value())) <= math.MaxFloat64
	}
	return s == Signed(s.Low)
}

// Clamped returns the key that is nearest to the sum.
func (s Sum[K]) Clamped() K {
	switch {
	case core.IsFloat[K]() || s.High == 0:
		return s.Value()
	case int64(s.High) < 0:
		return 0
	}
	return core.Top[K]()
}
