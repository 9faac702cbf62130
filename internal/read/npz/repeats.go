package npz

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/arbor/arbor/internal/read/arclist"
	"github.com/arbor/arbor/internal/read/limit"
	"github.com/arbor/arbor/internal/read/npy"
)

func byRow(a, b arclist.Arc) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) }
func byColumn(a, b arclist.Arc) int {
	return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.From, b.From))
}

// rises reports whether the arcs are in order, and no two are level.
func rises(arcs []arclist.Arc, order func(a, b arclist.Arc) int) bool {
	for i := 1; i < len(arcs); i++ {
		if order(arcs[i-1], arcs[i]) >= 0 {
			return false
		}
	}
	return true
}

// sumRepeats adds each entry to the first one for the same cell, which is what the
// matrix means to SciPy. It returns the positions of those that stay, or nil if all do.
func (r *reader) sumRepeats() ([]int32, error) {
	arcs := r.list.Arcs
	if rises(arcs, byRow) || rises(arcs, byColumn) { // as most are
		return nil, nil
	}
	order, err := limit.GrowOn[int32](&r.budget, nil, len(arcs))
	if err != nil {
		return nil, err
	}
	for i := range arcs {
		order = append(order, int32(i))
	}
	slices.SortFunc(order, func(i, j int32) int { return cmp.Or(byRow(arcs[i], arcs[j]), cmp.Compare(i, j)) })
	firsts := order[:1]
	for _, i := range order[1:] {
		first := &arcs[firsts[len(firsts)-1]]
		if byRow(*first, arcs[i]) != 0 {
			firsts = append(firsts, i)
			continue
		}
		var ok bool
		if first.Weight, ok = r.add(first.Weight, arcs[i].Weight); !ok {
			return nil, fmt.Errorf("the entries for [%d, %d] have no sum that the matrix's type can hold", first.From, first.To)
		}
	}
	if len(firsts) == len(arcs) {
		return nil, nil
	}
	slices.Sort(firsts)
	for kept, i := range firsts {
		arcs[kept] = arcs[i]
	}
	r.list.Arcs = arcs[:len(firsts)]
	return firsts, nil
}

// add sums two weights in the matrix's own type. It fails where SciPy would wrap
// round, or make NaN of two infinities.
func (r *reader) add(a, b int64) (sum int64, ok bool) {
	switch bits := 8 * r.element.ItemSize; r.element.Kind {
	case npy.Bool:
		return a | b, true
	case npy.Uint:
		return a + b, a+b >= 0 && (a+b)>>bits == 0
	case npy.Int:
		sum = a + b
		return sum, (sum > a) == (b > 0) && sum<<(64-bits)>>(64-bits) == sum
	}
	x := math.Float64frombits(uint64(a)) + math.Float64frombits(uint64(b))
	if r.element.ItemSize < 8 {
		x = float64(float32(x))
	}
	return int64(math.Float64bits(x)), !math.IsNaN(x) || r.list.NoArc.NaN
}
