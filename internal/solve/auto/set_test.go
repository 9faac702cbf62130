package auto

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbor/arbor/internal/solve/core"
)

// The assembly has to make the same choice among equals, or trees would depend on the processor.
func TestSiftingIsTheSameInAssembly(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		visit, base := make([]int32, 6), r.Uint64()
		for v := range visit {
			visit[v] = r.Int32N(8)
		}
		rank := func() uint64 { return []uint64{0, 1, 2, 3, 1 << 63, math.MaxUint64}[r.IntN(6)] }
		arcs := make([]core.Incoming[uint64], r.IntN(7))
		for i := range arcs {
			arcs[i] = core.Incoming[uint64]{Key: base + rank(), From: r.Int32N(6), Arc: int32(i)}
		}
		bound, lastExit := rank(), finished+r.Int32N(3)
		first := lastExit + 1 + r.Int32N(3)
		want, got := slices.Clone(arcs), slices.Clone(arcs)
		wantKept, wantAt, wantBound := siftArcs(want, visit, base, bound, first, lastExit)
		kept, at, newBound := siftArcsFast(got, visit, base, bound, first, lastExit)
		if !slices.Equal(got[:kept], want[:wantKept]) || at != wantAt || newBound != wantBound {
			t.Fatalf("got %v, position %d and bound %d; want %v, %d and %d", got[:kept], at, newBound, want[:wantKept], wantAt, wantBound)
		}
	}
}
