// Package generate makes random graphs of the families on which arborescence
// solvers are compared.
//
// Each family is a struct of parameters, in which a zero field stands for its
// default. The same parameters and seed give the same arcs in the same order,
// on every platform and with any number of threads. No graph has self-loops.
//
// In [Antilemon], [Complete], [LibraryChecker], [Road] and [Scattered], vertex 0
// reaches all others. The remaining families have no root: solve them with
// [arbor.Forest].
package generate

import (
	"errors"
	"fmt"
	"math"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/system/room"
)

// A Family is a kind of graph with its parameters.
type Family interface {
	// Generate returns the graph that belongs to the seed. Its error wraps
	// [ErrInvalidParameter], or [arbor.ErrTooLarge] if the graph would exceed
	// the limits of [arbor.Input] or the machine's memory.
	Generate(seed uint64) (arbor.Graph[int64], error)
}

// ErrInvalidParameter is wrapped by the error for a parameter out of its range.
var ErrInvalidParameter = errors.New("invalid parameter")

type (
	graph = arbor.Graph[int64]
	arc   = arbor.Arc[int64]
)

const (
	defaultVertices  = 1000
	defaultMaxWeight = 20 // as in the paper's random weights
	defaultExponent  = 2.5

	maxVertices = 1<<30 - 1
	maxArcs     = math.MaxInt32
	arcBytes    = 16
)

// require returns an error that states the rule, unless it holds.
func require(holds bool, rule string, args ...any) error {
	if holds {
		return nil
	}
	return fmt.Errorf("%w: %s", ErrInvalidParameter, fmt.Sprintf(rule, args...))
}

func checkVertices(n, least int) error {
	if n > maxVertices {
		return fmt.Errorf("%w: %d vertices, and the limit is %d", arbor.ErrTooLarge, n, maxVertices)
	}
	return require(n >= least, "vertices must be at least %d, not %d", least, n)
}

func checkMaxWeight(w int64) error {
	return require(w >= 1, "the greatest weight must be at least 1, not %d", w)
}

func checkExponent(e float64) error {
	return require(e > 2 && !math.IsInf(e, 1), "the exponent must be finite and above 2, not %v", e)
}

// checkRoom returns an error unless there is room for so many arcs, at the given
// number of bytes each. The count is a float so that no product overflows.
func checkRoom(arcs, bytesEach float64) error {
	if arcs > maxArcs {
		return fmt.Errorf("%w: %.0f arcs, and the limit is %d", arbor.ErrTooLarge, arcs, maxArcs)
	}
	return checkMemory(arcs * bytesEach)
}

func checkMemory(bytes float64) error {
	if limit := float64(room.Limit()); bytes > limit {
		return fmt.Errorf("%w: it needs %.1f GiB of memory, and there are %.1f GiB", arbor.ErrTooLarge, bytes/(1<<30), limit/(1<<30))
	}
	return nil
}

// orderedPairs returns the most arcs that n vertices have without self-loops
// and parallel arcs.
func orderedPairs(n int) int64 { return int64(n) * int64(n-1) }

// defaultArcs returns so many arcs a vertex, or as many as can be distinct.
func defaultArcs(n int, perVertex int64) int {
	return int(min(perVertex*int64(n), orderedPairs(n), math.MaxInt))
}
