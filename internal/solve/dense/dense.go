// Package dense contracts a matrix in O(n²) time with vector kernels.
//
// It is Tarjan's matrix variant in growth-path order. The weights are copied
// once, in their own type, into a row for each target, and are not written
// again. Only a cycle that is on the growth path has a row of reduced costs,
// 64 bits wide, so 32-bit weights lose no precision. Columns are never merged:
// they stay the original sources, and a cycle blanks those of its own vertices.
package dense

import (
	"errors"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/kernel"
	"github.com/arbor/arbor/internal/system/mem"
)

// ErrRange says that some weight is flawed, or so large that reduced costs might
// not fit in a row.
var ErrRange = errors.New("a weight is out of range for the matrix path")

// A Solver keeps its memory between calls.
type Solver[K core.Key] struct {
	int32s   *table[K, int32, int64]
	int64s   *table[K, int64, int64]
	float32s *table[K, float32, float64]
	float64s *table[K, float64, float64]
}

// Contract fills a record that has been Reset for a dense graph, or returns
// ErrRange.
func (s *Solver[K]) Contract(run *core.Run, g *core.Graph[K], record *core.Record[K]) error {
	switch m := &g.Matrix; {
	case m.Int32 != nil:
		return mem.Ready(&s.int32s).solve(run, g, m.Int32, record)
	case m.Int64 != nil:
		return mem.Ready(&s.int64s).solve(run, g, m.Int64, record)
	case m.Float32 != nil:
		return mem.Ready(&s.float32s).solve(run, g, m.Float32, record)
	default:
		return mem.Ready(&s.float64s).solve(run, g, m.Float64, record)
	}
}

// Stride returns the length of a row for n vertices.
func Stride(n int) int { return (n + kernel.Lanes - 1) / kernel.Lanes * kernel.Lanes }

// Blank returns the key that stands for no arc in ContractRows.
func Blank[K core.Key]() K {
	if core.IsFloat[K]() {
		return K(kernel.None[float64]())
	}
	return K(kernel.None[int64]())
}

// ContractRows fills a record that has been Reset for n vertices. The key of the
// arc from u to v is in rows[v*Stride(n)+u], and that is also its index. All keys
// are at most Blank, as are the diagonal, the padding and the rows of roots.
func (s *Solver[K]) ContractRows(run *core.Run, n int, rows []K, record *core.Record[K]) error {
	if core.IsFloat[K]() {
		return mem.Ready(&s.float64s).solveRows(run, n, rows, record)
	}
	return mem.Ready(&s.int64s).solveRows(run, n, rows, record)
}
