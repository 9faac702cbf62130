package matrixtree

import (
	"math"

	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/par"
)

// Dense is the elimination in float64, halved recursively so that nearly all of its n³
// multiplications are products of blocks. It keeps its memory between calls.
//
// Row i holds the weights of i's parents, and column n is the outside. Rows and columns
// of zeros pad the size to a multiple of lanes.
type Dense struct {
	run          *Run
	n            int
	size, stride int
	single       bool
	// factors starts as A. Step k leaves its pivot on the diagonal, A[k][j]/pivot to the
	// right of that and A[i][k] below. For the way back, it is transposed.
	factors  []float64
	gradient []float64
	failed   bool // the range did not suffice, or the run has ended
	// rates are the derivatives of factors and gradient, and empty unless those are wanted.
	// While differentiating, the steps fill them instead: see rates.go.
	rates           struct{ factors, gradient []float64 }
	differentiating bool
}

// stride returns a row length for n vertices that is an odd number of cache lines, so
// that the cells of a column do not evict each other.
func stride(n int) int { return 8 * ((n/8 + 1) | 1) }

func padded(n int) int { return (n/lanes + 1) * lanes }

// Cells returns the length of each of the two arrays that n vertices take.
func Cells(n int) int { return padded(n) * stride(n) }

// Lend gives d memory to work in. The gradient does not depend on it, so once an
// elimination is over the lender can store results there.
func (d *Dense) Lend(memory []float64) { d.factors = memory }

// reset makes room for n vertices, whose rows the caller must fill.
func (d *Dense) reset(run *Run, n int, single bool) {
	d.run, d.n, d.size, d.stride, d.single, d.failed = run, n, padded(n), stride(n), single, false
	d.factors = mem.Resize(d.factors, Cells(n))
	d.gradient = mem.Zeroed(d.gradient, Cells(n))
	clear(d.factors[n*d.stride:])
	d.rates.factors = d.rates.factors[:0]
}

func (d *Dense) row(matrix []float64, i int) []float64 { return matrix[i*d.stride:][:d.size] }

func (d *Dense) at(matrix []float64, i, j int) []float64 { return matrix[i*d.stride+j:] }

// limit bounds G and the inverses of the pivots. With no weight above 1, underflow costs
// a cell at most 2⁻¹⁰⁰⁰ at a time, which moves a probability by about G times that.
// With a single arc from outside, two large factors can meet.
func (d *Dense) limit() float64 {
	if d.single {
		return 0x1p400
	}
	return 0x1p900
}

// solve fills the gradient and returns the sum over all trees. No weight may be much
// above 1. It reports false if underflow may have mattered, or if the run has ended.
func (d *Dense) solve() (sum Number, ok bool) {
	d.run.Begin(1.1 * cube(d.size))
	if d.forward(0, d.size); d.failed {
		return sum, false
	}
	sum = One
	for k := range d.n {
		sum = sum.Times(Of(d.factors[k*d.stride+k]))
	}
	d.differentiate(d.forward)
	d.transpose(d.factors)
	if len(d.rates.factors) > 0 {
		d.transpose(d.rates.factors)
	}
	d.backward(0, d.size)
	d.differentiate(d.backward)
	limit, first := d.limit(), d.n // G[i][n] is the largest of its row,
	if d.single {
		first = 0 // unless the outside is left out of the pivots
	}
	for i := range d.n {
		for _, g := range d.row(d.gradient, i)[first : d.n+1] {
			if !(math.Abs(g) <= limit) {
				return sum, false
			}
		}
	}
	return sum, !d.failed
}

// middle splits a range, and returns lo if it is too short. It keeps to whole tiles where it can.
func middle(lo, hi int) int {
	const tile = 4 * lanes
	if hi-lo >= 2*tile {
		return lo + (hi-lo)/(2*tile)*tile
	}
	return lo + (hi-lo)/(2*lanes)*lanes
}

// pivotEnd returns the end of the columns that count in a vertex's pivot.
func (d *Dense) pivotEnd(k int) int {
	if d.single && k < d.n-1 {
		return d.n
	}
	return d.n + 1
}

// forward eliminates the vertices from lo to hi-1 within their own rows, to which all
// earlier steps have been applied.
func (d *Dense) forward(lo, hi int) {
	switch mid := middle(lo, hi); {
	case d.failed:
	case mid == lo && d.differentiating:
		d.forwardRowRates(lo, min(hi, d.n))
	case mid == lo:
		d.forwardRows(lo, min(hi, d.n))
	default:
		d.forward(lo, mid)
		d.onRows((*Dense).applySteps, mid, hi, lo, mid)
		d.forward(mid, hi)
	}
}

func (d *Dense) forwardRows(lo, hi int) {
	for k := lo; k < hi; k++ {
		row := d.row(d.factors, k)
		for earlier := lo; earlier < k; earlier++ {
			addScaled(row[earlier+1:], row[earlier], d.at(d.factors, earlier, earlier+1))
		}
		pivot := total(row[k+1 : d.pivotEnd(k)])
		row[k] = pivot
		inverse, rest := 1/pivot, row[k+1:d.n+1]
		for j := range rest {
			rest[j] *= inverse
		}
		d.failed = d.failed || !(max(inverse, row[d.n]) <= d.limit())
	}
}

func total(numbers []float64) (sum float64) {
	for _, x := range numbers {
		sum += x
	}
	return sum
}

func addScaled(y []float64, factor float64, x []float64) {
	for j, x := range x[:len(y)] {
		y[j] += factor * x
	}
}

// onRows does a step for the rows from top to bottom-1, which do not depend on each
// other, using the rows or columns from lo to hi-1.
func (d *Dense) onRows(step func(d *Dense, top, bottom, lo, hi int), top, bottom, lo, hi int) {
	rows, columns := bottom-top, d.size-(lo+hi)/2
	if d.failed || int64(rows)*int64(hi-lo)*int64(columns) < worthThreads {
		if !d.failed {
			step(d, top, bottom, lo, hi)
		}
		return
	}
	const most = 128 // rows that stay in the second-level cache
	threads := d.run.Threads
	tasks := min(rows/lanes, (rows/(most*threads)+1)*threads)
	par.Do(threads, tasks, func(_, task int) {
		from, to := par.Part(rows/lanes, tasks, task)
		if d.run.Advance(int64((to-from)*lanes)*int64(hi-lo)*int64(columns)) == nil {
			step(d, top+from*lanes, top+to*lanes, lo, hi)
		}
	})
	d.failed = d.run.Context.Err() != nil
}

// applySteps applies the steps from lo to hi-1 to later rows.
func (d *Dense) applySteps(top, bottom, lo, hi int) {
	d.applyWithin(top, bottom, lo, hi)
	d.addProduct(d.inFactors(top, hi), d.inFactors(top, lo), d.inFactors(lo, hi), bottom-top, d.size-hi, hi-lo)
}

// applyWithin is applySteps for the steps' own columns.
func (d *Dense) applyWithin(top, bottom, lo, hi int) {
	if mid := middle(lo, hi); mid > lo {
		d.applyWithin(top, bottom, lo, mid)
		d.addProduct(d.inFactors(top, mid), d.inFactors(top, lo), d.inFactors(lo, mid), bottom-top, hi-mid, mid-lo)
		d.applyWithin(top, bottom, mid, hi)
		return
	}
	f, changed := d.factors, d.factors
	if d.differentiating {
		d.startApplyRates(top, bottom, lo)
		changed = d.rates.factors
	}
	p0, p1, p2 := d.quad(f, lo, lo), d.quad(f, lo+1, lo), d.quad(f, lo+2, lo)
	for i := top; i < bottom; i++ {
		x := d.quad(changed, i, lo)
		x[1] += x[0] * p0[1]
		x[2] += x[0]*p0[2] + x[1]*p1[2]
		x[3] += x[0]*p0[3] + x[1]*p1[3] + x[2]*p2[3]
	}
}

func (d *Dense) quad(matrix []float64, i, j int) *[lanes]float64 {
	return (*[lanes]float64)(matrix[i*d.stride+j:])
}
