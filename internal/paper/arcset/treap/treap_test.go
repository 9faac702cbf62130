package treap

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
	model.Check(t, model.Subject[K]{Sets: s, Inspect: func(v int32) { checkPriorities(t, s, s.roots[v], s.roots[v]) }})
}

func checkPriorities[K core.Key](t *testing.T, s *Sets[K], x, parent int32) {
	if x == core.None {
		return
	}
	if priority(x) > priority(parent) {
		t.Fatalf("node %d outranks its parent %d", x, parent)
	}
	checkPriorities(t, s, s.nodes[x].left, x)
	checkPriorities(t, s, s.nodes[x].right, x)
}
