package ranking

import (
	"iter"

	"github.com/arbor/arbor/internal/certificate/nested"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/system/mem"
)

// A finder finds how the second-best solution differs from the best, from the
// record alone and in O((n + m) log n) time. It keeps its memory between calls.
//
// Some second-best solution differs from the best by one swap: a node whose arc is
// in the solution takes another arc instead, one that does not come from the
// subtree below it. The node is then expanded from the new target, and the loss is
// the difference of the two reduced costs.
type finder[K core.Key, N nested.Number[N]] struct {
	ledger  ledger[K, N]
	sets    nested.Sets
	around  []N     // see [nested.SumAround]
	entry   []int32 // by node: the vertex at which the solution enters it
	doors   []door  // by vertex
	chains  ladder  // of doors
	subtree subtrees
	best    swap[N]
}

// A swap enters a vertex in a way that the best solution does not.
type swap[N any] struct {
	vertex int32 // or None if there is no swap
	arc    int32 // or None, to make the vertex a root
	loss   N
}

// A door is a vertex, seen as the entry of the largest node that the solution
// enters there. The doors of the nodes around it form a chain of its ancestors.
type door struct {
	node int32
	last int32 // the outermost door of the chain
}

// find returns the swap that loses least from what the engine has just solved.
func (f *finder[K, N]) find(e *engine.Engine[K], p *core.Problem) swap[N] {
	g, nodes, chosen := &e.Reduction.Graph, e.Record.Nodes, e.Answer.Arc
	nested.ResetFor(&f.sets, nodes)
	f.around = nested.SumAround(f.around, &f.sets, f.ledger.Dual)
	f.chainDoors(g, &e.Record)
	f.subtree.number(e.Answer.Parent)
	f.best = swap[N]{vertex: core.None}
	for first, arcs := range g.Batches(0, g.Len()) {
		for i, a := range arcs {
			index := first + int32(i)
			if index == chosen[a.To] || !g.Counts(a) || f.subtree.holds(a.To, a.From) {
				continue
			}
			// The loss is at least the arc's cost less all values around its target.
			if loss := f.ledger.Key(a.Weight).Minus(f.around[a.To]); f.improves(loss) {
				swapped := f.doors[f.chains.lastWithout(a.To, a.From, &f.subtree)].node
				f.offer(a.To, index, loss.Plus(f.around[f.sets.Outer[swapped]]))
			}
		}
	}
	f.offerStarts(starts(e, p), chosen, p.Branching)
	return f.best
}

func (f *finder[K, N]) improves(loss N) bool {
	return f.best.vertex == core.None || loss.Less(f.best.loss)
}

func (f *finder[K, N]) offer(vertex, arc int32, loss N) {
	if f.improves(loss) {
		f.best = swap[N]{vertex, arc, loss}
	}
}

// A start is a way to enter a vertex from outside the reduced graph.
type start[K core.Key] struct {
	vertex, arc int32
	price       K // a weight
}

func starts[K core.Key](e *engine.Engine[K], p *core.Problem) iter.Seq[start[K]] {
	return func(yield func(start[K]) bool) {
		for _, index := range e.Reduction.Detached {
			if a := e.Input.Arc(index); !yield(start[K]{a.To, index, a.Weight}) {
				return
			}
		}
		for v := int32(0); len(p.Roots) == 0 && int(v) < e.Input.N; v++ {
			if price, allowed := e.Reduction.Terms.Price(v); allowed && !yield(start[K]{v, core.None, price}) {
				return
			}
		}
	}
}

// offerStarts tries the other ways in from outside. Unless starts are free, one
// can only replace the start of its own source component.
func (f *finder[K, N]) offerStarts(starts iter.Seq[start[K]], chosen []int32, free bool) {
	cost := func(s start[K]) N { return f.ledger.Key(s.price).Minus(f.around[s.vertex]) }
	paid := map[int32]N{}
	for s := range starts {
		if !free && s.arc == chosen[s.vertex] {
			paid[s.vertex] = cost(s)
		}
	}
	for s := range starts {
		if replaced, ok := paid[f.doors[s.vertex].last]; s.arc != chosen[s.vertex] && (ok || free) {
			f.offer(s.vertex, s.arc, cost(s).Minus(replaced))
		}
	}
}

// chainDoors goes through the nodes from the outside in, as expansion does.
func (f *finder[K, N]) chainDoors(g *core.Graph[K], record *core.Record[K]) {
	const dissolved = -2
	nodes := record.Nodes
	f.doors, f.chains = mem.Resize(f.doors, g.N), mem.Resize(f.chains, g.N)
	f.entry = mem.Filled(f.entry, len(nodes), core.None)
	// A cycle through a node that starts a tree has value zero, and would not
	// have formed if starts had been arcs.
	for x, opening := range record.Opening {
		if opening != core.None && nodes[x].Cycle != core.None {
			f.entry[nodes[x].Cycle] = dissolved
		}
	}
	for x := int32(len(nodes)) - 1; x >= 0; x-- {
		if f.entry[x] != core.None {
			continue
		}
		_, v := record.Entry(g, x)
		for y := v; y != nodes[x].Cycle; y = nodes[y].Cycle {
			f.entry[y] = v
		}
		outer, last := int32(core.None), v
		if cycle := nodes[x].Cycle; cycle != core.None && f.entry[cycle] >= 0 {
			outer, last = f.entry[cycle], f.doors[f.entry[cycle]].last
		}
		f.doors[v] = door{node: x, last: last}
		f.chains.hang(v, outer)
	}
}
