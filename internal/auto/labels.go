package auto

import (
	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
)

// labels map a partly contracted graph to its residual. Residual vertex 0 is a
// root that stands for all finished vertices, and the others are the outermost
// nodes of the rest.
type labels[K core.Key] struct {
	nodes []int32 // by residual vertex: its node in the record
	label []int32 // by vertex: the residual vertex that holds it
	paid  []K     // by vertex: the dual values of itself and the cycles around it
}

// relabel takes the nodes of a record, and which of its vertices are parked: not
// finished, and so perhaps to be contracted further.
func (l *labels[K]) relabel(nodes []core.Node[K], parked []bool) {
	l.label, l.paid = mem.Resize(l.label, len(nodes)), mem.Resize(l.paid, len(nodes))
	l.nodes = mem.Resize(l.nodes, len(parked)+1)[:1]
	// Outermost nodes are numbered by their first vertex, which keeps neighbours
	// near each other. Until then a label is the outermost node itself, which
	// for a cycle is more than any residual vertex.
	label, paid := l.label, l.paid
	for x := len(nodes) - 1; x >= 0; x-- {
		if node := nodes[x]; node.Cycle == core.None {
			label[x], paid[x] = int32(x), node.Cost
		} else {
			label[x], paid[x] = label[node.Cycle], paid[node.Cycle]+node.Cost
		}
	}
	for v, isParked := range parked {
		switch outermost := label[v]; {
		case !isParked:
			label[v] = 0
		case label[outermost] == outermost:
			label[outermost] = int32(len(l.nodes))
			l.nodes = append(l.nodes, outermost)
			fallthrough
		default:
			label[v] = label[outermost]
		}
	}
}
