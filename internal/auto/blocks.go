package auto

import (
	"math"

	"github.com/arbor/arbor/internal/core"
	"github.com/arbor/arbor/internal/mem"
	"github.com/arbor/arbor/internal/par"
)

// A block is one thread's copy of a range of vertices, renumbered from 0. One
// more vertex, which is finished, stands for all those outside.
type block[K core.Key] struct {
	nodes         []core.Node[K]
	source, visit []int32
	start         []int32
	arcs          []core.Incoming[K]
	parked        []bool
	labels        labels[K]
	grower        grower[K]
	run           core.Run
}

// blockSize returns the number of vertices in a block, or 0 if blocks would not
// pay. They do if many vertices lie on a cycle of two within their block, as in
// a road network whose neighbours have nearby numbers.
func (j *job[K]) blockSize(source []int32) int {
	const samples = 1024
	n := len(source)
	size := max(j.grain, 32*int(math.Sqrt(float64(n)))) // 32 rows of a square grid
	if j.steer.Blocks {
		size = j.grain
	}
	if !j.whole || n < 4*size && !j.steer.Blocks {
		return 0
	}
	local := 0
	for i := range samples {
		v, _ := par.Part(n, samples, i)
		if u := source[v]; u != core.None && int(source[u]) == v && int(u)/size == v/size {
			local++
		}
	}
	if local < samples/4 && !j.steer.Blocks {
		return 0
	}
	return size
}

// contractBlocks contracts the cycles that lie within one block, in parallel and
// in cache. A single growth path would wander all over the graph instead.
func (s *Solver[K]) contractBlocks(j *job[K], size int) error {
	n := j.graph.N
	if err := s.index.build(j, nil); err != nil {
		return err
	}
	j.run.End(core.Initialization)
	count := (n + size - 1) / size
	s.blocks = mem.Resize(s.blocks, min(count, j.run.Threads))
	r := &s.residual
	r.nodes, r.label, r.paid = mem.Resize(r.nodes, n+1), mem.Resize(r.label, n), mem.Resize(r.paid, n)
	// Numbers are given out in the order of the blocks: each tells the next how
	// many have been used.
	used := make([]chan tally, count+1)
	for i := range used {
		used[i] = make(chan tally, 1)
	}
	used[0] <- tally{nodes: int32(n), labels: 1}
	par.Do(len(s.blocks), count, func(thread, i int) {
		b, lo, hi := &s.blocks[thread], i*size, min(n, (i+1)*size)
		b.contract(j, &s.index, s.source, lo, hi)
		before := <-used[i]
		used[i+1] <- tally{
			nodes:  before.nodes + int32(len(b.nodes)-len(b.visit)),
			labels: before.labels + int32(len(b.labels.nodes)-1),
			work:   before.work + b.grower.work,
		}
		b.store(j.record.Nodes[:2*n], &r.labels, lo, before)
	})
	all := <-used[count]
	j.record.Nodes, r.nodes = j.record.Nodes[:all.nodes], r.nodes[:all.labels]
	j.count(all.work)
	if err := j.run.Context.Err(); err != nil {
		return err
	}
	return s.finish(j)
}

// A tally is the nodes, residual vertices and work of some blocks.
type tally struct {
	nodes, labels int32
	work          int64
}

// contract stops early if the context ends.
func (b *block[K]) contract(j *job[K], index *index[K], source []int32, lo, hi int) {
	size := hi - lo
	b.nodes = mem.Resize(b.nodes, 2*size+1)[:size+1]
	b.source, b.visit = mem.Resize(b.source, size), mem.Zeroed(b.visit, size+1)
	copy(b.nodes, j.record.Nodes[lo:hi])
	b.nodes[size] = core.Node[K]{Arc: core.None, Cycle: core.None}
	b.start = mem.Resize(b.start, size+1)
	indices := index.arcs[index.start[lo]:index.start[hi]]
	b.arcs = reserve(b.arcs[:0], len(indices)+1)[:len(indices)]
	fetch(b.arcs, j.graph, indices)
	local := func(v int32) int32 { return int32(min(uint32(v)-uint32(lo), uint32(size))) }
	for i := range b.arcs {
		b.arcs[i].From = local(b.arcs[i].From)
	}
	for v, u := range source[lo:hi] {
		b.source[v], b.start[v+1] = local(u), index.start[lo+v+1]-index.start[lo]
	}
	b.start[0], b.visit[size], b.run = 0, finished, core.Run{Context: j.run.Context}
	g := &b.grower
	g.reset(supply[K]{start: b.start, fetched: b.arcs}, b.nodes, b.source, b.visit)
	for v := range int32(size) {
		if b.visit[v] == unvisited {
			if _, err := g.grow(&b.run, v); err != nil {
				break
			}
		}
	}
	b.nodes, b.parked = g.nodes, mem.Zeroed(b.parked, size+1)
	for v, u := range source[lo:hi] {
		b.parked[v] = u != core.None
	}
	b.labels.relabel(b.nodes, b.parked)
}

// store copies the block's nodes and labels to those of the graph.
func (b *block[K]) store(nodes []core.Node[K], all *labels[K], lo int, before tally) {
	size := len(b.source)
	shift := before.nodes - int32(size+1)
	for i := range b.nodes {
		cycle := b.nodes[i].Cycle
		b.nodes[i].Cycle = cycle + shift&^(cycle>>31) // None stays
	}
	copy(nodes[lo:], b.nodes[:size])
	copy(nodes[before.nodes:], b.nodes[size+1:])
	copy(all.paid[lo:], b.labels.paid[:size])
	for v, label := range b.labels.label[:size] {
		all.label[lo+v] = (label + before.labels - 1) * int32(flag(label != 0))
	}
	for i, node := range b.labels.nodes[1:] {
		if all.nodes[int(before.labels)+i] = node + shift; int(node) < size {
			all.nodes[int(before.labels)+i] = node + int32(lo)
		}
	}
}
