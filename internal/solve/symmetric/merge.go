package symmetric

import (
	"github.com/arbor/arbor/internal/paper/dsu"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
)

// groups are the vertices of the outermost nodes, as disjoint sets. The entry of a vertex is a
// lower vertex of its set. That of the lowest, its leader, is negative: see leading.
type groups []int32

// leading turns the node of a set into the entry of its leader, and back. The node is None once
// chosen arcs reach the set from a root.
func leading(x int32) int32 { return -2 - x }

// merge fills the record from the sorted links, which it overwrites.
func (s *Solver[K]) merge(run *core.Run, g *core.Graph[K], links []link, record *core.Record[K]) error {
	s.groups = mem.Resize(s.groups, g.N)
	for v, root := range g.Root {
		s.groups[v] = leading(int32(v))
		if root {
			s.groups[v] = leading(core.None)
		}
	}
	nodes := record.Nodes[:2*g.N]
	cycles, err := unite(run, s.groups, links, nodes)
	if err != nil {
		return err
	}
	record.Nodes = nodes[:g.N+len(cycles)]
	for _, entry := range s.groups {
		if top := int(leading(entry)); top >= g.N { // no arc enters this cycle, so it will pay nothing
			nodes[top] = core.Node[K]{Cost: core.KeyOf[K](cycles[top-g.N].ordinal), Arc: core.None, Cycle: core.None}
		}
	}
	enterCycles(run, cycles, record.Nodes)
	return nil
}

// unite takes the links in order. It lets a node choose a link from a finished vertex, at the full
// key. It returns the links that make cycles, with the two members in place of their ends.
func unite[K core.Key](run *core.Run, g groups, links []link, nodes []core.Node[K]) (cycles []link, err error) {
	count, n := int32(0), int32(len(g))
	for _, l := range links {
		if err := run.Step(); err != nil {
			return nil, err
		}
		u, v := dsu.Find(g, l.from), dsu.Find(g, l.to)
		l.from, l.to = leading(g[u]), leading(g[v])
		switch {
		case l.from == l.to: // a self-loop, or both ends are finished
		case l.from == core.None:
			nodes[l.to] = core.Node[K]{Cost: core.KeyOf[K](l.ordinal), Arc: l.arc, Cycle: core.None}
			g[v] = leading(core.None)
		case l.to == core.None:
			nodes[l.from] = core.Node[K]{Cost: core.KeyOf[K](l.ordinal), Arc: l.twin, Cycle: core.None}
			g[u] = leading(core.None)
		default:
			g[min(u, v)], g[max(u, v)] = leading(n+count), min(u, v)
			links[count] = l
			count++
		}
	}
	return links[:count], nil
}

// enterCycles lets the two members of each cycle choose its link. Then it takes off what each cycle's
// own members have paid. Unlike uniting, this can be shared among threads.
func enterCycles[K core.Key](run *core.Run, cycles []link, nodes []core.Node[K]) {
	n := len(nodes) - len(cycles)
	run.Over(len(cycles), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			l := &cycles[i]
			key, cycle := core.KeyOf[K](l.ordinal), int32(n+i)
			nodes[l.from], nodes[l.to] = core.Node[K]{Cost: key, Arc: l.twin, Cycle: cycle}, core.Node[K]{Cost: key, Arc: l.arc, Cycle: cycle}
		}
	})
	run.Over(len(cycles), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			nodes[n+i].Cost -= core.KeyOf[K](cycles[i].ordinal)
		}
	})
}
