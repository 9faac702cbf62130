package ranking

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// subtrees numbers the vertices of a forest so that each subtree is a range.
type subtrees struct {
	first, size    []int32
	order, pending []int32
}

// holds reports whether u is v or lies below it.
func (s *subtrees) holds(v, u int32) bool { return uint32(s.first[u]-s.first[v]) < uint32(s.size[v]) }

func (s *subtrees) number(parent []int32) {
	n := len(parent)
	s.first, s.size = mem.Resize(s.first, n), mem.Filled(s.size, n, 1)
	s.order, s.pending = mem.Resize(s.order, n)[:0], mem.Zeroed(s.pending, n)
	for _, u := range parent {
		if u != core.None {
			s.pending[u]++
		}
	}
	// A vertex is listed once all its children are.
	for v := range int32(n) {
		for ; v != core.None && s.pending[v] == 0; v = parent[v] {
			s.order, s.pending[v] = append(s.order, v), -1
			if u := parent[v]; u != core.None {
				s.size[u] += s.size[v]
				s.pending[u]--
			}
		}
	}
	next, nextRoot := s.pending, int32(0) // the next free number in each subtree
	for i := n - 1; i >= 0; i-- {
		v, free := s.order[i], &nextRoot
		if parent[v] != core.None {
			free = &next[parent[v]]
		}
		s.first[v], next[v] = *free, *free+1
		*free += s.size[v]
	}
}
