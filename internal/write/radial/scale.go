package radial

import (
	"fmt"
	"math"
	"slices"
)

// A Curve is how the length of a link grows with its weight.
type Curve string

// The curves, from the one that keeps most of the proportions to the one that keeps least.
const (
	Linear      Curve = "linear"
	SquareRoot  Curve = "square-root"
	Logarithmic Curve = "logarithmic"
)

// A Scale turns weights into lengths.
type Scale struct {
	Curve Curve
	// Least and Greatest are weights of links, or 0 if there is none.
	Least, Greatest float64
	unit            float64 // the weight that the linear curve gives the length 1
}

// chooseScale takes the first curve on which the shortest link can be seen beside the longest.
// A large tree needs zooming in any case, and long links make room for its many branches.
// But beyond 100 times the shortest, they would shrink every cluster to a speck.
func chooseScale(weights []float64) Scale {
	if len(weights) == 0 {
		return Scale{Curve: Linear, unit: 1}
	}
	s := Scale{Least: slices.Min(weights), Greatest: slices.Max(weights)}
	s.unit = s.Least
	if s.Least <= 0 {
		// Lengths cannot be proportional to such weights, so they count from the least.
		const steps = 4
		s.unit = s.Greatest/steps - s.Least/steps
		if s.unit == 0 {
			s.unit = 1
		}
	}
	longest := min(100, max(16, 2*math.Sqrt(float64(len(weights)))))
	for _, s.Curve = range []Curve{Linear, SquareRoot, Logarithmic} {
		if s.Length(s.Greatest) <= longest {
			break
		}
	}
	return s
}

// Length returns that of a link, which is 1 for the least weight.
func (s Scale) Length(weight float64) float64 {
	if s.Least <= 0 {
		return 1 + (weight/s.unit - s.Least/s.unit)
	}
	switch s.Curve {
	case Linear:
		return weight / s.unit
	case SquareRoot:
		return math.Sqrt(weight / s.unit)
	}
	return 1 + math.Log2(weight) - math.Log2(s.unit) // the quotient might overflow
}

// Describe says in a sentence how lengths follow weights.
func (s Scale) Describe() string {
	span := fmt.Sprintf("%.6g to %.6g", s.Least, s.Greatest)
	switch {
	case s.Least == s.Greatest:
		return "All links have one weight and one length."
	case s.Least <= 0:
		return "Lengths are on a linear scale from the least weight, for weights of " + span + "."
	}
	return "Lengths are on a " + string(s.Curve) + " scale, for weights of " + span + "."
}
