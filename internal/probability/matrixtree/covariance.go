package matrixtree

import (
	"math"

	"github.com/arbor/arbor/internal/system/mem"
)

// Covariances finds each arc's covariance with the tree's sum of a direction, which has a
// number for each arc. That is the rate at which the arc's probability changes as the scores
// move in this direction, at temperature 1. A nil direction stands for the scores.
//
// The covariances go to scores.Write, once all else has been read. It reports false, and
// writes nothing, where [Table.Solve] does, and if a covariance is not finite.
func (t *Table) Covariances(run *Run, scores, direction Scores, n int, single bool) bool {
	t.reset(run, n, single)
	t.temperature = 1
	if !t.load(scores) {
		return false
	}
	t.speeds = mem.Resize(t.speeds, Cells(n))
	t.rates.factors, t.rates.gradient = mem.Zeroed(t.rates.factors, Cells(n)), mem.Zeroed(t.rates.gradient, Cells(n))
	for v := range n {
		logs, weights := t.recall(scores, v)
		speeds, rates := t.row(t.speeds, v)[:n+1], t.row(t.rates.factors, v)
		if direction == nil {
			copy(speeds, logs) // every tree takes one cell of the row, so its shift changes no covariance
		} else {
			direction.Read(v, speeds)
		}
		for j, weight := range weights {
			if weight == 0 {
				speeds[j] = 0 // at a mask it may be infinite
			}
			rates[j] = weight * speeds[j]
		}
	}
	if _, ok := t.solve(); !ok {
		return false
	}
	for v := range n {
		_, weights := t.recall(scores, v)
		speeds, g, rates := t.row(t.speeds, v), t.row(t.gradient, v), t.row(t.rates.gradient, v)
		for j, weight := range weights {
			// The probability is weight·G. Its rate takes the place of the speed.
			speeds[j] = weight * (speeds[j]*g[j] + rates[j])
			if !(math.Abs(speeds[j]) <= math.MaxFloat64) {
				return false
			}
		}
	}
	for v := range n {
		scores.Write(v, t.row(t.speeds, v)[:n+1])
	}
	return true
}

// A moving is a Number that changes, with the rate at which its logarithm does.
type moving struct {
	Number
	speed float64
}

func (x moving) plus(y moving) moving {
	sum := x.Plus(y.Number)
	if sum == (Number{}) {
		return moving{}
	}
	return moving{sum, x.speed*x.Over(sum).Float() + y.speed*y.Over(sum).Float()}
}

func (x moving) times(y moving) moving { return moving{x.Times(y.Number), x.speed + y.speed} }
func (x moving) over(y moving) moving  { return moving{x.Over(y.Number), x.speed - y.speed} }

// floats returns x and its rate.
func (x moving) floats() (value, rate float64) { return x.Float(), x.Float() * x.speed }

// WideCovariances is [Table.Covariances] for a range that float64 lacks, and much slower.
// It takes a score of magnitude below 1e10 and a speed for each arc, and returns the covariances.
// There are no parallel arcs. A Single group need not be strongly connected.
func WideCovariances(run *Run, g *Group, scores, speeds []float64) ([]float64, error) {
	n := g.Vertices
	const perCell = 48 // two of moving
	if err := Afford(perCell*int64(n)*int64(n+1), "the matrices of a sentence"); err != nil {
		return nil, err
	}
	a, gradient, weights := make([][]moving, n), make([][]moving, n), make([]moving, len(g.Arcs))
	for v := range n {
		a[v], gradient[v] = make([]moving, n+1), make([]moving, n+1)
	}
	for i, arc := range g.Arcs {
		weights[i] = moving{Exp(scores[i]), speeds[i]}
		if g.Single && int(arc.From) == n {
			weights[i].exponent -= 1 << 50 // next to nothing, so that no tree affords a second one
		}
		a[arc.To][arc.From] = weights[i]
	}
	for k := 0; k < n && run.Context.Err() == nil; k++ {
		stepForward(a, k)
	}
	for k := n - 1; k >= 0 && run.Context.Err() == nil; k-- {
		stepBack(a, gradient, k)
	}
	covariances := make([]float64, len(g.Arcs))
	for i, arc := range g.Arcs {
		_, covariances[i] = weights[i].times(gradient[arc.To][arc.From]).floats()
	}
	return covariances, run.Context.Err()
}

// stepForward eliminates vertex k, and leaves its pivot on the diagonal.
func stepForward(a [][]moving, k int) {
	var pivot moving
	row := a[k][k+1:]
	for _, weight := range row {
		pivot = pivot.plus(weight)
	}
	for j := range row {
		row[j] = row[j].over(pivot)
	}
	a[k][k] = pivot
	for _, later := range a[k+1:] {
		addMoving(later[k+1:], later[k], row)
	}
}

// stepBack fills row and column k of G, by the formulas of the package's comment.
func stepBack(a, g [][]moving, k int) {
	childless, childlessRate, sums := 1.0, 0.0, g[k][k+1:]
	for i := k + 1; i < len(a); i++ {
		for j, share := range a[k][k+1:] {
			if share.mantissa != 0 {
				g[i][k] = g[i][k].plus(g[i][k+1+j].times(share))
			}
		}
		child, rate := a[i][k].times(g[i][k]).floats()
		childless, childlessRate = childless-child, childlessRate-rate
		addMoving(sums, a[i][k], g[i][k+1:])
	}
	for j, sum := range sums {
		switch x, rate := sum.floats(); {
		case x >= 0x1p100: // childless is lost beside it
		case x+childless < 0x1p-100: // rounding, whose speed could be anything
			sum = moving{}
		default:
			sum = moving{Of(x + childless), (rate + childlessRate) / (x + childless)}
		}
		sums[j] = sum.over(a[k][k])
	}
}

// addMoving adds factor·x to y, element by element.
func addMoving(y []moving, factor moving, x []moving) {
	for j := 0; j < len(y) && factor.mantissa != 0; j++ {
		y[j] = y[j].plus(factor.times(x[j]))
	}
}
