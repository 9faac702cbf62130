// Package edmonds is the original algorithm of Chu and Liu, Edmonds, and Bock,
// as in section 2.1 of the paper.
//
// It works in rounds. Every vertex picks its cheapest incoming arc. If these
// arcs form no cycle, they are the answer. Otherwise each cycle is contracted
// into one vertex, the arcs into it become cheaper by the cost of the arc they
// would replace, and the next round starts on the smaller graph. A round takes
// O(n + m) time, and there are at most n of them.
package edmonds

import "github.com/arbor/arbor/internal/solve/core"

// A Solver contracts graphs in O(nm) time.
type Solver[K core.Key] struct{}

// An arc joins two nodes of the record, and has its cost reduced so far.
type arc[K core.Key] struct {
	from, to, index int32
	cost            K
}

// Contract implements [core.Contractor].
func (Solver[K]) Contract(run *core.Run, g *core.Graph[K], record *core.Record[K]) error {
	var arcs []arc[K]
	for first, batch := range g.Batches(0, g.Len()) {
		for i, a := range batch {
			if g.Counts(a) {
				arcs = append(arcs, arc[K]{a.From, a.To, first + int32(i), g.Key(a.Weight)})
			}
		}
	}
	run.End(core.Initialization)

	for {
		if err := run.Context.Err(); err != nil {
			return err
		}
		source := pickCheapest(arcs, record)
		if !contractCycles(source, record) {
			return nil
		}
		arcs = rebuild(arcs, record)
	}
}

// pickCheapest lets each node choose its cheapest incoming arc, and returns the
// source of that arc by node, or None.
func pickCheapest[K core.Key](arcs []arc[K], record *core.Record[K]) []int32 {
	source := make([]int32, len(record.Nodes))
	for v := range source {
		source[v] = core.None
	}
	for _, a := range arcs {
		if source[a.to] == core.None || a.cost < record.Nodes[a.to].Cost {
			source[a.to] = a.from
			record.Choose(a.to, a.index, a.cost)
		}
	}
	return source
}

// contractCycles adds a node for each cycle of chosen arcs, and reports whether
// there was one. It walks backwards from each node in turn: a walk that meets
// its own trail has closed a cycle.
func contractCycles[K core.Key](source []int32, record *core.Record[K]) (found bool) {
	trail := make([]int, len(source))
	for start := range source {
		walk, v := start+1, int32(start)
		for v != core.None && trail[v] == 0 {
			trail[v] = walk
			v = source[v]
		}
		if v == core.None || trail[v] != walk {
			continue
		}
		for cycle := record.NewCycle(); record.Nodes[v].Cycle == core.None; v = source[v] {
			record.Nodes[v].Cycle = cycle
		}
		found = true
	}
	return found
}

// rebuild returns the arcs of the contracted graph, in the memory of the old.
func rebuild[K core.Key](arcs []arc[K], record *core.Record[K]) []arc[K] {
	kept := arcs[:0]
	for _, a := range arcs {
		if cycle := record.Nodes[a.from].Cycle; cycle != core.None {
			a.from = cycle
		}
		if target := record.Nodes[a.to]; target.Cycle != core.None {
			a.to = target.Cycle
			a.cost -= target.Cost
		}
		if a.from != a.to {
			kept = append(kept, a)
		}
	}
	return kept
}
