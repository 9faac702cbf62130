// Package passes solves a graph whose weights are computed, with memory for a few
// arcs a vertex.
//
// It keeps a short list of arcs, and has the engine solve that. The dual values of
// the solve give every pair (u, v) a bar: the sum of the values of the sets that hold
// v and not u. If no arc of the whole graph is under its bar, the dual is feasible
// there too, and the tree is optimal. So the pairs are visited a tile at a time, the
// arcs under their bars join the list, and whenever enough have joined it is solved
// again. The better the list, the fewer arcs get in: O(n log n) in all, if they come
// in random order.
//
// A tile that has been visited is settled for as long as no bar of its vertices
// rises, which takes O(n log n) time to find out (dual.go). With symmetric weights the
// bar of a pair is the heaviest arc on the tree's path between them. That only falls,
// so one pass is enough. The same holds if a number is added to all arcs into each
// vertex, as in the directed distance of samples. Nothing has to be told of this:
// where bars do rise, tiles are visited again until all are settled. If the passes
// mount up, a small graph is stored after all, and a large one keeps more arcs.
//
// Tiles are visited in an order that depends on the graph alone, so the threads have
// no effect on the answer.
package passes

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/arbor/arbor/internal/computed/tile"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
	"github.com/arbor/arbor/internal/system/par"
)

// ErrTiers says that float weights need exact arithmetic, which bars do not have.
var ErrTiers = errors.New("the weights lie in tiers")

// ErrSlow says that a small graph has taken so many passes that it had better be stored.
var ErrSlow = errors.New("too many passes")

const (
	// usualPasses is how many passes get by on the fewest arcs. Each further one may
	// keep twice as many as the one before, up to mostGrowth times.
	usualPasses, mostGrowth = 4, 64
	// mostPasses is how many a graph of up to smallGraph vertices gets. With pinning
	// and storing, none of its weights is then computed more than ten times.
	mostPasses, smallGraph = 7, 5000
)

// Pay reports whether a graph should be solved in passes, and not stored.
func Pay(vertices int, probe *core.Probe) bool {
	return vertices > 4*tile.Side || probe != nil && probe.Force&core.Passes != 0
}

// A solver is the state of one solve.
type solver[W core.Weight, K core.Key] struct {
	ctx      context.Context
	engine   *engine.Engine[K]
	graph    *tile.Graph[W]
	problem  *core.Problem
	settings *engine.Settings
	progress func(pass int, done float64) // or nil
	order    core.Order[K]
	buffers  []tile.Buffer[W] // by thread

	rules
	kept    kept[K]
	dual    *dual[K] // of the last solve
	outcome error    // of the last solve: nil, or that the kept arcs hold no solution
	risen   bool     // whether any bar ever has
	pass    int      // counted from 1

	blocks  [][]int32 // the vertices that are visited, in pieces
	settled [][]bool  // by round and block: see partner
}

// Solve leaves the best answer in the engine, with its record. Their arc indices are
// those of the kept list, so only the parents mean something to the caller.
func Solve[W core.Weight, K core.Key](ctx context.Context, e *engine.Engine[K], g *tile.Graph[W], p *core.Problem, settings *engine.Settings, progress func(pass int, done float64)) error {
	s := &solver[W, K]{
		ctx: ctx, engine: e, graph: g, problem: p, settings: settings, progress: progress, kept: kept[K]{growth: 1},
		order: core.NewOrder[K](p.Maximize), buffers: make([]tile.Buffer[W], par.Threads(settings.Threads)),
	}
	if probe := settings.Probe; probe != nil {
		probe.Taken |= core.Passes
	}
	if err := s.pinArcs(); err != nil {
		return err
	}
	visited, twins, err := s.setTwinsAside()
	if err != nil {
		return err
	}
	if err := s.settle(visited); err != nil {
		return err
	}
	if slices.ContainsFunc(twins, func(v int32) bool { return !s.dual.alike(v, g.Twins[v]) }) {
		if err := s.settle(tile.Vertices(g.N)); err != nil {
			return err
		}
	}
	if s.outcome == nil && core.IsFloat[K]() && (e.Exact != nil || math.Abs(float64(e.Input.Scale)) != 1) {
		return ErrTiers
	}
	return s.outcome
}

// settle makes passes over the pairs of the given vertices until none is under its bar.
func (s *solver[W, K]) settle(vertices []int32) error {
	s.blocks = tile.Blocks(vertices, s.side(len(vertices)))
	s.settled = make([][]bool, len(s.blocks)/2+1)
	for round := range s.settled {
		s.settled[round] = make([]bool, s.tilesIn(round))
	}
	if err := s.solveKept(); err != nil {
		return err
	}
	isOpen := func(round []bool) bool { return slices.Contains(round, false) }
	for slices.ContainsFunc(s.settled, isOpen) {
		if err := s.startPass(); err != nil {
			return err
		}
		for round := range s.settled {
			if err := s.visitRound(round); err != nil {
				return err
			}
			// A tile that is still open had too many arcs to offer: the bars are far off.
			n, fresh := len(vertices), len(s.kept.fresh)
			if fresh >= solveAfter*n || fresh >= n && isOpen(s.settled[round]) || fresh > 0 && round == len(s.settled)-1 {
				if err := s.solveKept(); err != nil {
					return err
				}
			}
			if s.progress != nil {
				s.progress(s.pass, float64(round+1)/float64(len(s.settled)))
			}
		}
	}
	return nil
}

// startPass counts a pass, and lets it keep more arcs if there have been many.
func (s *solver[W, K]) startPass() error {
	const perCell = 17 // bytes: a weight, whether it is absent, and the solver's copy
	s.pass++
	n, forced := s.graph.N, s.settings.Probe != nil && s.settings.Probe.Force&core.Passes != 0
	if s.pass > mostPasses && n <= smallGraph && !forced && s.graph.Fits(perCell) == nil {
		return ErrSlow
	}
	if s.pass > usualPasses && s.kept.growth < mostGrowth {
		s.kept.grow(n)
	}
	return nil
}

// solveAfter is the number of fresh arcs a vertex that are worth another solve.
const solveAfter = 4

// side returns the number of vertices in a block. It grows on huge graphs, which
// keeps the table of settled tiles small.
func (s *solver[W, K]) side(vertices int) int {
	const mostBlocks = 4096
	if probe := s.settings.Probe; probe != nil && probe.Grain > 0 {
		return probe.Grain
	}
	return tile.Side * (1 + vertices/(mostBlocks*tile.Side))
}

// partner returns the block that a block is paired with in a round. A tile holds the
// arcs between the two in both directions. Every round has all vertices take part,
// so all bars improve from the start.
func (s *solver[W, K]) partner(block, round int) int { return (block + round) % len(s.blocks) }

// tilesIn returns the number of tiles in a round. Half way round, blocks are each
// other's partners.
func (s *solver[W, K]) tilesIn(round int) int {
	if 2*round == len(s.blocks) {
		return round
	}
	return len(s.blocks)
}

// visitRound visits the open tiles of a round, and adds what they offer to the fresh arcs.
func (s *solver[W, K]) visitRound(round int) error {
	settled := s.settled[round]
	offers, pairs := make([][]core.Arc[K], len(settled)), 0
	for block, done := range settled {
		if !done {
			pairs += len(s.blocks[block]) * len(s.blocks[s.partner(block, round)])
		}
	}
	if probe := s.settings.Probe; probe != nil {
		probe.Visited += int64(pairs)
	}
	err := tile.Each(s.ctx, s.buffers, len(settled), func(b *tile.Buffer[W], block int) (err error) {
		if !settled[block] {
			offers[block], settled[block], err = s.visit(b, s.blocks[block], s.blocks[s.partner(block, round)])
		}
		return err
	})
	for _, arcs := range offers {
		s.kept.fresh = append(s.kept.fresh, arcs...)
	}
	return err
}

// solveKept solves the kept arcs with the fresh ones, and reopens the tiles whose
// bars have risen.
func (s *solver[W, K]) solveKept() error {
	if s.dual != nil {
		s.kept.prune(s.engine.Record.Nodes, s.dual, s.risen)
	}
	if err := s.kept.merge(s.graph.N); err != nil {
		return err
	}
	if probe := s.settings.Probe; probe != nil {
		probe.Kept = max(probe.Kept, len(s.kept.arcs))
	}
	p := s.keptProblem()
	s.outcome = s.engine.Solve(s.ctx, &core.Graph[K]{N: s.graph.N, Arcs: s.kept.arcs}, &p, s.settings)
	// If the arcs have too many source components, there is a record all the same,
	// and it tells which arcs would join them.
	if infeasible, ok := errors.AsType[*core.InfeasibleError](s.outcome); s.outcome != nil && (!ok || infeasible.Sources == nil) {
		if ok {
			s.toCells(infeasible.Conflict)
		}
		return s.outcome
	}
	old := s.dual
	if s.dual = newDual(s.engine, p.Branching, s.fixed); old != nil {
		s.reopen(s.dual.risenSince(old))
	}
	return nil
}

// reopen unsettles the tiles that hold any of the marked vertices.
func (s *solver[W, K]) reopen(marked []bool) {
	holds := make([]bool, len(s.blocks))
	for block, vertices := range s.blocks {
		holds[block] = slices.ContainsFunc(vertices, func(v int32) bool { return marked[v] })
	}
	for round, settled := range s.settled {
		for block := range settled {
			if settled[block] && (holds[block] || holds[s.partner(block, round)]) {
				settled[block], s.risen = false, true
			}
		}
	}
}
