package engine

import (
	"fmt"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/reduce"
)

// feasible tells from the source components of the record whether the problem
// has a solution. It returns the root's single child, or None.
func feasible[K core.Key](p *core.Problem, r *reduce.Reduction[K], record *core.Record[K]) (child int32, err error) {
	if p.Forest || p.Branching {
		return core.None, nil
	}
	sources, last := 0, int32(core.None)
	for x, node := range record.Nodes {
		if node.Arc == core.None && (x >= r.Graph.N || !r.Graph.Root[x]) {
			sources, last = sources+1, int32(x)
		}
	}
	switch {
	case sources == 0, sources == 1 && len(p.Roots) == 0:
		return core.None, nil
	case sources == 1 && p.SingleChild && record.Opening[last] != core.None:
		return record.Opening[last], nil
	}
	return core.None, infeasible(p, r, record)
}

// infeasible gathers the evidence that there is no solution.
func infeasible[K core.Key](p *core.Problem, r *reduce.Reduction[K], record *core.Record[K]) error {
	if len(p.Roots) > 0 {
		if vertices := unreached(p, r); len(vertices) > 0 {
			reason := fmt.Sprintf("no root reaches %d of the %d vertices", len(vertices), r.Graph.N)
			return &core.InfeasibleError{Reason: reason, Unreached: vertices}
		}
	}
	sources := sourceComponents(&r.Graph, record.Nodes)
	reason := "no vertex reaches all others: there are %d source components"
	if p.SingleChild {
		reason = "the root needs a child in each of %d source components"
	}
	return &core.InfeasibleError{Reason: fmt.Sprintf(reason, len(sources)), Sources: sources}
}

// unreached lists the vertices that the roots do not reach.
func unreached[K core.Key](p *core.Problem, r *reduce.Reduction[K]) (vertices []int) {
	g := r.Graph
	if p.SingleChild {
		g.Root = slices.Clone(g.Root)
		for v, arc := range r.RootArc {
			g.Root[v] = g.Root[v] || arc != core.None
		}
	}
	for v, unreached := range core.Unreached(&g) {
		if unreached {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// sourceComponents lists the vertices of each node that no arc enters.
func sourceComponents[K core.Key](g *core.Graph[K], nodes []core.Node[K]) (components [][]int) {
	top := make([]int32, len(nodes))
	for x := len(nodes) - 1; x >= 0; x-- {
		if top[x] = int32(x); nodes[x].Cycle != core.None {
			top[x] = top[nodes[x].Cycle]
		}
	}
	count := make([]int32, len(nodes)) // of components up to and including this one
	for v, x := range top[:g.N] {
		if nodes[x].Arc != core.None || g.Root[v] {
			continue
		}
		if count[x] == 0 {
			components = append(components, nil)
			count[x] = int32(len(components))
		}
		components[count[x]-1] = append(components[count[x]-1], v)
	}
	return components
}
