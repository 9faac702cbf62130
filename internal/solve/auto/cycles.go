package auto

import (
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// cycles finds the cycles of cheapest arcs.
type cycles struct {
	// up has a place for each vertex v at v+shift, and the place finished for all
	// sources together. A place holds that of an ancestor, or the negative mark of the
	// walk that has been there.
	up     []int32
	starts []int32
	trail  []int32 // the places of one walk
}

const shift = finished + 1

// find follows the cheapest arcs backwards. It returns a vertex of each cycle, and
// the marks for a grower: finished where the arcs lead from a source, and unvisited
// where they lead from a cycle. Without a cycle, the marks are unspecified.
func (c *cycles) find(run *core.Run, source []int32) (starts, visit []int32) {
	c.up, c.starts = core.Cut(run, c.up, len(source)+shift), c.starts[:0]
	up := c.up
	up[finished], visit = finished, up[shift:]
	// Each step of a walk waits for memory, and its length cannot be predicted.
	// Jumping to the ancestor's ancestor has neither cost, and shortens the walks.
	run.Over(len(source), func(lo, hi int) {
		for v, u := range source[lo:hi] {
			none := u >> 31
			visit[lo+v] = source[u&^none] | none + shift
		}
	})
	for range 2 {
		for v, place := range visit {
			visit[v] = up[place]
		}
	}
	trail := c.trail
	for start := int32(shift); int(start) < len(up); start++ {
		if start%mem.Ahead == 0 {
			mem.Prefetch(up, up, int(start)+mem.Ahead, 0)
		}
		if up[start] <= finished {
			continue
		}
		place, mark := start, -start
		for trail = trail[:0]; up[place] > finished; {
			trail = append(reserve(run.Slab, trail, 1), place)
			place, up[place] = up[place], mark
		}
		switch up[place] {
		case finished:
			for _, place := range trail {
				up[place] = finished
			}
		case mark: // the walk has met itself
			c.starts = append(reserve(run.Slab, c.starts, 1), place-shift)
		}
	}
	if c.trail = trail; len(c.starts) > 0 {
		for v, mark := range visit {
			visit[v] = max(mark, unvisited)
		}
	}
	return c.starts, visit
}
