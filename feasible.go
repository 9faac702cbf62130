package arbor

import (
	"fmt"
	"slices"

	"github.com/arbor/arbor/internal/core"
)

// feasible tells from the source components of the record whether the problem
// has a solution. It returns the root's single child, or None.
func (e *engine[K]) feasible(p *Problem) (child int32, err error) {
	if p.Forest || p.Branching {
		return core.None, nil
	}
	sources, last := 0, int32(core.None)
	for x, node := range e.record.Nodes {
		if node.Arc == core.None && !e.isRoot(x) {
			sources, last = sources+1, int32(x)
		}
	}
	switch {
	case sources == 0, sources == 1 && len(p.Roots) == 0:
		return core.None, nil
	case sources == 1 && p.SingleChild && e.record.Opening[last] != core.None:
		return e.record.Opening[last], nil
	}
	return core.None, e.infeasible(p)
}

func (e *engine[K]) isRoot(node int) bool {
	return node < e.input.N && e.reduction.root[node]
}

// infeasible gathers the evidence that there is no solution.
func (e *engine[K]) infeasible(p *Problem) error {
	if len(p.Roots) > 0 {
		if unreached := e.unreached(p); len(unreached) > 0 {
			reason := fmt.Sprintf("no root reaches %d of the %d vertices", len(unreached), e.input.N)
			return &InfeasibleError{Reason: reason, Unreached: unreached}
		}
	}
	sources := e.sourceComponents()
	reason := "no vertex reaches all others: there are %d source components"
	if p.SingleChild {
		reason = "the root needs a child in each of %d source components"
	}
	return &InfeasibleError{Reason: fmt.Sprintf(reason, len(sources)), Sources: sources}
}

// unreached lists the vertices that the roots do not reach.
func (e *engine[K]) unreached(p *Problem) (vertices []int) {
	g := e.reduction.graph
	if p.SingleChild {
		g.Root = slices.Clone(g.Root)
		for v, arc := range e.reduction.rootArc {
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
func (e *engine[K]) sourceComponents() (components [][]int) {
	nodes := e.record.Nodes
	top := make([]int32, len(nodes))
	for x := len(nodes) - 1; x >= 0; x-- {
		if top[x] = int32(x); nodes[x].Cycle != core.None {
			top[x] = top[nodes[x].Cycle]
		}
	}
	count := make([]int32, len(nodes)) // of components up to and including this one
	for v, x := range top[:e.input.N] {
		if nodes[x].Arc != core.None || e.isRoot(v) {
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
