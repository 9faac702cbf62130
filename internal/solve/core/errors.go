package core

import (
	"errors"
	"fmt"
	"math"
)

// ErrTooLarge is wrapped by a solver that refuses a graph for its size.
var ErrTooLarge = errors.New("graph too large")

// ErrUnchecked says that a solver met an arc that [Graph.Check] has to look at.
var ErrUnchecked = errors.New("an arc has an end out of range or a key out of bounds")

// An ArcError becomes an arbor.ArcError.
type ArcError struct {
	Arc    int
	Reason string
}

func (e *ArcError) Error() string { return e.Reason }

// An InfeasibleError becomes an arbor.InfeasibleError, which explains the fields.
type InfeasibleError struct {
	Reason    string
	Unreached []int
	Sources   [][]int
	Conflict  []int
}

func (e *InfeasibleError) Error() string { return e.Reason }

// Flaw says what is wrong with an arc, or returns "".
func Flaw(from, to int32, weight float64, vertices int, maximize bool) string {
	switch {
	case from < 0 || int(from) >= vertices:
		return fmt.Sprintf("its source %d is not one of the %d vertices", from, vertices)
	case to < 0 || int(to) >= vertices:
		return fmt.Sprintf("its target %d is not one of the %d vertices", to, vertices)
	case math.IsNaN(weight):
		return "its weight is NaN"
	case maximize && math.IsInf(weight, 1):
		return "its weight is +Inf, so there is no maximum"
	case !maximize && math.IsInf(weight, -1):
		return "its weight is -Inf, so there is no minimum"
	}
	return ""
}
