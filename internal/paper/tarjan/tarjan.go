// Package tarjan is Tarjan's version of Edmonds' algorithm, as in section 2.2
// of the paper.
//
// One vertex at a time chooses its cheapest incoming arc. If that closes a
// cycle, the cycle is contracted at once: the arcs into each member become
// cheaper by the cost of the arc it chose, and their sets are merged. The graph
// is never rebuilt. Arcs keep their ends, a disjoint set forest says which
// contracted vertex an end lies in, and self-loops are skipped as they turn up.
//
// The solvers differ in the order in which vertices choose, [Queue] or
// [GrowthPath], and in their [ArcSets], which determine the running time.
package tarjan

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// ArcSets holds a set of incoming arcs for each vertex. The methods are the four
// operations of section 2.2. A set may leave out self-loops, and arcs that are no
// cheaper than another from the same contracted vertex.
type ArcSets[K core.Key] interface {
	// Load adds each arc that counts to the set of its target.
	Load(run *core.Run, g *core.Graph[K]) error
	// ExtractMin removes the cheapest arc from v's set, if there is one. Key is
	// its reduced cost, and From any vertex contracted with its source.
	ExtractMin(v int32) (arc core.Incoming[K], ok bool)
	// Subtract lowers all costs in v's set by no more than the least of them.
	Subtract(v int32, amount K)
	// Merge makes the union of a cycle's sets the set of into, which is one of
	// its members. The others are not used again.
	Merge(into int32, cycle []int32)
}

// A partition maps each vertex to the one that represents its contracted vertex.
type partition interface {
	Reset(n int)
	Find(v int32) int32
	Join(members []int32) int32
}

// A driver has the two steps that all orders share: choose and contract.
type driver[K core.Key] struct {
	sets       ArcSets[K]
	contracted partition
	run        *core.Run
	record     *core.Record[K]

	vertices []vertex      // current for representatives
	history  []contraction // in the order of the record's cycles
	cycle    []int32       // scratch for contract
}

type vertex struct {
	node   int32 // its place in the record
	source int32 // where its chosen arc comes from
}

type contraction struct {
	representative int32
	replaced       int32 // the node that the representative stood for before
}

// start builds the data structures.
func (d *driver[K]) start(run *core.Run, g *core.Graph[K], record *core.Record[K]) error {
	if err := d.sets.Load(run, g); err != nil {
		return err
	}
	d.run, d.record = run, record
	d.contracted.Reset(g.N)
	d.history = mem.Resize(d.history, g.N)[:0]
	d.vertices = mem.Resize(d.vertices, g.N)
	for v := range d.vertices {
		d.vertices[v].node = int32(v)
	}
	run.End(core.Initialization)
	return nil
}

// choose lets v take its cheapest incoming arc that is not a self-loop. It
// returns the representative of the arc's source, or None if there is no arc.
func (d *driver[K]) choose(v int32) (int32, error) {
	for {
		if err := d.run.Step(); err != nil {
			return core.None, err
		}
		arc, ok := d.sets.ExtractMin(v)
		if !ok {
			return core.None, nil
		}
		if u := d.contracted.Find(arc.From); u != v {
			node := d.vertices[v].node
			if int(node) >= len(d.vertices) {
				arc.Key = max(arc.Key, 0) // only rounding makes it negative
			}
			d.record.Choose(node, arc.Arc, arc.Key)
			d.vertices[v].source = u
			return u, nil
		}
	}
}

// contract turns the cycle of chosen arcs through v into one vertex, and returns
// its representative.
func (d *driver[K]) contract(v int32) (int32, error) {
	node, cycle := d.record.NewCycle(), d.cycle[:0]
	for u := v; len(cycle) == 0 || u != v; u = d.contracted.Find(d.vertices[u].source) {
		member := &d.record.Nodes[d.vertices[u].node]
		member.Cycle = node
		d.sets.Subtract(u, member.Cost)
		cycle = append(cycle, u)
	}
	v = d.contracted.Join(cycle)
	d.sets.Merge(v, cycle)
	d.history = append(d.history, contraction{v, d.vertices[v].node})
	d.vertices[v].node, d.cycle = node, cycle
	return v, d.run.Context.Err() // a single merge can be long
}
