package auto

import (
	"errors"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/dense"
)

// A residual is what remains of a graph that is partly contracted. Its keys are
// the reduced costs.
type residual[K core.Key] struct {
	labels[K]
	origin []int32 // by residual arc: its index in the graph
	record core.Record[K]

	rows  []K // as a matrix
	arcs  []core.Arc[K]
	exits []core.Incoming[K]
	root  []bool
}

// finish completes the record from the residual. One with no more cells than twice
// the graph's arcs becomes a matrix, which also gets rid of parallel arcs.
func (s *Solver[K]) finish(j *job[K]) error {
	r := &s.residual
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
	r.splice(j.record, j.graph.N)
	return j.run.Context.Err()
}

// splice adds the record of the residual graph to that of the whole, which has n
// vertices.
func (r *residual[K]) splice(record *core.Record[K], n int) {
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
			if node.Cost += outermost.Cost; int(r.nodes[x]) >= n {
				node.Cost = max(node.Cost, 0) // only rounding makes it negative
			}
			*outermost = node
		}
	}
}
