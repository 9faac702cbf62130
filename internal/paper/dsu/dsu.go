// Package dsu has three disjoint set forests, all with union by size: a plain
// one, one that keeps an offset for each element, and a persistent one.
package dsu

import "github.com/arbor/arbor/internal/system/mem"

// Sets partitions the numbers below n. An operation takes O(α(n)) amortised time.
type Sets struct {
	parent []int32 // for a representative, minus the size of its set
}

// Reset makes n sets of one element each.
func (s *Sets) Reset(n int) { s.parent = mem.Filled(s.parent, n, -1) }

// Find returns the representative of v's set, and halves the path to it.
func (s *Sets) Find(v int32) int32 { return Find(s.parent, v) }

// Find is [Sets.Find] for any forest in which just the representatives have a negative parent.
func Find(parent []int32, v int32) int32 {
	for parent[v] >= 0 {
		p := parent[v]
		if parent[p] < 0 {
			return p
		}
		parent[v] = parent[p]
		v = parent[p]
	}
	return v
}

// Union joins the sets of two different representatives, and returns the one
// that remains a representative.
func (s *Sets) Union(a, b int32) int32 {
	if s.parent[a] > s.parent[b] {
		a, b = b, a
	}
	s.parent[a] += s.parent[b]
	s.parent[b] = a
	return a
}

// Join is Union for one or more representatives.
func (s *Sets) Join(members []int32) int32 {
	all := members[0]
	for _, v := range members[1:] {
		all = s.Union(all, v)
	}
	return all
}
