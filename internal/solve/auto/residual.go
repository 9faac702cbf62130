package auto

import (
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// A residual is what remains of a graph that is partly contracted. Its vertex 0 is a
// root that stands for all finished vertices, and the others are outermost nodes of
// the record. Its keys are reduced costs, so none is negative.
type residual[K core.Key] struct {
	nodes  []int32    // by vertex: its node in the record of the whole
	places []place[K] // by vertex of the whole

	// The arcs are in one of these:
	list core.Graph[K]
	rows []K // as package dense takes them

	origin []int32 // by arc or cell: its index in the whole
	record core.Record[K]
}

// A place is where a vertex has gone in the residual.
type place[K core.Key] struct {
	paid  K // by how much its arcs have become cheaper
	label int32
}

// cost returns the reduced cost of an arc into the vertex. Rounding may not make it negative.
func (p place[K]) cost(key K) K {
	if core.IsFloat[K]() && key <= p.paid {
		return 0
	}
	return key - p.paid
}

// label places each vertex of a record in its outermost node if it is open, and otherwise
// in vertex 0.
func (r *residual[K]) label(nodes []core.Node[K], open []bool) {
	r.nodes, r.places = append(r.nodes[:0], core.None), mem.Resize(r.places, len(nodes))
	places := r.places
	// A label is first the outermost node itself, as a negative number.
	for x := int32(len(nodes)) - 1; x >= 0; x-- {
		places[x] = place[K]{paid: nodes[x].Cost, label: ^x}
		if cycle := nodes[x].Cycle; cycle != core.None {
			places[x] = place[K]{paid: places[cycle].paid + nodes[x].Cost, label: places[cycle].label}
		}
	}
	// Numbering them by their first vertex keeps neighbours near each other.
	for v, isOpen := range open {
		if !isOpen {
			places[v].label = 0
			continue
		}
		outermost := ^places[v].label
		if places[outermost].label < 0 {
			places[outermost].label = int32(len(r.nodes))
			r.nodes = append(r.nodes, outermost)
		}
		places[v].label = places[outermost].label
	}
}

// fillList makes the list of the residual's arcs, in the order of the whole.
func (r *residual[K]) fillList(run *core.Run, whole *core.Graph[K]) error {
	places, kept := r.places, make([][]int32, run.Tasks(whole.Len()))
	err := core.Sweep(run, whole, len(kept), func(part int, first int32, arcs []core.Arc[K]) error {
		indices := kept[part]
		for i := range arcs {
			if to := places[arcs[i].To].label; to != 0 && to != places[arcs[i].From].label {
				indices = append(indices, first+int32(i))
			}
		}
		kept[part] = indices
		return nil
	})
	if err != nil {
		return err
	}
	r.origin = slices.Concat(kept...)
	arcs, err := core.ResizeIfFits(r.list.Arcs, len(r.origin))
	if err != nil {
		return err
	}
	r.list = core.Graph[K]{
		N:     len(r.nodes),
		Arcs:  arcs,
		Root:  mem.Zeroed(r.list.Root, len(r.nodes)),
		Order: core.Order[K]{Scale: 1},
	}
	run.Over(len(r.origin), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			a := whole.Arc(r.origin[i])
			r.list.Arcs[i] = core.Arc[K]{From: places[a.From].label, To: places[a.To].label, Weight: places[a.To].cost(whole.Key(a.Weight))}
		}
	})
	return nil
}

// splice adds the record of the residual to that of the whole.
func (r *residual[K]) splice(whole *core.Record[K]) {
	shift := int32(len(whole.Nodes) - len(r.nodes))
	for x, node := range r.record.Nodes {
		if node.Arc != core.None {
			node.Arc = r.origin[node.Arc]
		}
		if node.Cycle != core.None {
			node.Cycle += shift
		}
		if x >= len(r.nodes) {
			whole.Nodes = append(whole.Nodes, node)
		} else if x > 0 {
			node.Cost += whole.Nodes[r.nodes[x]].Cost
			whole.Nodes[r.nodes[x]] = node
		}
	}
}
