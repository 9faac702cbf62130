package auto

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// A residual is what remains of a graph that is partly contracted. Its vertex 0 is a
// root that stands for all finished vertices, and the others are outermost nodes of
// the record. Its keys are reduced costs, so none is negative.
type residual[K core.Key] struct {
	level[K]
	nodes  []int32    // by vertex: its node in the record
	places []place[K] // by vertex of the level before

	list   core.Graph[K] // the arcs that neither enter nor leave vertex 0
	origin []int32       // by position in the list: the arc's index in the input
	used   int32         // how much of the list has ever been written
	exits  []offer       // by vertex: the cheapest arc from vertex 0; no other can matter

	// Memory. Each round reads nodes and exits, and writes the spare ones.
	spareNodes, nodeMemory []int32
	spareExits, exitMemory []offer
	exitTables             tables
	buffers                []buffer[K]
}

// A place is where a vertex has gone in the residual.
type place[K core.Key] struct {
	paid  K // by how much its arcs have become cheaper
	label int32
}

// begin makes room for the nodes of n vertices.
func (r *residual[K]) begin(run *core.Run, n int) {
	r.nodeMemory = mem.Cut(run.Slab, r.nodeMemory, 2*n)
	core.Populate(run, r.nodeMemory[:n])
	r.nodes, r.spareNodes = r.nodeMemory[:n], r.nodeMemory[n:]
}

// labelOutermost places each vertex of a record in its outermost node if it is open,
// and otherwise in vertex 0.
func (r *residual[K]) labelOutermost(run *core.Run, nodes []core.Node[K], open []bool) {
	r.begin(run, len(open)+1)
	r.nodes, r.places = r.nodes[:1], mem.Cut(run.Slab, r.places, len(nodes))
	places := r.places
	// A label is first the outermost node itself, as a negative number.
	for x := int32(len(nodes)) - 1; x >= 0; x-- {
		if places[x] = (place[K]{paid: nodes[x].Cost, label: ^x}); nodes[x].Cycle != core.None {
			outer := places[nodes[x].Cycle]
			places[x] = place[K]{paid: outer.paid + nodes[x].Cost, label: outer.label}
		}
	}
	// Numbering them by their first vertex keeps neighbours near each other.
	for v, isOpen := range open {
		outermost := ^places[v].label
		if !isOpen {
			places[v].label = 0
			continue
		}
		if places[outermost].label < 0 {
			places[outermost].label, r.nodes = int32(len(r.nodes)), append(r.nodes, outermost)
		}
		places[v].label = places[outermost].label
	}
	r.places = places[:len(open)]
}

// settle enters in a node of the record what its residual vertex has chosen.
func settle[K core.Key](node *core.Node[K], chosen core.Node[K], cycle int32) {
	*node = core.Node[K]{Cost: node.Cost + chosen.Cost, Arc: chosen.Arc, Cycle: cycle}
}

// splice adds the nodes of the contracted residual to the record of the whole. The
// arcs of those from firstByOrigin on go by their position in origin.
func (r *residual[K]) splice(run *core.Run, record *core.Record[K], nodes []core.Node[K], origin []int32, firstByOrigin int) {
	shift := len(record.Nodes) - len(r.nodes)
	record.Nodes = record.Nodes[:shift+len(nodes)]
	run.Over(len(nodes), func(lo, hi int) {
		for x := max(lo, 1); x < hi; x++ {
			node := nodes[x]
			if x >= firstByOrigin && node.Arc != core.None {
				node.Arc = origin[node.Arc]
			}
			node.Cycle += int32(shift) &^ (node.Cycle >> 31) // None stays
			if x < len(r.nodes) {
				settle(&record.Nodes[r.nodes[x]], node, node.Cycle)
			} else {
				record.Nodes[shift+x] = node
			}
		}
	})
}

// notNegative undoes what rounding may have done to a reduced cost.
func notNegative[K core.Key](cost K) K {
	if core.IsFloat[K]() && cost <= 0 {
		return 0
	}
	return cost
}
