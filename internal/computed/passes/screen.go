package passes

import (
	"math"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
)

// A screen is what it takes to show in two comparisons that an arc is not under its
// bar. It only saves time: an arc that it holds back gets its reduced cost worked out.
//
// The spine is the chain of sets that goes from everything to the largest member of
// each. Of the sets that a pair shares, a screen knows those on the spine. So the bar
// of (u, v) is at most the greater of v.offSpine and v.all - u.spine.
type screen struct {
	offSpine float64 // the values of the sets around the vertex that are not on the spine
	all      float64 // of all sets around it, or -Inf if none is on the spine
	spine    float64 // of those on the spine, or very little if it lies outside a closed spine
}

func (d *dual[K]) makeScreens() {
	top, n := d.Top(), len(d.own)
	joins := make([]int32, top+1) // by set: the smallest cycle of the spine that holds it, or everything
	joins[top] = top
	outside := 0.0
	for x := top - 1; x >= 0; x-- {
		if joins[x] = joins[d.Outer[x]]; d.Chain[x] == top && int(x) >= n {
			if joins[x] = x; d.closed[x] {
				outside = -math.MaxFloat64
			}
		}
	}
	d.screen = make([]screen, n)
	for v := range d.screen {
		join := joins[v]
		s := screen{rounded(d.around[v].Minus(d.around[join])), rounded(d.around[v]), rounded(d.around[join])}
		if size := math.Abs(s.all) + s.spine; core.IsFloat[K]() || size >= 0x1p51 {
			// Rounding must not let an arc pass. Small integers have none.
			margin := size * 0x1p-50
			s = screen{s.offSpine + margin, s.all + margin, s.spine - margin}
		}
		if join == top {
			if s.all, s.spine = math.Inf(-1), outside; d.closed[v] {
				s.offSpine = math.Inf(1)
			}
		}
		if d.fixed[v] {
			s.offSpine, s.all = -math.MaxFloat64, math.Inf(-1) // a flawed weight is still held back
		}
		d.screen[v] = s
	}
}

// A screenList is the screens of some vertices, field by field, as vectors need them.
type screenList struct{ offSpine, all, spine []float64 }

// listScreens puts the list in the given memory, if that is large enough.
func listScreens(memory []float64, screens []screen, vertices []int32) screenList {
	n := len(vertices)
	memory = slices.Grow(memory[:0], 3*n)
	list := screenList{memory[:n], memory[n : 2*n], memory[2*n : 3*n]}
	for i, v := range vertices {
		list.offSpine[i], list.all[i], list.spine[i] = screens[v].offSpine, screens[v].all, screens[v].spine
	}
	return list
}

// nextDoubtful returns the first column from j on in which the screens hold back the
// arc out of a vertex or the arc back, or else the number of columns. The sign is -1
// if the greatest weight is best. The comparisons are such that NaN is held back.
func nextDoubtful[W core.Weight](out, back []W, row *screen, columns *screenList, sign float64, j int) int {
	for j = skipClear(out, back, row, columns, sign, j); j < len(columns.all); j++ {
		x, y := sign*float64(out[j]), sign*float64(back[j])
		if clears := x >= columns.offSpine[j] && x+row.spine >= columns.all[j] && y >= row.offSpine && y+columns.spine[j] >= row.all; !clears {
			break
		}
	}
	return j
}

// highestBar returns a number that no bar between two lists of vertices exceeds.
func highestBar(screens []screen, sources, targets []int32) float64 {
	offSpine, all, spine := math.Inf(-1), math.Inf(-1), math.Inf(1)
	for _, vertices := range [][]int32{sources, targets} {
		for _, v := range vertices {
			s := &screens[v]
			offSpine, all, spine = max(offSpine, s.offSpine), max(all, s.all), min(spine, s.spine)
		}
	}
	return max(offSpine, all-spine)
}
