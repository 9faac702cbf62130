package matrixtree

import (
	"math"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/solve/wide"
	"github.com/arbor/arbor/internal/system/mem"
)

// Scores is a complete group whose weights are e to the power of score/temperature.
type Scores interface {
	// Read stores the scores of v's parents, the outside last, with -Inf for no arc.
	// The cell of v itself is ignored.
	Read(v int, scores []float64)
	// Write receives the probabilities of the same arcs.
	Write(v int, probabilities []float64)
}

// A Table finds probabilities straight from scores, without a list of arcs. It
// allocates nothing once it has seen a group as large.
type Table struct {
	Dense
	shifts       []float64 // by vertex: the score that counts as 0
	outsideShift float64   // a further one, for the single arc from outside
	temperature  float64
	// logs and weights have the weights and their logarithms. A large table has room for
	// just one row, and computes each a second time.
	logs, weights []float64
	speeds        []float64 // the direction of Covariances
}

// Solve writes the probabilities of a group of n vertices, and returns the logarithm of
// the sum over all trees, and the entropy. It reports false, and writes nothing, if a
// score is invalid, if there is no tree, if the range of float64 does not suffice, or if
// the run has ended.
func (t *Table) Solve(run *Run, scores Scores, n int, single bool, temperature float64) (logSum, entropy float64, ok bool) {
	t.reset(run, n, single)
	t.temperature = temperature
	if !t.load(scores) {
		return 0, 0, false
	}
	sum, ok := t.solve()
	if !ok {
		return 0, 0, false
	}
	entropy = sum.Log()
	logSum = entropy + t.outsideShift
	var shifts wide.Sum[float64] // large ones may cancel
	for v, shift := range t.shifts {
		logs, shares := t.recall(scores, v)
		for j, g := range t.row(t.gradient, v)[:n+1] {
			if p := shares[j] * g; p > 0 {
				entropy -= p * logs[j]
				if shares[j] = p; p > 1 {
					shares[j] = 1
				}
			} else {
				shares[j] = 0
			}
		}
		scores.Write(v, shares)
		shifts = shifts.Plus(wide.Of(shift))
	}
	return logSum + shifts.Value()/temperature, max(entropy, 0), true
}

// keepsRows reports whether the table is small enough to keep all logs and weights.
func (t *Table) keepsRows() bool { return t.n < 128 }

// recall returns the logarithms and the weights of v's arcs, as they were loaded.
func (t *Table) recall(scores Scores, v int) (logs, weights []float64) {
	if t.keepsRows() {
		return t.row(t.logs, v)[:t.n+1], t.row(t.weights, v)[:t.n+1]
	}
	t.logs, t.weights = mem.Resize(t.logs, t.size), mem.Resize(t.weights, t.size)
	t.read(scores, v, t.logs)
	t.rescale(t.logs, t.shifts[v])
	t.logs[t.n] -= t.outsideShift
	copy(t.weights, t.logs)
	exponentiate(t.weights)
	return t.logs[:t.n+1], t.weights[:t.n+1]
}

// read is Scores.Read for a padded row.
func (t *Table) read(scores Scores, v int, row []float64) {
	scores.Read(v, row[:t.n+1])
	row[v] = math.Inf(-1)
	for j := t.n + 1; j < len(row); j++ {
		row[j] = math.Inf(-1)
	}
}

func (t *Table) rescale(row []float64, shift float64) {
	inverse := 1 / t.temperature
	for j := range row {
		row[j] = (row[j] - shift) * inverse
	}
}

// load fills the rows with weights, scaled so that the largest of each is 1. The arcs
// from outside are scaled among themselves if only one of them is taken.
func (t *Table) load(scores Scores) bool {
	t.shifts, t.outsideShift = mem.Resize(t.shifts, t.n), 0
	bestOutside := math.Inf(-1)
	for v := range t.n {
		row := t.row(t.factors, v)
		t.read(scores, v, row)
		best := math.Inf(-1)
		for _, score := range row[:t.pivotEnd(0)] {
			if !(score <= best) {
				if best = score; math.IsNaN(score) {
					return false
				}
			}
		}
		// Sums of larger scores could overflow, and so could scaling by such temperatures.
		if !(math.Abs(best) < core.Huge) || math.IsInf(1/t.temperature, 0) || t.temperature > 0x1p900 {
			return false
		}
		t.shifts[v] = best
		t.rescale(row[:t.n+1], best)
		bestOutside = max(bestOutside, row[t.n])
	}
	if t.single {
		const precise = 1e4 // a larger shift means that rescale has rounded off too much
		if t.outsideShift = bestOutside; !(math.Abs(bestOutside) < precise) {
			return false
		}
	}
	for v := range t.n {
		t.row(t.factors, v)[t.n] -= t.outsideShift
	}
	rows := t.factors[:t.n*t.stride]
	if t.keepsRows() {
		t.logs = append(t.logs[:0], rows...)
	}
	for v := range t.n {
		exponentiate(t.row(t.factors, v))
	}
	if t.keepsRows() {
		t.weights = append(t.weights[:0], rows...)
	}
	return true
}
