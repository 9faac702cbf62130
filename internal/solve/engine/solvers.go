package engine

import (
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
	"github.com/arbor/arbor/internal/solve/auto"
	"github.com/arbor/arbor/internal/solve/core"
)

// newContractor returns the solver with the name of an arbor.Algorithm.
func newContractor[K core.Key](algorithm string) core.Contractor[K] {
	if core.IsFloat[K]() {
		return any(newForFloats(algorithm)).(core.Contractor[K])
	}
	return any(newForIntegers(algorithm)).(core.Contractor[K])
}

// These are not generic, so that the solvers are compiled here and not again in every
// package that calls arbor. See also [auto.New].

//go:noinline
func newForIntegers(algorithm string) core.Contractor[uint64] { return solverNamed[uint64](algorithm) }

//go:noinline
func newForFloats(algorithm string) core.Contractor[float64] { return solverNamed[float64](algorithm) }

func solverNamed[K core.Key](algorithm string) core.Contractor[K] {
	switch algorithm {
	case "auto":
		return auto.New[K]()
	case "edmonds":
		return edmonds.Solver[K]{}
	case "pq":
		return tarjan.NewQueue(new(binheap.Sets[K]))
	case "set":
		return tarjan.NewQueue(new(redblack.Sets[K]))
	case "treap":
		return tarjan.NewQueue(new(treap.Sets[K]))
	case "hollow":
		return tarjan.NewQueue(new(hollow.Sets[K]))
	case "matrix":
		return tarjan.NewQueue(new(adjacency.Sets[K]))
	case "skew":
		return tarjan.NewStangl(new(skew.Sets[K]))
	case "skew-path":
		return tarjan.NewGrowthPath(new(skew.Sets[K]))
	case "pairing-path":
		return tarjan.NewGrowthPath(new(pairing.Sets[K]))
	case "list-path":
		return tarjan.NewGrowthPath(new(arclist.Unsorted[K]))
	case "sorted-list":
		return tarjan.NewQueue(new(arclist.Sorted[K]))
	case "ggst":
		return new(ggst.Solver[K])
	}
	panic("no solver is called " + algorithm)
}
