package arbor

import (
	"context"
	"errors"
	"fmt"

	"github.com/arbor/arbor/internal/computed/passes"
	"github.com/arbor/arbor/internal/computed/tile"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/engine"
)

// A Computed is a dense graph whose weights are worked out on demand, so that they
// never have to be in memory together. As in a [Matrix], the arc from u to v has the
// index u*Vertices+v, and the diagonal is ignored.
//
// [Auto] solves it exactly in passes over all pairs, with memory for some dozens of
// arcs a vertex. Symmetric integer weights take one pass, and most others two to five.
// If they mount up, a graph of up to 5,000 vertices is stored, so that none of its weights
// is computed more than ten times. A larger one keeps more arcs with each pass.
// [Verify] takes one. Other algorithms, [Rank], [ReducedCosts] and float weights that
// lie in tiers need the whole matrix, and return [ErrTooLarge] if it does not fit.
type Computed[W Weight] struct {
	Vertices int
	// Fill sets the weights of a tile. It is called from several goroutines at once,
	// and must give the same weight for an arc every time. An error ends the solve.
	// A panic reaches the caller of the solve, once all other calls of Fill have returned.
	Fill func(t *Tile[W]) error
	// BothWays says that Fill also sets [Tile.Back], unless that is nil. This halves
	// the work where one comparison gives the weights in both directions.
	BothWays bool
	// Twins is nil, or names for each vertex the first one that it can change places
	// with and leave all weights as they are, which may be itself. That lets the solver
	// ask for the weights of only one among identical samples.
	Twins []int32
}

// A Tile is a part of a [Computed] graph: the arcs from some sources to some targets.
// Fill writes to the cells, and to nothing else. It keeps none of the slices.
type Tile[W Weight] struct {
	// Sources and Targets are vertices, in increasing order. Neither is empty.
	Sources, Targets []int32
	// Weights has the arc from Sources[i] to Targets[j] in the cell i*len(Targets)+j.
	Weights []W
	// Absent starts out false. Fill sets the cells in which there is no arc.
	Absent []bool
	// Back and BackAbsent are the same for the opposite arcs, in the same cells: the
	// arc from Targets[j] to Sources[i] is in cell i*len(Targets)+j. See BothWays.
	Back       []W
	BackAbsent []bool
	// If Limited is set, the solver has no use for weights of Limit or more. Fill may
	// stop computing one that has got that far, and store what it has.
	Limited bool
	Limit   W
}

// Size returns the number of vertices and the number of cells.
func (c Computed[W]) Size() (vertices, arcs int) { return c.Vertices, c.Vertices * c.Vertices }

// Arc computes the arc in the given cell. It returns false if the cell is out of
// range, on the diagonal or absent, or if Fill fails.
func (c Computed[W]) Arc(index int) (Arc[W], bool) {
	if c.Vertices <= 0 || c.Fill == nil || index < 0 || index/c.Vertices >= c.Vertices {
		return Arc[W]{}, false
	}
	from, to := int32(index/c.Vertices), int32(index%c.Vertices)
	weight, exists, err := c.graph().Arc(from, to)
	if !exists || err != nil {
		return Arc[W]{}, false
	}
	return Arc[W]{From: from, To: to, Weight: weight}, true
}

// Matrix computes all weights and stores them, on all cores. It returns
// [ErrTooLarge] if they exceed the limits of a Matrix or the memory available.
func (c Computed[W]) Matrix(ctx context.Context) (Matrix[W], error) {
	p, err := open[W](c)
	if err == nil {
		err = p.store(ctx, 0, "storing it")
	}
	return Matrix[W]{Vertices: p.vertices, Weights: p.cells, Absent: p.absent}, err
}

func (c Computed[W]) parts() parts[W] { return parts[W]{vertices: c.Vertices, computed: c.graph()} }

func (c Computed[W]) graph() *tile.Graph[W] {
	g := &tile.Graph[W]{N: c.Vertices, BothWays: c.BothWays, Twins: c.Twins}
	if c.Fill != nil {
		g.Fill = func(t *tile.Tile[W]) error { return c.Fill((*Tile[W])(t)) }
	}
	return g
}

// Progress has a solve of a [Computed] graph report now and then how far it has got:
// the pass, from 1, and the share of it that is done. Calls come from the goroutine
// that solves.
func Progress(report func(pass int, done float64)) Option {
	return func(s *settings) { s.progress = report }
}

// store turns a computed input into a matrix. An error says who needed that.
func (p *parts[W]) store(ctx context.Context, threads int, who string) (err error) {
	if p.cells, p.absent, err = p.computed.Store(ctx, threads); errors.Is(err, ErrTooLarge) {
		return fmt.Errorf("%w; %s takes the whole matrix", err, who)
	}
	p.dense, p.computed = true, nil
	return err
}

// solveComputed solves in passes, unless the graph is small or has to be stored.
func (w *workspace[W, K]) solveComputed(ctx context.Context, in parts[W], s settings) (*Tree[W], error) {
	who := fmt.Sprintf("unlike auto, the algorithm %s", s.Algorithm)
	if s.Algorithm == string(Auto) && passes.Pay(in.vertices, s.Probe) {
		p := (*core.Problem)(&s.problem)
		err := passes.Solve(ctx, &w.engine, in.computed, p, &s.Settings, s.progress)
		if err == nil {
			return computedTree[W](&w.engine, p, s.certify)
		} else if !errors.Is(err, passes.ErrTiers) && !errors.Is(err, passes.ErrSlow) {
			return nil, exported(err)
		}
		who = "mask arcs with an infinity, not with a large number: the weights differ so much in size that they need exact arithmetic, which"
	}
	if err := in.store(ctx, s.Threads, who); err != nil {
		return nil, err
	}
	return w.solve(ctx, Matrix[W]{Vertices: in.vertices, Weights: in.cells, Absent: in.absent}, s)
}

// computedTree returns the tree that an engine has found among the kept arcs.
func computedTree[W Weight, K core.Key](e *engine.Engine[K], p *core.Problem, certify bool) (*Tree[W], error) {
	tree, err := newTree[W](e.Answer.Take())
	if err != nil {
		return nil, err
	}
	if tree.arc = nil; certify {
		tree.Certificate = newCertificate(tree, p, e)
	}
	return tree, nil
}
