package exact

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/arbor/arbor/internal/solve/core"
)

// The root package's tests check answers, on graphs too small to ask a vertex for many arcs.
func TestAnEntryYieldsItsArcsInOrder(t *testing.T) {
	const arcs = 40
	e := new(entry[float64])
	for _, key := range rand.New(rand.NewPCG(1, 1)).Perm(arcs) {
		e.arcs = append(e.arcs, core.Incoming[float64]{Key: float64(key)})
	}
	for want := 1.0; want < arcs; want += 2 {
		if e.advance(func(a core.Incoming[float64]) bool { return a.Key < want }); e.arcs[0].Key != want {
			t.Fatalf("got %v, want %v", e.arcs[0].Key, want)
		}
	}
}

func TestWhereTiersBegin(t *testing.T) {
	for _, c := range []struct {
		exponents []int // the greatest first
		want      bool
	}{
		{[]int{tiny, 0}, false},
		{[]int{tiny + 1, 0}, true},
		{[]int{40, 30, 20, leastGap, 0}, false},
		{[]int{40, 30, 20, leastGap + 1, 0}, true},
	} {
		var m magnitudes
		for _, exponent := range c.exponents {
			m.add(math.Ldexp(1, exponent))
		}
		if got := m.tiered(m.largest()); got != c.want {
			t.Errorf("%v: got %v", c.exponents, got)
		}
	}
}
