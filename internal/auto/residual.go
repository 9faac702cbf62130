package auto

import (
	"errors"
	"slices"
	"sync/atomic"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/dense"
	"github.com/arbor/arbor/internal/mem"
	"github.com/arbor/arbor/internal/par"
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
	parts []residualPart[K]
	root  []bool
}

type residualPart[K core.Key] struct {
	arcs   []core.Arc[K]
	origin []int32
}

// finish completes a record in which the vertices with parked marks may be
// contracted further.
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
		if s.inner == nil {
			s.inner = new(Solver[K])
		}
		rest := *j
		rest.graph, rest.record, rest.whole = r.fillList(j), &r.record, false
		err = s.inner.contractIndexed(&rest)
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
	r.nodes = append(mem.Resize(r.nodes, len(parked)+1)[:0], core.None)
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

// fillMatrix keeps the cheapest arc between each two residual vertices, the
// first of equals. It reports false if some cost does not fit in a row.
func (r *residual[K]) fillMatrix(j *job[K]) bool {
	stride, m := dense.Stride(len(r.nodes)), j.graph.Len()
	size := len(r.nodes) * stride
	parts := max(1, min(j.run.Threads, m/j.grain, m/(2*size)))
	r.rows, r.origin = mem.Resize(r.rows, parts*size), mem.Resize(r.origin, parts*size)
	var tooWide atomic.Bool
	par.Do(parts, parts, func(_, part int) {
		rows, origin := r.rows[part*size:][:size], r.origin[part*size:][:size]
		mem.Fill(rows, dense.Blank[K]())
		for first, arcs := range j.batches(parts, part) {
			if !r.keepCheapest(rows, origin, stride, arcs, first, j.graph.Order) {
				tooWide.Store(true)
			}
		}
	})
	for part := 1; part < parts; part++ {
		for cell, cost := range r.rows[part*size:][:size] {
			if cost < r.rows[cell] {
				r.rows[cell], r.origin[cell] = cost, r.origin[part*size+cell]
			}
		}
	}
	r.rows = r.rows[:size]
	return !tooWide.Load()
}

func (r *residual[K]) keepCheapest(rows []K, origin []int32, stride int, arcs []core.Arc[K], first int32, order core.Order[K]) bool {
	label, paid := r.label, r.paid
	for i := range arcs {
		a := &arcs[i]
		if from, to := label[a.From], label[a.To]; from != to && to != 0 {
			cost, cell := order.Key(a.Weight)-paid[a.To], int(to)*stride+int(from)
			if cost < rows[cell] {
				rows[cell], origin[cell] = cost, first+int32(i)
			} else if !core.IsFloat[K]() && cost >= dense.Blank[K]() {
				return false
			}
		}
	}
	return true
}

// fillList returns the residual graph as a list.
func (r *residual[K]) fillList(j *job[K]) *core.Graph[K] {
	parts := max(1, min(j.run.Threads, j.graph.Len()/j.grain))
	r.parts = slices.Grow(r.parts[:0], parts)[:parts]
	par.Do(parts, parts, func(_, part int) {
		p := residualPart[K]{r.parts[part].arcs[:0], r.parts[part].origin[:0]}
		for first, arcs := range j.batches(parts, part) {
			r.keepArcs(&p, arcs, first, j.graph.Order)
		}
		r.parts[part] = p
	})
	all := &r.parts[0]
	for _, p := range r.parts[1:] {
		all.arcs = append(reserve(all.arcs, len(p.arcs)), p.arcs...)
		all.origin = append(reserve(all.origin, len(p.origin)), p.origin...)
	}
	r.origin, r.root = all.origin, mem.Zeroed(r.root, len(r.nodes))
	return &core.Graph[K]{N: len(r.nodes), Arcs: all.arcs, Root: r.root, Order: core.Order[K]{Scale: 1}}
}

func (r *residual[K]) keepArcs(p *residualPart[K], arcs []core.Arc[K], first int32, order core.Order[K]) {
	label, paid, end := r.label, r.paid, len(p.arcs)
	kept := reserve(p.arcs, len(arcs))[:end+len(arcs)]
	origin := reserve(p.origin, len(arcs))[:len(kept)]
	for i, a := range arcs {
		from, to := label[a.From], label[a.To]
		kept[end] = core.Arc[K]{From: from, To: to, Weight: order.Key(a.Weight) - paid[a.To]}
		origin[end] = first + int32(i)
		end += below(0, uint64(uint32(from^to))*uint64(to))
	}
	p.arcs, p.origin = kept[:end], origin[:end]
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
