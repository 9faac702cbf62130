package mem

import (
	"runtime"
	"slices"
	"testing"
)

// Sizes on both sides of each threshold: plain, and on huge pages.
var sizes = []int{0, 1, 1000, 50_000, HugePage / 24, HugePage/24 + 1, HugePage / 12, HugePage/12 + 1, 700_000}

func TestArraysAreZeroedAndDisjoint(t *testing.T) {
	type odd struct{ A, B, C int32 }
	var arrays [][]odd
	for round := range 8 {
		for _, n := range sizes {
			for _, s := range [][]odd{Make[odd](n), Zeroed[odd](nil, n)} {
				if len(s) != n || cap(s) != n || slices.ContainsFunc(s, func(x odd) bool { return x != odd{} }) {
					t.Fatalf("an array of %d has length %d and capacity %d, or is not zero", n, len(s), cap(s))
				}
				arrays = append(arrays, s)
				Fill(s, odd{C: int32(len(arrays))})
			}
		}
		if round%2 == 0 {
			runtime.GC()
		}
	}
	for i, s := range arrays {
		if slices.ContainsFunc(s, func(x odd) bool { return x != odd{C: int32(i + 1)} }) {
			t.Errorf("array %d of length %d was overwritten", i, len(s))
		}
	}
}

func TestResizingReusesMemory(t *testing.T) {
	s := Filled(nil, 10, 7)
	if again := Zeroed(s, 4); &again[0] != &s[0] || !slices.Equal(s[3:5], []int{0, 7}) {
		t.Errorf("after zeroing four: %v", s)
	}
}
