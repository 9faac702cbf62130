package arbor

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/arbor/arbor/internal/certificate/proof"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/par"
)

// A VerifyError says why a certificate proves nothing. Its numbers name the arc,
// set and vertex at fault, or are -1.
type VerifyError struct {
	Arc, Set, Vertex int
	Reason           string
}

func (e *VerifyError) Error() string {
	var text strings.Builder
	text.WriteString("certificate rejected: ")
	for i, number := range []int{e.Arc, e.Set, e.Vertex} {
		if number >= 0 {
			fmt.Fprintf(&text, "%s %d: ", []string{"arc", "set", "vertex"}[i], number)
		}
	}
	return text.String() + e.Reason
}

// Verify returns nil if the certificate's arcs are an optimal solution of its
// problem on g, and otherwise a [*VerifyError], or an error about g. Check that
// c.Problem is the problem you mean. Verify takes linear time, on all cores, and
// its code shares nothing with the solvers. It computes each weight of a [Computed] once,
// and stores none.
//
// For integers the proof is exact. For floats it shows that no solution is better
// by more than a tolerance: the sum of the magnitudes of the certificate's values
// and the solution's weights, times 1e-9 + 1e-14·n (1e-6 + 1e-14·n for float32).
func Verify[W Weight](g Input[W], c *Certificate[W]) error {
	return VerifyContext(context.Background(), g, c)
}

// VerifyContext is [Verify] that returns the error of ctx if that ends first. Of the options
// it heeds only [Threads].
func VerifyContext[W Weight](ctx context.Context, g Input[W], c *Certificate[W], options ...Option) error {
	_, err := verify(ctx, g, c, options, false)
	return err
}

// ReducedCosts verifies the certificate and returns a cost for each arc index:
// any solution that contains the arc is worse than c.Weight by at least that
// much. Costs are never negative. An arc that the problem rules out, or whose
// cost exceeds W, has +Inf or the largest integer.
func ReducedCosts[W Weight](g Input[W], c *Certificate[W]) ([]W, error) {
	return ReducedCostsContext(context.Background(), g, c)
}

// ReducedCostsContext is [ReducedCosts] with the context and options of [VerifyContext].
func ReducedCostsContext[W Weight](ctx context.Context, g Input[W], c *Certificate[W], options ...Option) ([]W, error) {
	return verify(ctx, g, c, options, true)
}

func verify[W Weight](ctx context.Context, g Input[W], c *Certificate[W], options []Option, wantCosts bool) (costs []W, err error) {
	threads := par.Threads(newSettings(Problem{}, options).Threads)
	in, err := open(g)
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	if c == nil {
		return nil, &VerifyError{-1, -1, -1, "there is no certificate"}
	}
	p := &c.Problem
	_, arcs := g.Size()
	if err := p.check(in.vertices, arcs); err != nil {
		return nil, &VerifyError{-1, -1, -1, err.Error()}
	}
	if wantCosts && in.computed != nil {
		if err := in.store(ctx, threads, "a cost for each arc"); err != nil {
			return nil, err
		}
	}
	if wantCosts {
		costs = make([]W, arcs)
	}
	fault := proof.Check(ctx, threads, &proof.Claim[W]{
		Vertices: in.vertices, Arcs: mem.View[proof.Arc[W]](in.arcs), Cells: in.cells, Absent: in.absent, Computed: in.computed,
		Roots: p.Roots, Require: p.Require, Forbid: p.Forbid,
		Reachable: p.Reachable, SingleChild: p.SingleChild, Forest: p.Forest, Branching: p.Branching, Maximize: p.Maximize,
		Weight: c.Weight, Incoming: c.Arcs, Within: c.Within, Values: c.Values,
	}, costs)
	if fault != nil {
		if err := cmp.Or(ctx.Err(), in.firstFlaw(ctx, threads, p.Maximize)); err != nil { // a bad arc always gives some fault
			return nil, err
		}
		return nil, (*VerifyError)(fault)
	}
	return costs, nil
}

// firstFlaw returns an error for the first bad arc, without the solvers' help.
func (p *parts[W]) firstFlaw(ctx context.Context, threads int, maximize bool) error {
	finite := func(w W) bool { return !core.IsFloat[W]() || math.Abs(float64(w)) <= math.MaxFloat64 }
	if p.computed != nil {
		return exported(p.computed.FirstFlaw(ctx, threads, maximize))
	}
	for i, a := range p.arcs {
		if max(uint32(a.From), uint32(a.To)) >= uint32(p.vertices) || !finite(a.Weight) {
			if reason := core.Flaw(a.From, a.To, float64(a.Weight), p.vertices, maximize); reason != "" {
				return &ArcError{Arc: i, Reason: reason}
			}
		}
	}
	for i, w := range p.cells {
		if !finite(w) && i%(p.vertices+1) != 0 && (p.absent == nil || !p.absent[i]) {
			if reason := core.Flaw(0, 0, float64(w), p.vertices, maximize); reason != "" {
				return &ArcError{Arc: i, Reason: reason}
			}
		}
	}
	return nil
}
