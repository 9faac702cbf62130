package reduce

import (
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// require leaves the target of each required arc no choice: its other arcs are
// excluded, and it may not start a tree.
func (r *Reduction[K]) require(input *core.Graph[K], p *core.Problem) error {
	g := &r.Graph
	r.required = mem.Filled(r.required, g.N, core.None)
	r.barred = mem.Zeroed(r.barred, g.N)
	r.Terms.Barred = r.barred
	for _, index := range p.Require {
		a := input.Arc(int32(index))
		switch other := int(r.required[a.To]); {
		case a.From == a.To:
			return conflict("a required arc is a self-loop", index)
		case r.root[a.To]:
			return conflict("a required arc enters a root", index)
		case !input.Has(int32(index)):
			return conflict("a required arc is absent or infinite", index)
		case !g.Has(int32(index)):
			return conflict("an arc is both required and forbidden", index)
		case other != core.None && other != index:
			return conflict("two required arcs enter the same vertex", other, index)
		}
		r.required[a.To], r.barred[a.To] = int32(index), true
	}
	if cycle := r.requiredCycle(p); cycle != nil {
		return conflict("required arcs form a cycle", cycle...)
	}
	for first, arcs := range g.Batches(0, g.Len()) {
		for i, a := range arcs {
			if index := first + int32(i); r.barred[a.To] && a.From != a.To && r.required[a.To] != index {
				r.exclude(index)
			}
		}
	}
	return nil
}

// requiredCycle returns required arcs that form a cycle, or nil.
func (r *Reduction[K]) requiredCycle(p *core.Problem) []int {
	g := &r.Graph
	parent := func(v int32) int32 { return g.Arc(r.required[v]).From }
	walkOf := make(map[int32]int, len(p.Require))
	for i, index := range p.Require {
		walk, v := i+1, g.Arc(int32(index)).To
		for ; r.barred[v] && walkOf[v] == 0; v = parent(v) {
			walkOf[v] = walk
		}
		if walkOf[v] == walk {
			cycle := []int{int(r.required[v])}
			for u := parent(v); u != v; u = parent(u) {
				cycle = append(cycle, int(r.required[u]))
			}
			return cycle
		}
	}
	return nil
}

func conflict(reason string, arcs ...int) error {
	slices.Sort(arcs)
	return &core.InfeasibleError{Reason: reason, Conflict: arcs}
}
