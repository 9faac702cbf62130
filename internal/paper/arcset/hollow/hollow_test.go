package hollow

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
	model.Check(t, model.Subject[K]{Sets: s, Inspect: func(v int32) { checkedSize(t, s, s.roots[v]) }})
}

// checkedSize fails unless each subtree below x is large enough for its rank.
func checkedSize[K core.Key](t *testing.T, s *Sets[K], x int32) int {
	if x == core.None {
		return 0
	}
	size := 1
	for child := s.nodes[x].child; child != core.None; child = s.nodes[child].next {
		size += checkedSize(t, s, child)
	}
	if rank := s.nodes[x].rank; size < 1<<rank {
		t.Fatalf("node %d has rank %d with %d nodes", x, rank, size)
	}
	return size
}
