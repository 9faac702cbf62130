package tarjan

import (
	"github.com/arbor/arbor/internal/paper/dsu"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// A GrowthPath always lets the source of the last chosen arc choose next. The
// chosen arcs then form a path, and an arc closes a cycle exactly if it comes
// from that path. This is what the paper calls Tarjan+Path.
type GrowthPath[K core.Key] struct {
	driver[K]
	path []int32 // by vertex: where the path that reached it started, or None
}

// NewGrowthPath returns a solver that works on the given sets.
func NewGrowthPath[K core.Key](sets ArcSets[K]) *GrowthPath[K] {
	return &GrowthPath[K]{driver: driver[K]{sets: sets, contracted: new(dsu.Sets)}}
}

// Contract implements [core.Contractor].
func (p *GrowthPath[K]) Contract(run *core.Run, g *core.Graph[K], record *core.Record[K]) error {
	p.path = mem.Filled(p.path, g.N, core.None)
	if err := p.start(run, g, record); err != nil {
		return err
	}
	for v := range int32(g.N) {
		if p.path[v] != core.None {
			continue
		}
		if err := p.grow(v); err != nil {
			return err
		}
	}
	return nil
}

// grow follows a path until it meets an earlier one or no arc enters its head.
func (p *GrowthPath[K]) grow(start int32) error {
	for head := start; ; {
		p.path[head] = start
		u, err := p.choose(head)
		switch {
		case u == core.None:
			return err
		case p.path[u] == core.None:
			head = u
		case p.path[u] == start:
			if head, err = p.contract(head); err != nil {
				return err
			}
		default:
			return nil
		}
	}
}
