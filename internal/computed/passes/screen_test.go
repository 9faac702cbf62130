package passes

import (
	"math/rand/v2"
	"testing"
)

// Floats take the plain loop, and integers the vector kernel where there is one.
func TestIntegersAreScreenedLikeFloats(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	draw := func() screen { return screen{float64(r.IntN(4)), float64(r.IntN(7)), float64(r.IntN(4))} }
	farthest := 0
	for range 20_000 {
		width, sign := 1+r.IntN(40), 1-2*r.Int64N(2)
		all, vertices := make([]screen, width), make([]int32, width)
		integers, floats := make([]int64, 2*width), make([]float64, 2*width)
		for j := range all {
			all[j], vertices[j] = draw(), int32(j)
		}
		for j := range integers {
			integers[j] = sign * r.Int64N(100)
			floats[j] = float64(integers[j])
		}
		row, columns, from := draw(), listScreens(nil, all, vertices), r.IntN(width+1)
		want := nextDoubtful(floats, floats[width:], &row, &columns, float64(sign), from)
		if got := nextDoubtful(integers, integers[width:], &row, &columns, float64(sign), from); got != want {
			t.Fatalf("column %d, want %d from %d on: %v against %v and %v", got, want, from, integers, row, all)
		}
		farthest = max(farthest, want-from)
	}
	if farthest < 32 {
		t.Errorf("no more than %d columns were ever clear", farthest)
	}
}
