// Package noarc holds the weights that the user says mean no arc.
package noarc

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/arbor/arbor/internal/read/advice"
	"github.com/arbor/arbor/internal/read/textio"
)

// A Set is the values of --no-arc. The zero value is empty.
type Set struct {
	numbers []textio.Number
	NaN     bool // it holds NaN
}

// New parses the values, each a number or "nan".
func New(values []string) (Set, error) {
	var s Set
	for _, value := range values {
		switch number, err := textio.ParseNumber([]byte(value)); {
		case errors.Is(err, textio.ErrNaN):
			s.NaN = true
		case err != nil:
			return s, fmt.Errorf("--no-arc takes a number or nan, and %.40q %w", value, err)
		default:
			s.numbers = append(s.numbers, number)
		}
	}
	return s, nil
}

// Parse is [textio.ParseNumber] followed by [Set.Admit].
func (s Set) Parse(cell []byte) (textio.Number, error) { return s.Admit(textio.ParseNumber(cell)) }

// Admit takes the result of parsing a weight, and lets NaN pass if it is in the
// set. A reader keeps such arcs, which are removed once the graph is complete.
func (s Set) Admit(number textio.Number, err error) (textio.Number, error) {
	if err != nil && s.NaN && errors.Is(err, textio.ErrNaN) {
		return textio.FromFloat(math.NaN()), nil
	}
	return number, err
}

// Matcher returns a function that reports whether a weight is in the set. A
// float32 matches the value that rounds to it, so that 0.1 finds float32(0.1).
func Matcher[W int64 | float32 | float64](s Set) func(weight W) bool {
	_, integers := any(W(0)).(int64)
	var values []W
	for _, number := range s.numbers {
		switch x := number.Value(); {
		case !number.Float:
			values = append(values, W(number.Bits))
		case !integers && math.IsInf(float64(W(x)), 0) == math.IsInf(x, 0):
			values = append(values, W(x))
		case integers && x == math.Trunc(x) && math.Abs(x) < 1<<63: // such as 1e18
			values = append(values, W(x))
		}
	}
	return func(weight W) bool { return slices.Contains(values, weight) || s.NaN && math.IsNaN(float64(weight)) }
}

// Explain returns the error for a weight that could not be parsed. For NaN it
// names the option that lets it mean no arc.
func Explain(cell []byte, err error) error {
	if errors.Is(err, textio.ErrNaN) {
		return NaN(fmt.Sprintf("the weight %.40q", cell))
	}
	return textio.WeightError(cell, err)
}

// NaN returns the error for a weight that is NaN, such as "the weight at [1, 2]".
func NaN(weight string) error {
	return advice.New(advice.Values, "%s is NaN, which cannot be compared", weight).Or("if it means no arc", advice.Set("no-arc", "nan"))
}
