package linkage

import (
	"math/big"
	"sort"
	"strconv"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/write/numtext"
)

// A Bound is a threshold in the type of a graph's weights.
type Bound[W arbor.Weight] struct {
	// Weight is the worst that is within the threshold.
	Weight   W
	maximize bool
	none     bool // no W at all is within it
}

// NewBound takes a finite decimal number. Integers are compared with it exactly. For floats it
// is rounded as a weight of that text would be, so that a float32 of 0.1 is within 0.1.
func NewBound[W arbor.Weight](threshold string, maximize bool) Bound[W] {
	b := Bound[W]{maximize: maximize}
	if !numtext.IsInteger[W]() {
		bits := 64
		if core.IsNarrow[W]() {
			bits = 32
		}
		value, _ := strconv.ParseFloat(threshold, bits) // out of range, it is the right infinity
		b.Weight = W(value)
		return b
	}
	exact, _ := new(big.Rat).SetString(threshold)
	whole := new(big.Int).Div(exact.Num(), exact.Denom()) // rounds down
	if maximize && !exact.IsInt() {
		whole.Add(whole, big.NewInt(1))
	}
	b.Weight = W(whole.Int64())
	if fits := whole.IsInt64() && int64(b.Weight) == whole.Int64(); !fits {
		negative := whole.Sign() < 0
		b.Weight, b.none = key(greatest[W](), negative), negative != maximize
	}
	return b
}

// Count returns how many of some links, which have the best first, are within the bound.
func (b Bound[W]) Count(links []arbor.Arc[W]) int {
	return sort.Search(len(links), func(i int) bool {
		return b.none || key(links[i].Weight, b.maximize) > key(b.Weight, b.maximize)
	})
}
