package auto

import (
	"sync/atomic"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/par"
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

// gathered holds the arcs into a few vertices.
type gathered struct {
	into   map[int32][]int32 // by vertex: the positions of its arcs
	wanted []uint64          // a bit for each vertex; all zero between passes
	passes int
}

// begin returns the vertices of the cycles through the starts, or nil if gathering
// is unlikely to pay.
func (f *gathered) begin(run *core.Run, source, starts, visit []int32) (vertices []int32) {
	const samples, leastVertices = 512, 1000
	n, exits := len(source), 0
	for i := 0; i < samples && n >= leastVertices; i++ {
		v, _ := par.Part(n, samples, i)
		exits += flag(visit[v] == finished)
	}
	if (exits < samples/128 || len(starts) > mostCycles) && !run.Forced(core.Gather) {
		return nil
	}
	for _, start := range starts {
		vertices = append(vertices, start)
		for v := source[start]; v != start && len(vertices) <= mostGathered; v = source[v] {
			vertices = append(vertices, v)
		}
	}
	f.into, f.wanted, f.passes = map[int32][]int32{}, mem.CutZeroed(run.Slab, f.wanted, n/64+1), 0
	return vertices
}

// gather adds the arcs into those of the vertices that it lacks. It reports false
// if that is too much to ask.
func gather[K core.Key](run *core.Run, f *gathered, l *level[K], vertices []int32) bool {
	if len(vertices) > mostGathered {
		return false
	}
	lacking := false
	for _, v := range vertices {
		if _, has := f.into[v]; !has {
			lacking, f.into[v] = true, nil
			f.wanted[v/64] |= 1 << (v % 64)
		}
	}
	if !lacking {
		return true
	}
	if f.passes++; f.passes > mostPasses {
		return false
	}
	run.Took(core.Gather)
	found, most := make([][]int32, len(l.spans)), int64(max(mostGathered, l.arcs()/mostShare))
	var total atomic.Int64
	run.Do(len(l.spans), func(_, task int) {
		for first, arcs := range l.batches(run, l.spans[task:task+1]) {
			if total.Load() <= most {
				found[task] = appendWanted(found[task], f.wanted, arcs, first)
			}
		}
		total.Add(int64(len(found[task])))
	})
	if total.Load() > most {
		return false
	}
	for _, positions := range found {
		for _, position := range positions {
			v := l.graph.Arc(position).To
			f.into[v] = append(f.into[v], position)
		}
	}
	for _, v := range vertices {
		f.wanted[v/64] = 0
	}
	return true
}

func appendWanted[K core.Key](positions []int32, wanted []uint64, arcs []core.Arc[K], first int32) []int32 {
	for i := range arcs {
		if to := uint32(arcs[i].To); wanted[to/64]>>(to%64)&1 != 0 && arcs[i].From != arcs[i].To {
			positions = append(positions, first+int32(i))
		}
	}
	return positions
}
