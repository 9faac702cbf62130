// Package support says how sure each arc of a best tree is: it counts the solutions of a
// problem, finds the probability of each arc, and draws solutions at random.
//
// At a temperature T, a solution has a probability proportional to exp(-weight/T), or to
// exp(weight/T) when maximising. At T = 0 the optimal solutions are equally likely and the
// others impossible. At T = +Inf all solutions are equally likely. Solutions differ in
// their arc indices, so parallel arcs count separately.
//
// Integer weights tie if their totals are equal. Float weights also tie if they differ by
// rounding, as 0.1 + 0.2 and 0.3 do: by less than 1e-12 (2.4e-7 for float32) times the
// largest weight in the running for the optimum. Masks such as 1e30 do not count as that.
//
// Probabilities are within 1e-9 of the truth at any range of weights. No result depends on
// the number of threads.
//
// The work is cubic in the size of the largest strongly connected component, less its
// sparse parts; at T = 0 only the arcs of optimal solutions count. The error for a
// component that is too large wraps [arbor.ErrTooLarge]. Other errors are those of
// [arbor.Solve].
package support

import (
	"cmp"
	"context"
	"fmt"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/probability/ensemble"
	"github.com/arbor/arbor/internal/probability/matrixtree"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/par"
)

// Options change how the work is done, and not its result. Nil stands for the zero value.
type Options struct {
	// Algorithm does the solve that most work starts from. The default is [arbor.Auto].
	Algorithm arbor.Algorithm
	// Threads limits the number of threads. Below 1 it is GOMAXPROCS.
	Threads int
	// Progress, if not nil, is told how far each long step has got, from 0 to 1. It is
	// called from several goroutines at once.
	Progress func(done float64)
}

// Two float weights tie if they are this close, relative to their size.
const (
	float64Precision = 1e-12
	float32Precision = 0x1p-22
)

// A job is a problem that has been solved, with a certificate.
type job[W arbor.Weight] struct {
	run                    *matrixtree.Run
	input                  arbor.Input[W]
	best                   *arbor.Tree[W]
	temperature, precision float64
}

// anyJob is a job of whichever weight type.
type anyJob interface {
	ensemble() (*ensemble.Ensemble, error)
	covers(v int) bool
}

// start solves a problem, unless best is its certified solution already.
func start[W arbor.Weight](ctx context.Context, g arbor.Input[W], p arbor.Problem, best *arbor.Tree[W], temperature float64, o *Options) (anyJob, error) {
	if err := checkTemperature(temperature); err != nil {
		return nil, err
	}
	o = cmp.Or(o, new(Options))
	if g != nil && core.IsFloat[W]() && core.IsNarrow[W]() {
		return newJob(ctx, ensemble.Widen(g), p, nil, temperature, float32Precision, o)
	}
	return newJob(ctx, g, p, best, temperature, float64Precision, o)
}

func newJob[W arbor.Weight](ctx context.Context, g arbor.Input[W], p arbor.Problem, best *arbor.Tree[W], temperature, precision float64, o *Options) (_ anyJob, err error) {
	if best == nil {
		best, err = arbor.Solve(ctx, g, p, arbor.Certify(), arbor.Using(cmp.Or(o.Algorithm, arbor.Auto)), arbor.Threads(o.Threads))
	}
	return &job[W]{o.run(ctx), g, best, temperature, precision}, err
}

func (o *Options) run(ctx context.Context) *matrixtree.Run {
	o = cmp.Or(o, new(Options))
	return &matrixtree.Run{Context: ctx, Threads: par.Threads(o.Threads), Progress: o.Progress}
}

func checkTemperature(temperature float64) error {
	if !(temperature >= 0) {
		return fmt.Errorf("%w: the temperature is %v, and must be 0 or more", arbor.ErrInvalidProblem, temperature)
	}
	return nil
}

func (j *job[W]) ensemble() (*ensemble.Ensemble, error) {
	return ensemble.New(j.run, j.input, j.best, j.temperature, j.precision)
}
