package auto

import (
	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
	"github.com/arbor/arbor/internal/par"
)

// fillList returns the residual graph as a list. Of the arcs from finished
// vertices it has only the cheapest into each vertex, the first of equals.
func (r *residual[K]) fillList(j *job[K]) *core.Graph[K] {
	n, m := len(r.nodes), j.graph.Len()
	parts := max(1, min(j.run.Threads, m/j.grain, m/n))
	r.exits = mem.Resize(r.exits, parts*n)
	ends := make([]int, parts+1)
	par.Do(parts, parts, func(_, part int) {
		exits := r.exits[part*n:][:n]
		mem.Fill(exits, core.Incoming[K]{Arc: core.None})
		for first, arcs := range j.batches(parts, part) {
			ends[part+1] += r.survey(exits, arcs, first, j.graph.Order)
		}
	})
	for part := range parts {
		ends[part+1] += ends[part]
	}
	size := ends[parts]
	r.arcs, r.origin = mem.Resize(r.arcs, size+n)[:size], mem.Resize(r.origin, size+n)[:size]
	par.Do(parts, parts, func(_, part int) {
		at := ends[part]
		for first, arcs := range j.batches(parts, part) {
			at += r.keepArcs(at, ends[part+1], arcs, first, j.graph.Order)
		}
	})
	for v, exit := range r.exits[:n] {
		for part := 1; part < parts; part++ {
			if other := r.exits[part*n+v]; other.Arc != core.None && (exit.Arc == core.None || other.Key < exit.Key) {
				exit = other
			}
		}
		if exit.Arc != core.None {
			r.arcs, r.origin = append(r.arcs, core.Arc[K]{To: int32(v), Weight: exit.Key}), append(r.origin, exit.Arc)
		}
	}
	r.root = mem.Zeroed(r.root, n)
	return &core.Graph[K]{N: n, Arcs: r.arcs, Root: r.root, Order: core.Order[K]{Scale: 1}}
}

// survey notes the arcs from finished vertices, and counts the others that remain.
func (r *residual[K]) survey(exits []core.Incoming[K], arcs []core.Arc[K], first int32, order core.Order[K]) (count int) {
	label, paid := r.label, r.paid
	for i, a := range arcs {
		from, to := label[a.From], label[a.To]
		if count += remains(from, to); from == 0 && to != 0 {
			if cost, exit := order.Key(a.Weight)-paid[a.To], &exits[to]; cost < exit.Key || exit.Arc == core.None {
				exit.Key, exit.Arc = cost, first+int32(i)
			}
		}
	}
	return count
}

// remains returns 1 if an arc joins two unfinished residual vertices, and else 0.
func remains(from, to int32) int { return flag(min(from, to, from^to) > 0) }

// keepArcs stores the arcs that remain between two positions, and counts them.
func (r *residual[K]) keepArcs(lo, hi int, arcs []core.Arc[K], first int32, order core.Order[K]) (count int) {
	label, paid, kept, origin := r.label, r.paid, r.arcs[lo:hi], r.origin[lo:hi]
	for i := 0; i < len(arcs) && count < len(kept); i++ {
		a := arcs[i]
		from, to := label[a.From], label[a.To]
		kept[count] = core.Arc[K]{From: from, To: to, Weight: order.Key(a.Weight) - paid[a.To]}
		origin[count] = first + int32(i)
		count += remains(from, to)
	}
	return count
}
