package passes

import (
	"slices"

	"github.com/arbor/arbor/internal/computed/tile"
	"github.com/arbor/arbor/internal/solve/core"
)

// Rules say which arcs may join the list. All others are either ruled out by the
// problem, or pinned to the list from the start.
type rules struct {
	fixed     []bool       // by vertex: it is a root, or its arc is required
	mute      []bool       // by vertex: it is not reached, or is a root with a single child
	forbidden map[int]bool // by cell
}

func (s *solver[W, K]) cell(from, to int32) int { return int(from)*s.graph.N + int(to) }

func (s *solver[W, K]) ends(cell int) (from, to int32) {
	return int32(cell / s.graph.N), int32(cell % s.graph.N)
}

// mayJoin reports whether the rules let an arc join the list.
func (s *solver[W, K]) mayJoin(from, to int32) bool {
	return from != to && !s.fixed[to] && !s.mute[from] && (len(s.forbidden) == 0 || !s.forbidden[s.cell(from, to)])
}

// usable tells whether a cell that is not absent holds an arc. A weight that is NaN
// or infinitely good is an error.
func (s *solver[W, K]) usable(from, to int32, weight W) (bool, error) {
	key := s.order.Key(K(weight))
	if from == to || core.Finite(key) {
		return from != to, nil
	}
	if reason := core.Flaw(from, to, float64(weight), s.graph.N, s.problem.Maximize); reason != "" {
		return false, &core.ArcError{Arc: s.cell(from, to), Reason: reason}
	}
	return !core.Missing(key), nil
}

// pin computes one arc and pins it, if it exists.
func (s *solver[W, K]) pin(from, to int32) (exists bool, err error) {
	weight, exists, err := s.graph.Arc(from, to)
	if exists && err == nil {
		exists, err = s.usable(from, to, weight)
	}
	if exists && err == nil {
		s.kept.pinned = append(s.kept.pinned, core.Arc[K]{From: from, To: to, Weight: K(weight)})
	}
	return exists, err
}

// pinArcs sets up the rules, and pins the arcs that bars say nothing about: those
// that are required, and those that show what the roots reach.
func (s *solver[W, K]) pinArcs() error {
	p, n := s.problem, s.graph.N
	s.rules = rules{fixed: make([]bool, n), mute: make([]bool, n), forbidden: make(map[int]bool, len(p.Forbid))}
	for _, cell := range p.Forbid {
		s.forbidden[cell] = true
	}
	for _, v := range p.Roots {
		s.fixed[v] = true
	}
	for _, cell := range p.Require {
		from, to := s.ends(cell)
		if exists, err := s.pin(from, to); err != nil {
			return err
		} else if !exists {
			return &core.InfeasibleError{Reason: "a required arc is a self-loop, absent or infinite", Conflict: []int{cell}}
		}
		s.fixed[to] = true
	}
	if len(p.Roots) == 0 {
		return nil
	}
	reached, err := s.pinPaths()
	for v, in := range reached {
		s.mute[v], s.fixed[v] = !in, s.fixed[v] || !in
	}
	if p.SingleChild {
		s.mute[p.Roots[0]] = true
	}
	return err
}

// pinPaths searches breadth first from the roots, and pins the arc by which it comes
// to each vertex. That includes all arcs out of a single root. It looks at a pair
// once at most, and is done with a complete graph after one row.
func (s *solver[W, K]) pinPaths() (reached []bool, err error) {
	reached = make([]bool, s.graph.N)
	var queue []int32
	reach := func(v int32) {
		if !reached[v] {
			reached[v], queue = true, append(queue, v)
		}
	}
	for _, v := range s.problem.Roots {
		reach(int32(v))
	}
	required := make(map[int32][]int32) // targets by source
	for _, cell := range s.problem.Require {
		from, to := s.ends(cell)
		required[from] = append(required[from], to)
	}
	waiting := tile.Vertices(s.graph.N)
	for len(queue) > 0 {
		sources := slices.Sorted(slices.Values(queue[:min(len(queue), tile.Side)]))
		queue = queue[len(sources):]
		waiting = slices.DeleteFunc(waiting, func(v int32) bool { return reached[v] || s.fixed[v] })
		arcs, err := s.firstArcs(sources, waiting)
		if err != nil {
			return nil, err
		}
		s.kept.pinned = append(s.kept.pinned, arcs...)
		for _, a := range arcs {
			reach(a.To)
		}
		for _, u := range sources {
			for _, v := range required[u] {
				reach(v)
			}
		}
	}
	return reached, nil
}

// firstArcs returns an arc from the sources to each of the targets that has one.
func (s *solver[W, K]) firstArcs(sources, targets []int32) ([]core.Arc[K], error) {
	blocks := tile.Blocks(targets, tile.Side)
	found := make([][]core.Arc[K], len(blocks))
	err := tile.Each(s.ctx, s.buffers, len(blocks), func(b *tile.Buffer[W], block int) error {
		if err := s.graph.OneWay(b, sources, blocks[block]); err != nil {
			return err
		}
		for j, v := range b.Targets {
			for i, u := range sources {
				at := i*len(b.Targets) + j
				if b.Absent[at] || !s.mayJoin(u, v) {
					continue
				}
				if exists, err := s.usable(u, v, b.Weights[at]); err != nil {
					return err
				} else if exists {
					found[block] = append(found[block], core.Arc[K]{From: u, To: v, Weight: K(b.Weights[at])})
					break
				}
			}
		}
		return nil
	})
	return slices.Concat(found...), err
}

// setTwinsAside returns the vertices to visit, and the twins that need no visit if
// they end up with the bars of their first. To that end each is joined to its first
// in both directions, which makes a cycle where no arc is cheaper.
func (s *solver[W, K]) setTwinsAside() (visited, twins []int32, err error) {
	if s.graph.Twins == nil || s.problem.Maximize {
		return tile.Vertices(s.graph.N), nil, nil
	}
	special := slices.Clone(s.fixed) // the problem tells these from their twins
	for _, cell := range s.problem.Forbid {
		from, to := s.ends(cell)
		special[from], special[to] = true, true
	}
	for v := range int32(s.graph.N) {
		first := s.graph.Twins[v]
		if first == v || special[v] || special[first] {
			visited = append(visited, v)
			continue
		}
		twins = append(twins, v)
		for _, ends := range [][2]int32{{first, v}, {v, first}} {
			if _, err := s.pin(ends[0], ends[1]); err != nil {
				return nil, nil, err
			}
		}
	}
	return visited, twins, nil
}

// keptProblem returns the problem with the indices of the kept list. A forbidden arc
// is in that list only if it is required too.
func (s *solver[W, K]) keptProblem() core.Problem {
	p := *s.problem
	p.Require, p.Forbid = nil, nil
	for _, cell := range s.problem.Require {
		index, _ := s.kept.find(s.ends(cell))
		if p.Require = append(p.Require, index); s.forbidden[cell] {
			p.Forbid = append(p.Forbid, index)
		}
	}
	return p
}

// toCells turns indices of the kept list into those of the graph, in increasing order.
func (s *solver[W, K]) toCells(indices []int) {
	for i, index := range indices {
		indices[i] = s.cell(s.kept.arcs[index].From, s.kept.arcs[index].To)
	}
	slices.Sort(indices)
}
