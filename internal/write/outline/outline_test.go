package outline

import (
	"fmt"
	"testing"
)

func TestWalk(t *testing.T) {
	parents := []int{3, -1, 3, -1, 0, -1, 2} // 5 is not in the forest
	o := New(len(parents), []int{1, 3}, func(v int) int { return parents[v] })
	got := ""
	o.Walk(o.Top(), func(at Visit) bool {
		got += fmt.Sprintf("(%d@%d", at.Vertex, at.Depth)
		return at.Vertex != 2
	}, func(at Visit) {
		got += map[bool]string{false: "),", true: ")"}[at.Last]
	})
	if want := "(7@0(1@1),(3@1(0@2(4@3)),(2@2)))"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
