// Package exact solves float problems in exact arithmetic, and tells when that is
// needed.
//
// A parser masks arcs with -1e30, and the paper's super-root has arcs of "infinite"
// weight. In float64, 1e30 - 5 and 1e30 - 1 are the same number, so once a cycle has
// to take such an arc, any solver has lost sight of which is cheapest. Here every
// weight is a big integer instead, a count of the graph's smallest [Unit].
//
// The method is Tarjan's in growth-path order. Big numbers are slow, so the arcs
// into one vertex are compared as the floats that they are, which is exact. A cycle's
// heap then needs only one entry for each of its vertices: the cheapest arc that it
// has left. That takes O(m log n + n log² n) operations, and 16 bytes an arc.
package exact

import (
	"container/heap"
	"fmt"
	"math"
	"math/big"

	"github.com/arbor/arbor/internal/paper/dsu"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/expand"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/room"
)

// A Solution holds the dual values of a record without rounding.
type Solution struct {
	unit  Unit
	sign  float64  // turns a weight into a key
	duals []Number // by node
}

// Key returns the key of a weight of the graph.
func (s *Solution) Key(weight float64) (key Number) {
	s.unit.set(&key.count, s.sign*weight)
	return key
}

// Dual returns the value that the record has, rounded, as a node's Cost.
func (s *Solution) Dual(node int32) Number { return s.duals[node] }

// A solver is the state of one contraction. A contracted vertex goes by its
// representative in the partition.
type solver[K core.Key] struct {
	Solution
	run       *core.Run
	graph     *core.Graph[K]
	terms     *expand.Terms[K]
	record    *core.Record[K]
	partition dsu.Sets
	groups    core.Groups[K] // the arcs, with keys that are not scaled
	vertices  []vertex[K]
	scratch   big.Int
}

type vertex[K core.Key] struct {
	node  int32   // of the record, while this is a representative
	visit int32   // one more than the vertex whose path came here, or 0
	set   *set[K] // nil unless this represents a cycle
}

// Contract fills the record for a valid float graph, which is a reduction of the
// input. Unless terms is nil it also chooses the roots, as an [expand.Opener] does.
// Solutions for the same input have the same Unit.
func Contract[K core.Key](run *core.Run, input, g *core.Graph[K], terms *expand.Terms[K], record *core.Record[K]) (*Solution, error) {
	const perArc, perVertex = 16, 400
	if need := perArc*int64(g.Len()) + perVertex*int64(g.N); !room.Fits(need) {
		return nil, fmt.Errorf("%w: its weights differ so much in size that they need exact arithmetic, which takes %d MiB; "+
			"mask arcs with an infinity, not with a large number", core.ErrTooLarge, need>>20)
	}
	unscaled := *g
	unscaled.Order = core.NewOrder[K](g.Maximizes())
	s := &solver[K]{run: run, graph: g, terms: terms, record: record, vertices: make([]vertex[K], g.N)}
	s.Solution = Solution{unitOf(survey(input).finest()), float64(unscaled.Scale), make([]Number, g.N, 2*g.N)}
	if err := s.groups.Load(run, &unscaled); err != nil {
		return nil, err
	}
	run.End(core.Initialization)
	s.partition.Reset(g.N)
	if record.Reset(g.N); terms != nil {
		record.Opening = mem.Filled(record.Opening, 2*g.N, core.None)
	}
	for v := range int32(g.N) {
		if err := s.grow(v); err != nil {
			return nil, err
		}
	}
	record.Opening = record.Opening[:min(len(record.Opening), len(record.Nodes))]
	solution := s.Solution // on its own, so that the rest can be collected
	return &solution, nil
}

// grow follows a path from a vertex until it ends at a start or at an earlier path.
func (s *solver[K]) grow(first int32) error {
	var path []int32
	for from := first; from != core.None; {
		if err := s.run.Step(); err != nil {
			return err
		}
		switch v := s.partition.Find(from); s.vertices[v].visit {
		case 0:
			s.vertices[v] = vertex[K]{node: v, visit: first + 1}
			path, from = append(path, v), s.chooseForVertex(v)
		case first + 1:
			at := len(path) - 1
			for path[at] != v {
				at--
			}
			v = s.contract(path[at:])
			path, from = append(path[:at], v), s.chooseForCycle(v)
		default:
			return nil
		}
	}
	return nil
}

// price returns the key of what v pays to start a tree, and whether it may.
func (s *solver[K]) price(v int32) (key float64, allowed bool) {
	if s.terms == nil {
		return 0, false
	}
	price, allowed := s.terms.Price(v)
	return s.sign * float64(price), allowed
}

// chooseForVertex lets a vertex take its cheapest arc or start a tree. It returns
// the arc's source, or None.
func (s *solver[K]) chooseForVertex(v int32) int32 {
	arcs := s.groups.Into(v)
	bringCheapest(arcs)
	price, allowed := s.price(v)
	if allowed && (len(arcs) == 0 || s.terms.Free && price <= float64(arcs[0].Key)) {
		s.record.Opening[v] = v // its value is zero: a free start costs no more
		return core.None
	}
	if len(arcs) == 0 {
		return core.None
	}
	s.unit.set(&s.duals[v].count, float64(arcs[0].Key))
	s.record.Choose(v, arcs[0].Arc, arcs[0].Key*K(math.Abs(float64(s.graph.Scale))))
	return arcs[0].From
}

// contract turns a cycle into one vertex, and returns its representative.
func (s *solver[K]) contract(cycle []int32) int32 {
	node, merged := s.record.NewCycle(), new(set[K])
	s.duals = append(s.duals, Number{})
	for _, v := range cycle {
		member := &s.vertices[v]
		if s.record.Nodes[member.node].Cycle = node; member.set == nil {
			member.set = s.setOf(v)
		}
		merged, member.set = merged.union(member.set), nil
	}
	v := s.partition.Join(cycle)
	s.vertices[v].node, s.vertices[v].set = node, merged
	return v
}

// setOf returns the ways into a vertex that has chosen an arc.
func (s *solver[K]) setOf(v int32) *set[K] {
	own := &set[K]{entries: []*entry[K]{{arcs: s.groups.Into(v)}}}
	own.offset.Set(&s.duals[v].count)
	own.entries[0].cost.Set(&own.offset)
	if price, allowed := s.price(v); allowed {
		own.start = &start{vertex: v}
		s.unit.set(&own.start.cost, price)
	}
	return own
}

// chooseForCycle is chooseForVertex for the cycle that v represents.
func (s *solver[K]) chooseForCycle(v int32) int32 {
	node, ways := s.vertices[v].node, s.vertices[v].set
	isLoop := func(a core.Incoming[K]) bool { return s.partition.Find(a.From) == v }
	for len(ways.entries) > 0 && isLoop(ways.entries[0].arcs[0]) {
		top := ways.entries[0]
		top.cost.Sub(&top.cost, s.unit.set(&s.scratch, float64(top.arcs[0].Key)))
		if top.advance(isLoop); len(top.arcs) == 0 {
			heap.Pop(ways)
		} else {
			top.cost.Add(&top.cost, s.unit.set(&s.scratch, float64(top.arcs[0].Key)))
			heap.Fix(ways, 0)
		}
	}
	if start := ways.start; start != nil && (len(ways.entries) == 0 || s.terms.Free && start.cost.Cmp(&ways.entries[0].cost) <= 0) {
		if s.record.Opening[node] = start.vertex; s.terms.Free {
			s.pay(node, core.None, ways, &start.cost)
		}
		return core.None
	}
	if len(ways.entries) == 0 {
		return core.None
	}
	top := ways.entries[0]
	s.pay(node, top.arcs[0].Arc, ways, &top.cost)
	return top.arcs[0].From
}

// pay records a cycle's choice, and makes all ways into it that much cheaper. The
// record's value is rounded down, which keeps a certificate valid.
func (s *solver[K]) pay(node, arc int32, ways *set[K], cost *big.Int) {
	dual := s.duals[node].count.Sub(cost, &ways.offset)
	ways.offset.Set(cost)
	s.record.Choose(node, arc, K(s.unit.float(dual, math.Abs(float64(s.graph.Scale)), big.ToZero)))
}
