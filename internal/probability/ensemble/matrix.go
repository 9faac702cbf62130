package ensemble

import (
	"errors"
	"math"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/probability/matrixtree"
	"github.com/arbor/arbor/internal/solve/core"
)

// A Grid is a matrix of weights with at most one root, and a matrix of the same shape for
// its probabilities. It goes to a [matrixtree.Table] as it is, with no list of arcs.
type Grid[W arbor.Weight, P ~float32 | ~float64] struct {
	Vertices             int
	Weights              []W
	Absent               []bool // or nil
	Probabilities        []P
	FromStride, ToStride int     // the arc from u to v stands at u*FromStride + v*ToStride
	Root                 int     // or None, if any vertex may start a tree
	Sign                 float64 // turns a weight into a score: -1 when minimising
}

// Size returns the number of vertices that need a way in.
func (g *Grid[W, P]) Size() int {
	if g.Root == core.None {
		return g.Vertices
	}
	return g.Vertices - 1
}

// layout returns the cell of the arc from vertex 0 into the table's vertex v, and the
// number of vertices that come before the root. The table skips the root.
func (g *Grid[W, P]) layout(v int) (first, before int) {
	if before = g.Root; before == core.None {
		before = g.Vertices
	}
	if v >= before {
		v++
	}
	return v * g.ToStride, before
}

// Read implements [matrixtree.Scores].
func (g *Grid[W, P]) Read(v int, scores []float64) {
	first, before := g.layout(v)
	last := len(scores) - 1
	g.read(scores[:before], first)
	if scores[last] = 0; g.Root != core.None {
		g.read(scores[before:last], first+(before+1)*g.FromStride)
		g.read(scores[last:], first+before*g.FromStride)
	}
}

func (g *Grid[W, P]) read(scores []float64, first int) {
	weights, stride, sign := g.Weights, g.FromStride, g.Sign
	for i := range scores {
		scores[i] = sign * float64(weights[first+i*stride])
	}
	if !core.IsFloat[W]() {
		for i, score := range scores {
			if math.Abs(score) >= 0x1p53 {
				scores[i] = math.NaN() // it may have been rounded, so the table must give up
			}
		}
	}
	for i := 0; g.Absent != nil && i < len(scores); i++ {
		if g.Absent[first+i*stride] {
			scores[i] = math.Inf(-1)
		}
	}
}

// Write implements [matrixtree.Scores].
func (g *Grid[W, P]) Write(v int, probabilities []float64) {
	first, before := g.layout(v)
	last := len(probabilities) - 1
	g.write(probabilities[:before], first)
	if g.Root != core.None {
		g.write(probabilities[before:last], first+(before+1)*g.FromStride)
		g.write(probabilities[last:], first+before*g.FromStride)
	}
}

func (g *Grid[W, P]) write(probabilities []float64, first int) {
	cells, stride := g.Probabilities, g.FromStride
	for i, p := range probabilities {
		cells[first+i*stride] = P(p)
	}
}

// isPlain reports whether a problem is valid, with at most one root and no constraint on
// arcs, and whether the matrix is valid in all that a table does not look at.
func isPlain[W arbor.Weight](run *matrixtree.Run, m arbor.Matrix[W], p *arbor.Problem) bool {
	n := m.Vertices
	if len(p.Roots) > 1 || len(p.Require)+len(p.Forbid) > 0 || len(m.Weights) != n*n || m.Absent != nil && len(m.Absent) != n*n {
		return false
	}
	if _, err := arbor.Solve(run.Context, arbor.Graph[W]{Vertices: n}, *p); errors.Is(err, arbor.ErrInvalidProblem) {
		return false
	}
	for u := 0; u < n && len(p.Roots) == 1; u++ {
		if a, ok := m.Arc(u*n + p.Roots[0]); ok && core.Flaw(a.From, a.To, float64(a.Weight), n, p.Maximize) != "" {
			return false
		}
	}
	return true
}

// OfMatrix is the short cut to the probabilities of all cells of a matrix at a positive
// temperature, in two further matrices of memory. It returns nil if it does not apply, or
// is not safe. That includes all that a solve would reject, so none is needed first.
func OfMatrix[W arbor.Weight](run *matrixtree.Run, m arbor.Matrix[W], p *arbor.Problem, temperature float64) (cells []float64, logPartition, entropy float64) {
	const smallest = 2
	n := m.Vertices
	if !(temperature > 0) || n < smallest || n > matrixtree.MaxCore || !isPlain(run, m, p) ||
		matrixtree.Afford(16*int64(matrixtree.Cells(n)), "two matrices") != nil {
		return nil, 0, 0
	}
	memory := make([]float64, matrixtree.Cells(n))
	g := &Grid[W, float64]{n, m.Weights, m.Absent, memory[:n*n], n, 1, core.None, -1}
	if len(p.Roots) == 1 {
		g.Root = p.Roots[0]
	}
	if p.Maximize {
		g.Sign = 1
	}
	// If several trees are needed, or some vertices are not reached, a pivot is zero.
	var table matrixtree.Table
	table.Lend(memory)
	logPartition, entropy, ok := table.Solve(run, g, g.Size(), rations(p), temperature)
	if !ok {
		return nil, 0, 0
	}
	for u := 0; g.Root != core.None && u < n; u++ {
		memory[u*n+g.Root] = 0
	}
	return g.Probabilities, logPartition, entropy
}
