package arbor

import (
	"github.com/arbor/arbor/internal/auto"
	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/paper/arcset/adjacency"
	"github.com/arbor/arbor/internal/paper/arcset/arclist"
	"github.com/arbor/arbor/internal/paper/arcset/binheap"
	"github.com/arbor/arbor/internal/paper/arcset/hollow"
	"github.com/arbor/arbor/internal/paper/arcset/pairing"
	"github.com/arbor/arbor/internal/paper/arcset/redblack"
	"github.com/arbor/arbor/internal/paper/arcset/skew"
	"github.com/arbor/arbor/internal/paper/arcset/treap"
	"github.com/arbor/arbor/internal/paper/edmonds"
	"github.com/arbor/arbor/internal/paper/ggst"
	"github.com/arbor/arbor/internal/paper/tarjan"
)

// An Algorithm is a solver. Each answers every problem on every input. They
// differ in speed, and in which tree they choose when several are best.
type Algorithm string

// The algorithms, with their worst-case time on n vertices and m arcs.
const (
	Auto            Algorithm = "auto"         // tuned and threaded; O(m log² n)
	Edmonds         Algorithm = "edmonds"      // the original algorithm; O(nm)
	PQ              Algorithm = "pq"           // Tarjan, binary heaps; O(m log² n)
	Set             Algorithm = "set"          // Tarjan, red-black trees; O(m log² n)
	Treap           Algorithm = "treap"        // Tarjan, treaps; O(m log n)
	Hollow          Algorithm = "hollow"       // Tarjan, hollow heaps; O(m log n)
	AdjacencyMatrix Algorithm = "matrix"       // Tarjan, adjacency matrix; O(n²)
	Skew            Algorithm = "skew"         // Tarjan, skew heaps, Stangl's reconstruction; O(m log n)
	SkewPath        Algorithm = "skew-path"    // growth path, skew heaps; O(m log n)
	PairingPath     Algorithm = "pairing-path" // growth path, pairing heaps; O(m log n)
	ListPath        Algorithm = "list-path"    // growth path, arc lists; O(n²)
	SortedList      Algorithm = "sorted-list"  // Tarjan, lists sorted by source; O(n²)
	GGST            Algorithm = "ggst"         // Gabow, Galil, Spencer and Tarjan; O(n log n + m)
)

// Algorithms returns all algorithms, starting with [Auto].
func Algorithms() []Algorithm {
	return []Algorithm{Auto, Edmonds, PQ, Set, Treap, Hollow, AdjacencyMatrix, Skew, SkewPath, PairingPath, ListPath, SortedList, GGST}
}

// newContractor returns the solver with the given name, or nil.
func newContractor[K core.Key](a Algorithm) core.Contractor[K] {
	switch a {
	case Auto:
		return new(auto.Solver[K])
	case Edmonds:
		return edmonds.Solver[K]{}
	case PQ:
		return tarjan.NewQueue(new(binheap.Sets[K]))
	case Set:
		return tarjan.NewQueue(new(redblack.Sets[K]))
	case Treap:
		return tarjan.NewQueue(new(treap.Sets[K]))
	case Hollow:
		return tarjan.NewQueue(new(hollow.Sets[K]))
	case AdjacencyMatrix:
		return tarjan.NewQueue(new(adjacency.Sets[K]))
	case Skew:
		return tarjan.NewStangl(new(skew.Sets[K]))
	case SkewPath:
		return tarjan.NewGrowthPath(new(skew.Sets[K]))
	case PairingPath:
		return tarjan.NewGrowthPath(new(pairing.Sets[K]))
	case ListPath:
		return tarjan.NewGrowthPath(new(arclist.Unsorted[K]))
	case SortedList:
		return tarjan.NewQueue(new(arclist.Sorted[K]))
	case GGST:
		return new(ggst.Solver[K])
	}
	return nil
}
