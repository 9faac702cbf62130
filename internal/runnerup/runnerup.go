// Package runnerup finds how the second-best solution differs from the best,
// from the contraction record alone and in O((n + m) log n) time.
//
// The method is that of Camerini, Fratta and Maffioli. Some second-best solution
// differs from the best by one swap: a node whose arc is in the solution takes
// another arc instead, one that does not come from the subtree below it. The node
// is then expanded from the new target, and the loss is the difference of the two
// reduced costs.
package runnerup

import (
	"iter"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
	"github.com/arbor/arbor/internal/wide"
)

// A Swap enters a vertex in a way that the best solution does not.
type Swap[K core.Key] struct {
	Vertex int32
	Arc    int32 // or None, to make the vertex a root
	Loss   wide.Sum[K]
}

// A Start is a way to enter a vertex from outside the graph.
type Start[K core.Key] struct {
	Vertex, Arc int32
	Price       K
}

// A Solution is a contracted graph and what it was expanded to.
type Solution[K core.Key] struct {
	Graph       *core.Graph[K]
	Record      *core.Record[K]
	Arc, Parent []int32 // by vertex
	Starts      iter.Seq[Start[K]]
	Free        bool // as in expand.Terms
}

// A Finder keeps its memory between calls.
type Finder[K core.Key] struct {
	around  []wide.Sum[K] // by node: its dual value and those of the cycles around it
	entry   []int32       // by node: the vertex at which the solution enters it
	doors   []door        // by vertex
	subtree subtrees
	best    Swap[K]
}

// A door is a vertex, seen as the entry of the largest node that the solution
// enters there. The doors of the nodes around it form a chain of its ancestors.
type door struct {
	node  int32
	outer int32 // the next door of the chain, or itself at the end
	jump  int32 // a door further along, to search the chain in O(log n) steps
	depth int32
	last  int32
}

// Find returns the swap that loses least, or false if the solution is the only one.
func (f *Finder[K]) Find(s *Solution[K]) (Swap[K], bool) {
	f.chainDoors(s)
	f.subtree.number(s.Parent)
	f.best = Swap[K]{Vertex: core.None}
	g := s.Graph
	for first, arcs := range g.Batches(0, g.Len()) {
		for i, a := range arcs {
			if !g.Counts(a) {
				continue
			}
			// The loss is at least the arc's cost less all values around its target.
			loss := wide.Of(g.Key(a.Weight)).Minus(f.around[a.To])
			if index := first + int32(i); f.improves(loss) && index != s.Arc[a.To] && !f.subtree.holds(a.To, a.From) {
				if cycle := s.Record.Nodes[f.doors[f.lastDoorWithout(a.To, a.From)].node].Cycle; cycle != core.None {
					loss = loss.Plus(f.around[cycle])
				}
				f.offer(a.To, index, loss)
			}
		}
	}
	f.offerStarts(s)
	return f.best, f.best.Vertex != core.None
}

func (f *Finder[K]) improves(loss wide.Sum[K]) bool {
	return f.best.Vertex == core.None || loss.Less(f.best.Loss)
}

func (f *Finder[K]) offer(vertex, arc int32, loss wide.Sum[K]) {
	if f.improves(loss) {
		f.best = Swap[K]{vertex, arc, loss}
	}
}

// offerStarts tries the other ways in from outside. Unless starts are free, one
// can only replace the start of its own source component.
func (f *Finder[K]) offerStarts(s *Solution[K]) {
	paid := map[int32]wide.Sum[K]{}
	for start := range s.Starts {
		if !s.Free && start.Arc == s.Arc[start.Vertex] {
			paid[start.Vertex] = wide.Of(start.Price).Minus(f.around[start.Vertex])
		}
	}
	for start := range s.Starts {
		if replaced, ok := paid[f.doors[start.Vertex].last]; start.Arc != s.Arc[start.Vertex] && (ok || s.Free) {
			f.offer(start.Vertex, start.Arc, wide.Of(start.Price).Minus(f.around[start.Vertex]).Minus(replaced))
		}
	}
}

// chainDoors goes through the nodes from the outside in, as expansion does.
func (f *Finder[K]) chainDoors(s *Solution[K]) {
	const dissolved = -2
	nodes := s.Record.Nodes
	f.around, f.doors = mem.Zeroed(f.around, len(nodes)), mem.Resize(f.doors, s.Graph.N)
	f.entry = mem.Filled(f.entry, len(nodes), core.None)
	// A cycle through a node that starts a tree has value zero, and would not
	// have formed if starts had been arcs.
	for x, opening := range s.Record.Opening {
		if opening != core.None && nodes[x].Cycle != core.None {
			f.entry[nodes[x].Cycle] = dissolved
		}
	}
	for x := int32(len(nodes)) - 1; x >= 0; x-- {
		outer := int32(core.None)
		if f.around[x] = wide.Of(nodes[x].Cost); nodes[x].Cycle != core.None {
			f.around[x], outer = f.around[x].Plus(f.around[nodes[x].Cycle]), f.entry[nodes[x].Cycle]
		}
		if f.entry[x] != core.None {
			continue
		}
		_, v := s.Record.Entry(s.Graph, x)
		for y := v; y != nodes[x].Cycle; y = nodes[y].Cycle {
			f.entry[y] = v
		}
		f.doors[v] = door{node: x, outer: v, jump: v, last: v}
		if outer >= 0 {
			f.doors[v] = f.within(outer, x)
		}
	}
}

// within returns the door of a node that lies just inside the given door. Its
// jump is Myers' skew-binary one.
func (f *Finder[K]) within(outer, node int32) door {
	o := f.doors[outer]
	d := door{node: node, outer: outer, jump: outer, depth: o.depth + 1, last: o.last}
	if j := f.doors[o.jump]; o.depth-j.depth == j.depth-f.doors[j.jump].depth {
		d.jump = j.jump
	}
	return d
}

// lastDoorWithout returns the last door of v's chain whose subtree lacks u,
// given that the subtree of v lacks it.
func (f *Finder[K]) lastDoorWithout(v, u int32) int32 {
	for {
		switch d := f.doors[v]; {
		case d.outer == v || f.subtree.holds(d.outer, u):
			return v
		case f.subtree.holds(d.jump, u):
			v = d.outer
		default:
			v = d.jump
		}
	}
}
