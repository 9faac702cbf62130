package core

import (
	"cmp"
	"slices"
	"unsafe"

	"github.com/arbor/arbor/internal/system/mem"
)

// An Incoming is an arc as its target sees it.
type Incoming[K Key] struct {
	Key  K
	From int32
	Arc  int32
}

// FromOffset is where From lies in an Incoming, for [mem.Prefetch].
const FromOffset = unsafe.Offsetof(Incoming[uint64]{}.From)

// Groups holds the arcs that count, grouped by target and otherwise in input
// order. The arcs into v are Arcs[Start[v]:Start[v+1]].
type Groups[K Key] struct {
	Start []int32
	Arcs  []Incoming[K]
}

// Into returns the arcs into v.
func (s *Groups[K]) Into(v int32) []Incoming[K] {
	return s.Arcs[s.Start[v]:s.Start[v+1]:s.Start[v+1]]
}

// Load groups the arcs of a valid graph by counting sort, in O(n + m) time.
func (s *Groups[K]) Load(run *Run, g *Graph[K]) error {
	// Counts are kept two places up, so that filling leaves Start in place.
	start := mem.Zeroed(s.Start, g.N+2)
	for _, arcs := range g.Batches(0, g.Len()) {
		for _, a := range arcs {
			if g.Counts(a) {
				start[a.To+2]++
			}
		}
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	grouped := mem.Resize(s.Arcs, int(start[g.N+1]))
	for first, arcs := range g.Batches(0, g.Len()) {
		if err := run.Context.Err(); err != nil {
			return err
		}
		for i, a := range arcs {
			if g.Counts(a) {
				grouped[start[a.To+1]] = Incoming[K]{Key: g.Key(a.Weight), From: a.From, Arc: first + int32(i)}
				start[a.To+1]++
			}
		}
	}
	s.Start, s.Arcs = start[:g.N+1], grouped
	return nil
}

// LoadEach is Load, followed by a call of build on the arcs into each vertex.
func (s *Groups[K]) LoadEach(run *Run, g *Graph[K], build func(v int32, arcs []Incoming[K])) error {
	err := s.Load(run, g)
	for v := int32(0); err == nil && int(v) < g.N; v++ {
		build(v, s.Into(v))
		err = run.Step()
	}
	return err
}

// SortByKey puts arcs in order of increasing key.
func SortByKey[K Key](arcs []Incoming[K]) {
	slices.SortFunc(arcs, func(a, b Incoming[K]) int { return cmp.Compare(a.Key, b.Key) })
}
