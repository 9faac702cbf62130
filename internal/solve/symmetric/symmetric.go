// Package symmetric contracts a graph whose arcs come in twins, by Kruskal's method.
//
// The twin of an arc runs the other way at the same weight, and the two make a link. Arcs out of
// roots need no twin. In such a graph, the cheapest arc into a set of vertices belongs to the
// cheapest link that leaves it. So take the links in order of weight. One that joins two nodes is
// the cheapest for both: each chooses its arc of the link, and the two are a cycle.
//
//	a ═3═ b ═5═ c ←9─ r
//
// At 3, a and b pay 3 each and become {a, b}. At 5, c pays 5, and {a, b} pays the 2 that are left
// of c→b. At 9, {{a, b}, c} pays 4 for r→c and is finished. In general, a cycle that forms at one
// weight and chooses at another pays the difference. That fills the record as any solver does.
//
// The steps are to find the twins (twins.go), to sort the links (sort.go), and to merge (merge.go).
// They take O(m log n) time at worst, after a radix sort.
package symmetric

import (
	"errors"

	"github.com/arbor/arbor/internal/solve/core"
)

// ErrNotSymmetric says that some arc has no twin, or that none was found at a fair cost.
var ErrNotSymmetric = errors.New("the graph is not symmetric")

// A Solver keeps its memory between calls.
type Solver[K core.Key] struct {
	twins  twins
	sorter sorter
	groups groups
}

// A link is an arc and its twin, or an arc out of a root.
type link struct {
	ordinal   uint64 // of the key
	from, to  int32
	arc, twin int32
}

// Likely reports whether the cheapest arcs of some vertices are as a symmetric graph would have
// them. There, the source of a vertex's arc could take the twin, so it pays no more, and often it
// does take the twin.
func Likely[K core.Key](run *core.Run, vertices []core.Node[K], source []int32) bool {
	const oneIn = 16
	asked, paired := 0, 0
	for v := range run.Sample(len(source)) {
		asked++
		u := source[v]
		if u == core.None || source[u] == core.None {
			continue
		}
		if vertices[u].Cost > vertices[v].Cost {
			return false
		}
		paired += core.Bit(source[u] == v)
	}
	return paired*oneIn >= asked && !run.Forced(core.Gather)
}

// Contract fills the record of a valid graph, whose Finest it keeps. If it returns ErrNotSymmetric,
// it has not touched the record.
func (s *Solver[K]) Contract(run *core.Run, g *core.Graph[K], record *core.Record[K]) error {
	if g.Dense {
		return ErrNotSymmetric
	}
	s.twins.listed = s.twins.listed[:0]
	err := countLinks(run, g, &s.twins, &s.sorter)
	if errors.Is(err, ErrNotSymmetric) {
		if err = join(run, g, &s.twins); err == nil {
			err = countLinks(run, g, &s.twins, &s.sorter)
		}
	}
	if err != nil {
		return err
	}
	run.Took(core.Symmetric)
	links, err := sortLinks(run, g, &s.twins, &s.sorter)
	if err != nil {
		return err
	}
	run.Count(int64(len(links)))
	return s.merge(run, g, links, record)
}
