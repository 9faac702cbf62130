package nested

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/wide"
)

func TestAgainstWalkingUp(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var sets Sets
	for range 100 {
		n := r.IntN(60)
		outer, open := slices.Repeat([]int32{core.None}, n), r.Perm(n)
		for len(open) > 1+r.IntN(3) { // join a few, often with the newest, which nests deeply
			if r.IntN(2) == 0 {
				r.Shuffle(len(open), func(i, j int) { open[i], open[j] = open[j], open[i] })
			}
			rest := max(0, len(open)-1-r.IntN(3))
			for _, member := range open[rest:] {
				outer[member] = int32(len(outer))
			}
			open, outer = append(open[:rest], len(outer)), append(outer, core.None)
		}
		sets.Reset(len(outer), func(set int32) int32 { return outer[set] })
		above := func(set int32) (all []int32) {
			for ; set != core.None; set = outer[set] {
				all = append(all, set)
			}
			return append(all, sets.Top())
		}
		start, size := sets.Ranges(n)
		depth := SumAround(nil, &sets, func(int32) wide.Sum[uint64] { return wide.Of[uint64](1) })
		for v := range int32(n) {
			path, chains := above(v), map[int32]bool{}
			for set := range sets.Top() + 1 {
				if inRange := start[set] <= start[v] && start[v] < start[set]+size[set]; inRange != slices.Contains(path, set) {
					t.Fatalf("%v: the range of set %d is wrong about vertex %d", outer, set, v)
				}
				want := path[slices.IndexFunc(path, func(s int32) bool { return s == sets.Top() || set != sets.Top() && slices.Contains(above(set), s) })]
				if got := sets.Common(v, set); got != want {
					t.Fatalf("%v: %d and %d have %d in common, want %d", outer, v, set, got, want)
				}
			}
			for _, set := range path {
				chains[sets.Chain[set]] = true
			}
			if len(chains) > bits.Len(uint(n)) || int(depth[v].Value()) != len(path)-1 {
				t.Fatalf("%v: vertex %d lies in %d chains and %d sets", outer, v, len(chains), depth[v].Value())
			}
		}
	}
}
