package arbor_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/arbor/arbor"
)

func TestNewTree(t *testing.T) {
	g := arbor.Graph[int]{Vertices: 5, Arcs: []arbor.Arc[int]{{0, 1, 1}, {1, 2, 10}, {2, 1, 100}, {0, 2, 1000}}}
	tree, err := arbor.NewTree(g, []int{4, 0}, []int{3, 2})
	if err != nil || tree.Weight != 1100 || !slices.Equal(tree.Arcs(), []int{2, 3}) || !slices.Equal(tree.Roots, []int{0, 4}) || tree.Parent(1) != 2 {
		t.Errorf("got %+v, %v", tree, err)
	}
	for name, arcs := range map[string][]int{"cycle": {1, 2}, "two parents": {0, 1, 3}, "not reached": {1}, "twice": {0, 0}, "no such arc": {4}} {
		if _, err := arbor.NewTree(g, []int{0}, arcs); !errors.Is(err, arbor.ErrInvalidProblem) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
