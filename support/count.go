package support

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/arbor/arbor"
)

// Count returns the number of solutions of a problem, whatever their weight. It is 0 if
// the problem is infeasible.
func Count[W arbor.Weight](ctx context.Context, g arbor.Input[W], p arbor.Problem, o *Options) (*big.Int, error) {
	return count(ctx, g, p, math.Inf(1), o)
}

// CountOptimal returns the number of solutions that tie for the best weight. It is 0 if
// the problem is infeasible.
func CountOptimal[W arbor.Weight](ctx context.Context, g arbor.Input[W], p arbor.Problem, o *Options) (*big.Int, error) {
	return count(ctx, g, p, 0, o)
}

func count[W arbor.Weight](ctx context.Context, g arbor.Input[W], p arbor.Problem, temperature float64, o *Options) (*big.Int, error) {
	j, err := start(ctx, g, p, nil, temperature, o)
	if errors.As(err, new(*arbor.InfeasibleError)) {
		return new(big.Int), nil
	} else if err != nil {
		return nil, err
	}
	e, err := j.ensemble()
	if err != nil {
		return nil, err
	}
	return e.Count()
}
