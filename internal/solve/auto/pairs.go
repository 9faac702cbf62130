package auto

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/par"
)

// A pair is two vertices whose cheapest arcs come from each other. Where arcs mostly
// run both ways at the same weight, as roads do, over half of all vertices are in
// one. Contracting them all at once is a round of Edmonds' original algorithm. It
// takes a few passes without unpredictable branches, in parallel, whatever the
// numbering of the vertices.

// How many arcs and vertices a round may pass over for each pair that it contracts. A
// growth path takes about as long for one contraction, and three times that if it has to
// wait for memory. The first round has to copy the arcs too, so it gets no more.
const (
	stepsPerPair        = 64
	stepsPerDistantPair = 192
)

// worthPairing reports whether a round would take at most so many steps for each pair.
// It judges by evenly spaced vertices. All rounds together thus take O(n) steps.
func worthPairing[K core.Key](run *core.Run, l *level[K], steps int64) bool {
	const samples, leastVertices = 512, 4096
	n, forced := len(l.source), run.Forced(core.Pairs)
	if n < leastVertices && !forced {
		return false
	}
	count, paired := min(samples, n), 0
	for i := range count {
		v, _ := par.Part(n, count, i)
		paired += flag(mate(l.source, int32(v)) != core.None)
	}
	pairs := int64(paired) * int64(n) / int64(2*count)
	return paired > 0 && (forced || pairs*steps >= int64(l.arcs())+2*int64(n))
}

// stepsForPair returns the steps that a further round may take for each pair.
func (r *residual[K]) stepsForPair() int64 {
	const cached = 1 << 15 // vertices, with their arcs
	if len(r.nodes) > cached {
		return stepsPerDistantPair
	}
	return stepsPerPair
}

// mate returns the other vertex of v's pair, or None.
func mate(source []int32, v int32) int32 {
	u := source[v]
	return u | int32(flag(source[max(u, 0)] == v)-1)
}

// pairs lists what becomes of a level's vertices, task by task. A task writes its
// lists from the position of its first vertex on.
type pairs struct {
	kept   []int32 // the vertices that go on to the next level; a pair goes as its lower one
	lower  []int32 // the lower vertices of the pairs
	before []tally // for each task and one more: the lengths of the earlier tasks' lists
}

type tally struct{ kept, pairs int32 }

// list fills the lists, and returns their lengths. On the whole graph, vertices
// without an arc are not kept: they are finished, and so make up residual vertex 0.
func (p *pairs) list(run *core.Run, source []int32, whole bool) tally {
	n, tasks := len(source), run.Tasks(len(source))
	p.kept, p.lower = core.Cut(run, p.kept, n), core.Cut(run, p.lower, n)
	p.before = mem.Resize(p.before, tasks+1)
	run.Do(tasks, func(_, task int) {
		lo, hi := par.Part(n, tasks, task)
		p.before[task+1] = listRange(source, p.kept[lo:hi], p.lower[lo:hi], int32(lo), flag(whole))
	})
	p.before[0] = tally{kept: int32(flag(whole))}
	for task, t := range p.before[:tasks] {
		p.before[task+1].kept += t.kept
		p.before[task+1].pairs += t.pairs
	}
	return p.before[tasks]
}

// listRange writes each vertex to both lists, and lengthens them only if it belongs.
func listRange(source, kept, lower []int32, first int32, whole int) tally {
	var keptCount, pairCount int
	for i, u := range source[first:][:len(kept)] { // a short loop, whose cache misses overlap
		kept[i] = source[u&^(u>>31)]
	}
	for i, u := range source[first:][:len(kept)] {
		v := first + int32(i)
		paired := flag(kept[i] == v) & flag(u >= 0)
		isLower := paired & flag(u > v)
		kept[keptCount], lower[pairCount] = v, v
		keptCount += 1 - paired + isLower - whole&flag(u < 0)
		pairCount += isLower
	}
	return tally{int32(keptCount), int32(pairCount)}
}

// each calls work with the lists of each task, and the tally of those before it.
func (p *pairs) each(run *core.Run, n int, work func(kept, lower []int32, before tally)) {
	tasks := len(p.before) - 1
	run.Do(tasks, func(_, task int) {
		lo, _ := par.Part(n, tasks, task)
		before, after := p.before[task], p.before[task+1]
		work(p.kept[lo:][:after.kept-before.kept], p.lower[lo:][:after.pairs-before.pairs], before)
	})
}

// pairUpWhole contracts the pairs of the whole graph, and gives each of its vertices
// a place in the residual. All pay for their cheapest arc, which the record has.
func (r *residual[K]) pairUpWhole(run *core.Run, l *level[K], p *pairs, record *core.Record[K]) {
	run.Took(core.Pairs)
	n, total := len(l.source), p.list(run, l.source, true)
	record.Nodes = record.Nodes[:n+int(total.pairs)]
	r.places = mem.CutZeroed(run.Slab, r.places, n)
	core.Populate(run, r.places)
	core.Populate(run, record.Nodes[n:])
	r.begin(run, int(total.kept))
	p.each(run, n, func(kept, lower []int32, before tally) {
		places, nodes, source := r.places, record.Nodes, l.source
		copy(r.nodes[before.kept:], kept)
		for i, v := range kept {
			places[v] = place[K]{paid: nodes[v].Cost, label: before.kept + int32(i)}
		}
		for i, v := range lower {
			u, label, cycle := source[v], places[v].label, int32(n)+before.pairs+int32(i)
			places[u], r.nodes[label] = place[K]{paid: nodes[u].Cost, label: label}, cycle
			nodes[u].Cycle, nodes[v].Cycle, nodes[cycle] = cycle, cycle, core.Node[K]{Arc: core.None, Cycle: core.None}
		}
	})
}

// pairUp contracts the pairs of the residual, and gives each of its vertices a place
// in the next one. Only the vertices of pairs pay, and enter their arc in the record.
func (r *residual[K]) pairUp(run *core.Run, p *pairs, record *core.Record[K]) {
	run.Took(core.Pairs)
	n, total, firstCycle := len(r.source), p.list(run, r.source, false), int32(len(record.Nodes))
	record.Nodes = record.Nodes[:firstCycle+total.pairs]
	oldNodes, oldExits := r.nodes, r.exits
	r.places = r.places[:n]
	r.nodes, r.spareNodes = r.spareNodes[:total.kept], oldNodes
	r.exits, r.spareExits = r.spareExits[:total.kept], oldExits
	p.each(run, n, func(kept, lower []int32, before tally) {
		places, nodes, exits := r.places, r.nodes[before.kept:], r.exits[before.kept:]
		for i, v := range kept {
			places[v], nodes[i], exits[i] = place[K]{label: before.kept + int32(i)}, oldNodes[v], oldExits[v]
		}
		for i, v := range lower {
			if i%mem.Ahead == 0 {
				r.foreseePairs(lower[min(len(lower), i+mem.Ahead):], oldNodes, oldExits, record.Nodes)
			}
			u, label, cycle := r.source[v], places[v].label, firstCycle+before.pairs+int32(i)
			a, b := r.chosen[u], r.chosen[v]
			places[u], places[v].paid = place[K]{paid: a.Cost, label: label}, b.Cost
			r.nodes[label], r.exits[label] = cycle, reduced(oldExits[u], a.Cost).least(reduced(oldExits[v], b.Cost))
			settle(&record.Nodes[oldNodes[u]], a, cycle)
			settle(&record.Nodes[oldNodes[v]], b, cycle)
			record.Nodes[cycle] = core.Node[K]{Arc: core.None, Cycle: core.None}
		}
	})
}

// foreseePairs prefetches what pairUp needs for the next few pairs.
func (r *residual[K]) foreseePairs(lower, nodes []int32, exits []offer, record []core.Node[K]) {
	if mem.Cached(r.chosen) {
		return
	}
	var uppers [mem.Ahead]int32
	var members [2 * mem.Ahead]int32
	for i, v := range lower[:min(len(lower), mem.Ahead)] {
		uppers[i] = r.source[v]
		members[2*i], members[2*i+1] = nodes[v], nodes[uppers[i]]
	}
	mem.PrefetchAll(r.chosen, uppers[:], 0)
	mem.PrefetchAll(exits, uppers[:], 0)
	mem.PrefetchAll(record, members[:], 0)
}

// reduced returns an offer, if there is one, made cheaper by what its target has paid.
func reduced[K core.Key](o offer, paid K) offer {
	if o.arc() != core.None {
		o.rank = ordinal(keyOf[K](o.rank) - paid)
	}
	return o
}
