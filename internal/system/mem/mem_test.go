package mem

import (
	"slices"
	"testing"
)

func TestFillReachesTheEndAndNoFurther(t *testing.T) {
	for _, n := range []int{0, 1, 256, 257, 2048, 2049, 50_000} {
		s := make([]int, n+1)
		if Fill(s[:n], 7); slices.Index(s, 0) != n {
			t.Errorf("filling %d elements stopped at %d", n, slices.Index(s, 0))
		}
	}
}

func TestResizingReusesMemory(t *testing.T) {
	s := Filled(nil, 10, 7)
	if again := Zeroed(s, 4); &again[0] != &s[0] || !slices.Equal(s[3:5], []int{0, 7}) {
		t.Errorf("after zeroing four: %v", s)
	}
}
