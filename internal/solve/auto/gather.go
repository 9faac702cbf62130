package auto

import (
	"errors"
	"slices"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// In a citation graph or a crawl, the cheapest arcs form a handful of cycles, and each
// soon finds an arc from a finished vertex. Picking out the arcs into their few
// vertices takes a pass that only tests a bit, at a tenth of the cost of an index.
const (
	mostCycles   = 64
	mostGathered = 4096 // vertices in one pass
	mostShare    = 32   // one arc in so many
	mostPasses   = 4    // after which it was a mistake, and the index is built
)

// errTooMany says that gathering does not pay.
var errTooMany = errors.New("too many arcs to gather")

// cycleVertices returns the vertices of the cycles through the starts, or nil if gathering is
// unlikely to pay: without finished vertices, the cycles will take in all others.
func cycleVertices(run *core.Run, source, starts []int32) (vertices []int32) {
	const leastVertices, oneIn = 1000, 128
	asked, exits := 0, 0
	for v := range run.Sample(len(source)) {
		asked++
		exits += core.Bit(source[v] == core.None)
	}
	pays := len(source) >= leastVertices && exits*oneIn >= asked && len(starts) <= mostCycles
	if !pays && !run.Forced(core.Gather) {
		return nil
	}
	for _, start := range starts {
		vertices = append(vertices, start)
		for v := source[start]; v != start; v = source[v] {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// gather makes the vertices wanted. If any was not, it makes the rows of all wanted ones anew,
// or returns errTooMany.
func (x *index[K]) gather(run *core.Run, g *core.Graph[K], vertices []int32) error {
	lacking := 0
	for _, v := range vertices {
		lacking += int(^x.wanted[v/64] >> (v % 64) & 1)
		x.wanted[v/64] |= 1 << (v % 64)
	}
	if lacking == 0 {
		return nil
	}
	x.passes++
	if x.passes > mostPasses || lacking > run.Threshold(mostGathered) {
		return errTooMany
	}
	run.Took(core.Gather)
	// The parts do not depend on the threads, so neither does giving up.
	found := make([][]int32, min(run.Tasks(g.Len()), 16))
	most := max(run.Threshold(mostGathered), g.Len()/mostShare)
	err := core.Sweep(run, g, len(found), func(part int, first int32, arcs []core.Arc[K]) error {
		found[part] = appendWanted(found[part], x.wanted, arcs, first)
		if len(found[part]) > most {
			return errTooMany
		}
		return nil
	})
	if err != nil {
		return err
	}
	indices := slices.Concat(found...)
	if len(indices) > most {
		return errTooMany
	}
	// A counting sort. Each row is filled from its end, which leaves Start at its start.
	x.Start, x.Arcs = mem.Zeroed(x.Start, g.N+1), mem.Resize(x.Arcs, len(indices))
	for _, index := range indices {
		x.Start[g.Arc(index).To]++
	}
	end := int32(0)
	for v, size := range x.Start {
		end += size
		x.Start[v] = end
	}
	for _, index := range slices.Backward(indices) {
		a := g.Arc(index)
		x.Start[a.To]--
		x.Arcs[x.Start[a.To]] = core.Incoming[K]{Key: g.Key(a.Weight), From: a.From, Arc: index}
	}
	return nil
}

// appendWanted appends the indices of the arcs whose targets have their bits set.
func appendWanted[K core.Key](indices []int32, wanted []uint64, arcs []core.Arc[K], first int32) []int32 {
	for i := range arcs {
		if to := uint32(arcs[i].To); wanted[to/64]>>(to%64)&1 != 0 && arcs[i].From != arcs[i].To {
			indices = append(indices, first+int32(i))
		}
	}
	return indices
}
