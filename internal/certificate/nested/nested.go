// Package nested indexes the nested vertex sets of a dual solution, to tell which of them
// an arc enters. The checker of certificates has an index of its own, so that no fault here
// can make it accept a wrong tree.
//
// An arc u→v enters the sets that hold v and not u. Their values add up to the sum around
// v, less the sum around the smallest set that holds both:
//
//	around[v] - around[sets.Common(u, v)]
package nested

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// Sets are numbered as a record's nodes are: the single vertices come first, and a set comes
// after its members. One more set, the top, holds all others.
type Sets struct {
	// Outer has for each set the one directly around it. The top has itself.
	Outer []int32
	// Chain has for each set the largest of its chain. A chain goes from a set down to its
	// largest member, and so on. Leaving a chain thus doubles the size, and the sets around
	// a vertex lie in O(log n) chains.
	Chain []int32

	size []int32 // by set: its vertices
}

// Reset indexes so many sets, given the one around each or None. It reuses the memory.
func (s *Sets) Reset(count int, outer func(set int32) int32) {
	top := int32(count)
	s.Outer, s.size = mem.Resize(s.Outer, count+1), mem.Zeroed(s.size, count+1)
	s.Chain = mem.Filled(s.Chain, count+1, core.None)
	largest := s.Chain // by set: its largest member, until the second loop has used that
	for set := range top {
		around := outer(set)
		if around == core.None {
			around = top
		}
		s.Outer[set], s.size[set] = around, max(s.size[set], 1)
		s.size[around] += s.size[set]
		if largest[around] == core.None || s.size[set] > s.size[largest[around]] {
			largest[around] = set
		}
	}
	s.Outer[top] = top
	for set := top; set >= 0; set-- {
		if largest[set] > set { // it has been given its chain
			continue
		}
		for member := set; member != core.None; {
			member, s.Chain[member] = largest[member], set
		}
	}
}

// ResetFor is Reset for the nodes of a record.
func ResetFor[K core.Key](s *Sets, nodes []core.Node[K]) {
	s.Reset(len(nodes), func(node int32) int32 { return nodes[node].Cycle })
}

// Top returns the set that holds all others.
func (s *Sets) Top() int32 { return int32(len(s.Outer) - 1) }

// Common returns the smallest set that holds two sets, in O(log n) time. A set has a greater
// number than its members, so the chain that ends in the lesser number cannot have it.
func (s *Sets) Common(a, b int32) int32 {
	for s.Chain[a] != s.Chain[b] {
		if s.Chain[a] < s.Chain[b] {
			a = s.Outer[s.Chain[a]]
		} else {
			b = s.Outer[s.Chain[b]]
		}
	}
	return max(a, b)
}

// Ranges orders the first so many vertices so that every set is a range of positions. It
// returns where each set starts, and how many of them it holds.
func (s *Sets) Ranges(vertices int) (start, size []int32) {
	start, size = make([]int32, len(s.Outer)), make([]int32, len(s.Outer))
	for set, around := range s.Outer[:s.Top()] {
		if set < vertices {
			size[set] = 1
		}
		start[set] = size[around] // so far counted from the start of the set around it
		size[around] += size[set]
	}
	for set := s.Top() - 1; set >= 0; set-- {
		start[set] += start[s.Outer[set]]
	}
	return start, size
}

// A Number is a kind of arithmetic for values and reduced costs. Its zero value is zero.
type Number[N any] interface {
	Plus(N) N
	Minus(N) N
	Less(N) bool
}

// SumAround returns for each set the sum of its value and those of the sets around it. The
// top has none. The sums lie in the given memory, if that is large enough.
func SumAround[N Number[N]](memory []N, s *Sets, value func(set int32) N) []N {
	var zero N
	around := mem.Resize(memory, len(s.Outer))
	around[s.Top()] = zero
	for set := s.Top() - 1; set >= 0; set-- {
		around[set] = around[s.Outer[set]].Plus(value(set))
	}
	return around
}
