package dsu

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// Offsets is a partition in which each element has an offset: the sum of the
// shares on its path to the representative. Integer offsets may wrap round.
type Offsets[K core.Key] struct {
	elements []element[K]
}

type element[K core.Key] struct {
	share  K
	parent int32 // for a representative, minus the size of its set
}

// Reset makes n sets of one element each, with offset zero.
func (s *Offsets[K]) Reset(n int) { s.elements = mem.Filled(s.elements, n, element[K]{parent: -1}) }

// Find returns the representative of v's set and v's offset. It halves the path.
func (s *Offsets[K]) Find(v int32) (representative int32, offset K) {
	for {
		e := &s.elements[v]
		if e.parent < 0 {
			return v, offset + e.share
		}
		if p := &s.elements[e.parent]; p.parent >= 0 {
			e.share += p.share
			e.parent = p.parent
		}
		v, offset = e.parent, offset+e.share
	}
}

// Add raises the offsets of all elements in a representative's set.
func (s *Offsets[K]) Add(representative int32, amount K) { s.elements[representative].share += amount }

// Union joins the sets of two different representatives, and returns the one
// that remains a representative. No offset changes.
func (s *Offsets[K]) Union(a, b int32) int32 {
	if s.elements[a].parent > s.elements[b].parent {
		a, b = b, a
	}
	larger, smaller := &s.elements[a], &s.elements[b]
	larger.parent += smaller.parent
	smaller.parent = a
	smaller.share -= larger.share
	return a
}
