package redblack

import (
	"testing"

	"github.com/arbor/arbor/internal/paper/arcset/model"
	"github.com/arbor/arbor/internal/solve/core"
)

func TestAgainstModel(t *testing.T) {
	check[uint64](t)
	check[float64](t)
}

func check[K core.Key](t *testing.T) {
	s := new(Sets[K])
	model.Check(t, model.Subject[K]{Sets: s, Inspect: func(v int32) { blackHeight(t, s, s.trees[v].root, true) }})
}

// blackHeight fails unless the subtree at x is coloured by the rules.
func blackHeight[K core.Key](t *testing.T, s *Sets[K], x int32, mustBeBlack bool) int {
	if x == core.None {
		return 0
	}
	n := s.nodes[x]
	height := blackHeight(t, s, n.child[left], n.red)
	if n.red && mustBeBlack || height != blackHeight(t, s, n.child[right], n.red) {
		t.Fatalf("node %d is out of balance: %+v", x, n)
	}
	if n.red {
		return height
	}
	return height + 1
}
