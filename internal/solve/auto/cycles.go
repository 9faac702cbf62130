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

// shift makes None, as a source, the place finished.
const shift = finished - core.None

// find follows the cheapest arcs backwards. It returns a vertex of each cycle, and
// the marks for a grower: finished where the arcs lead from a source, and unvisited
// where they lead from a cycle. A finished vertex gets None as its source.
func (c *cycles) find(source []int32) (starts, visit []int32) {
	c.up, c.starts = mem.Resize(c.up, len(source)+shift), c.starts[:0]
	up, trail := c.up, c.trail
	up[finished], visit = finished, up[shift:]
	for v, u := range source {
		visit[v] = u + shift
	}
	// Each step of a walk waits for memory, and its length cannot be predicted.
	// Jumping to the ancestor's ancestor has neither cost, and shortens the walks.
	for range 3 {
		for v, place := range visit {
			visit[v] = up[place]
		}
	}
	for start := int32(shift); int(start) < len(up); start++ {
		if start%mem.Ahead == 0 {
			mem.Prefetch(up, up, int(start)+mem.Ahead, 0)
		}
		if up[start] <= finished {
			continue
		}
		place, mark := start, -start
		for trail = trail[:0]; up[place] > finished; {
			trail = append(trail, place)
			place, up[place] = up[place], mark
		}
		switch up[place] {
		case finished:
			for _, place := range trail {
				up[place] = finished
			}
		case mark: // the walk has met itself
			c.starts = append(c.starts, place-shift)
		}
	}
	c.trail = trail
	if len(c.starts) == 0 {
		return nil, nil
	}
	for v, mark := range visit {
		visit[v] = max(mark, unvisited)
		source[v] |= -visit[v] // all ones, which is None, if it is finished
	}
	return c.starts, visit
}
