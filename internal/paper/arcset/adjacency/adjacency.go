// Package adjacency keeps arc sets in the rows of an adjacency matrix, for the
// matrix solver. An operation on a row takes O(n) time, and there are O(n) of
// them, since merging clears the self-loops.
package adjacency

import (
	"fmt"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/room"
)

// Sets holds a row for each vertex, with the cheapest arc from each source.
type Sets[K core.Key] struct {
	n       int
	arcs    []int32 // by cell: the arc's index plus one, so that fresh memory is empty
	keys    []K     // by cell with an arc: its cost plus the row's offset
	offsets []K     // by row; the next merge applies it
	ring    []int32 // by vertex: the next one in the same contracted vertex
}

const (
	cellBytes = 12
	// smallMatrix is a number of cells that is not worth asking the system about.
	smallMatrix = 1 << 22
)

// fits returns an error if a matrix for n vertices takes more than half of the
// memory. The rest is for the graph itself.
func fits(n int, limit func() uint64) error {
	cells := uint64(n) * uint64(n)
	if cells <= smallMatrix || cells <= limit()/2/cellBytes {
		return nil
	}
	const gib = 1 << 30
	return fmt.Errorf("%w: the matrix algorithm needs %.1f GiB for %d vertices and may use %.1f GiB; choose auto or ggst, which need no matrix",
		core.ErrTooLarge, float64(cells)*cellBytes/gib, n, float64(limit()/2)/gib)
}

// Load fills the matrix, unless it is too large for the machine.
func (s *Sets[K]) Load(run *core.Run, g *core.Graph[K]) error {
	n := g.N
	if err := fits(n, room.Limit); err != nil {
		return err
	}
	s.n, s.arcs, s.keys = n, mem.Zeroed(s.arcs, n*n), mem.Resize(s.keys, n*n)
	s.offsets, s.ring = mem.Zeroed(s.offsets, n), mem.Resize(s.ring, n)
	for v := range s.ring {
		s.ring[v] = int32(v)
	}
	for first, batch := range g.Batches(0, g.Len()) {
		if err := run.Context.Err(); err != nil {
			return err
		}
		s.add(g, first, batch)
	}
	return nil
}

func (s *Sets[K]) add(g *core.Graph[K], first int32, batch []core.Arc[K]) {
	n, arcs, keys := s.n, s.arcs, s.keys
	for i, a := range batch {
		cell, key := int(a.To)*n+int(a.From), g.Key(a.Weight)
		if g.Counts(a) && (arcs[cell] == 0 || key < keys[cell]) {
			arcs[cell], keys[cell] = first+int32(i)+1, key
		}
	}
}

func (s *Sets[K]) row(v int32) (arcs []int32, keys []K) {
	start := int(v) * s.n
	return s.arcs[start:][:s.n], s.keys[start:][:s.n]
}

// ExtractMin removes the cheapest arc from v's set, if there is one.
func (s *Sets[K]) ExtractMin(v int32) (arc core.Incoming[K], ok bool) {
	arcs, keys := s.row(v)
	best, least := core.None, core.Top[K]()
	for u, index := range arcs {
		if index != 0 && (keys[u] < least || best == core.None) {
			best, least = u, keys[u]
		}
	}
	if best == core.None {
		return arc, false
	}
	arc = core.Incoming[K]{Key: least - s.offsets[v], From: int32(best), Arc: arcs[best] - 1}
	arcs[best] = 0
	return arc, true
}

// Subtract lowers all costs in v's set.
func (s *Sets[K]) Subtract(v int32, amount K) { s.offsets[v] += amount }

// Merge unites the rows of a cycle, cell by cell.
func (s *Sets[K]) Merge(into int32, cycle []int32) {
	arcs, keys := s.row(into)
	if offset := s.offsets[into]; offset != 0 {
		for u := range keys {
			keys[u] -= offset
		}
		s.offsets[into] = 0
	}
	for _, v := range cycle {
		if v != into {
			s.absorb(into, v)
			s.ring[into], s.ring[v] = s.ring[v], s.ring[into]
		}
	}
	for u := s.ring[into]; u != into; u = s.ring[u] {
		arcs[u] = 0
	}
	arcs[into] = 0
}

// absorb takes over each arc of row v that beats the one in row into.
func (s *Sets[K]) absorb(into, v int32) {
	arcs, keys := s.row(into)
	otherArcs, otherKeys := s.row(v)
	offset := s.offsets[v]
	for u, index := range otherArcs {
		if index == 0 {
			continue
		}
		if cost := otherKeys[u] - offset; arcs[u] == 0 || cost < keys[u] {
			arcs[u], keys[u] = index, cost
		}
	}
}
