package auto

import (
	"errors"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/dense"
	"github.com/arbor/arbor/internal/mem"
)

// A residual is what remains of a graph that is partly contracted. Its vertex 0
// is a root that stands for all finished vertices, and the others are the
// outermost nodes of the rest. Its keys are the reduced costs.
type residual[K core.Key] struct {
	nodes  []int32 // by residual vertex: its node in the record
	label  []int32 // by node: the residual vertex that holds it
	paid   []K     // by node: the dual values of itself and the cycles around it
	origin []int32 // by residual arc: its index in the graph
	record core.Record[K]

	rows  []K // as a matrix
	arcs  []core.Arc[K]
	exits []core.Incoming[K]
	root  []bool
}

// finish completes a record in which only the parked vertices may be contracted
// further. A residual with no more cells than twice the graph's arcs becomes a
// matrix, which also gets rid of parallel arcs.
func (s *Solver[K]) finish(j *job[K], parked []bool) error {
	r := &s.residual
	r.relabel(j.record, parked)
	n := len(r.nodes)
	if n == 1 {
		return nil
	}
	var err error
	if cells := int64(n) * int64(dense.Stride(n)); (j.steer.Dense || cells <= 2*int64(j.graph.Len())) && cells < 1<<31 && r.fillMatrix(j) {
		r.record.Reset(n)
		err = s.dense.ContractRows(j.run, n, r.rows, &r.record)
	} else {
		rest := *j
		rest.graph, rest.record, rest.whole = r.fillList(j), &r.record, false
		err = s.contractIndexed(&rest)
	}
	if errors.Is(err, core.ErrUnfit) {
		j.whole = false
		return s.contractIndexed(j) // a difference of two ordinary floats was not ordinary
	} else if err != nil {
		return err
	}
	r.splice(j.record)
	return j.run.Context.Err()
}

func (r *residual[K]) relabel(record *core.Record[K], parked []bool) {
	nodes := record.Nodes
	r.label, r.paid = mem.Resize(r.label, len(nodes)), mem.Resize(r.paid, len(nodes))
	r.nodes = mem.Resize(r.nodes, len(parked)+1)[:1]
	// Outermost nodes are numbered by their first vertex, which keeps neighbours
	// near each other. Until then a label is the outermost node itself, which
	// for a cycle is more than any residual vertex.
	label, paid := r.label, r.paid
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
			label[outermost] = int32(len(r.nodes))
			r.nodes = append(r.nodes, outermost)
			fallthrough
		default:
			label[v] = label[outermost]
		}
	}
}

// splice adds the record of the residual graph to that of the whole.
func (r *residual[K]) splice(record *core.Record[K]) {
	shift := int32(len(record.Nodes) - len(r.nodes))
	for x, node := range r.record.Nodes {
		if node.Arc != core.None {
			node.Arc = r.origin[node.Arc]
		}
		if node.Cycle != core.None {
			node.Cycle += shift
		}
		if x >= len(r.nodes) {
			record.Nodes = append(record.Nodes, node)
		} else if x > 0 {
			outermost := &record.Nodes[r.nodes[x]]
			node.Cost += outermost.Cost
			*outermost = node
		}
	}
}
