package matrixtree

// The way back of [Dense], which finds G. It reads the factors by columns, so they are transposed first.

func (d *Dense) transpose(f []float64) {
	const tile = 64
	stride := d.stride
	for left := 0; left < d.size; left += tile {
		for i := left; i < d.size; i++ {
			row, mirror := f[i*stride+left:i*stride+min(i, left+tile)], left*stride+i
			for j := range row {
				row[j], f[mirror] = f[mirror], row[j]
				mirror += stride
			}
		}
	}
}

// backward completes G in the rows from lo to hi-1, from column lo on. Beforehand, the
// cells on and above the diagonal hold Σ A[i][k]·G[i][j] over the rows i from hi on.
func (d *Dense) backward(lo, hi int) {
	switch mid := middle(lo, hi); {
	case d.failed:
	case mid == lo && d.differentiating:
		d.backwardRowRates(lo, min(hi, d.n))
	case mid == lo:
		d.backwardRows(lo, min(hi, d.n))
	default:
		d.backward(mid, hi)
		d.onRows((*Dense).extend, mid, hi, lo, mid)
		d.onRows((*Dense).collect, lo, mid, mid, hi)
		d.backward(lo, mid)
	}
}

func (d *Dense) backwardRows(lo, hi int) {
	for k := hi - 1; k >= lo; k-- {
		row, factors := d.row(d.gradient, k), d.row(d.factors, k)
		for i := k + 1; i < hi; i++ {
			later := d.row(d.gradient, i)
			later[k] = d.timesColumn(later, d.factors, k)
			addScaled(row[k:], factors[i], later[k:])
		}
		childless, inverse, end := 1-row[k], 1/factors[k], d.pivotEnd(k)
		for j := k + 1; j < end; j++ {
			row[j] = (row[j] + childless) * inverse
		}
		if row[k] = 0; end == d.n {
			row[d.n] *= inverse
		}
	}
}

// timesColumn multiplies a row by column k of a matrix, both from place k+1 on.
func (d *Dense) timesColumn(row, matrix []float64, k int) (sum float64) {
	cell := k*d.stride + k
	for _, x := range row[k+1 : d.n+1] {
		cell += d.stride
		sum += x * matrix[cell]
	}
	return sum
}

// extend finds G in the columns from lo to hi-1 for rows that have it in all later ones.
func (d *Dense) extend(top, bottom, lo, hi int) {
	g := d.gradient
	if d.differentiating {
		g = d.rates.gradient
	}
	for i := top; i < bottom; i++ {
		clear(d.row(g, i)[lo:hi])
	}
	d.addProduct(d.inGradient(top, lo), d.inGradient(top, hi), d.inFactors(hi, lo), bottom-top, hi-lo, d.size-hi)
	d.extendWithin(top, bottom, lo, hi)
}

// extendWithin adds what the new columns contribute to each other.
func (d *Dense) extendWithin(top, bottom, lo, hi int) {
	if mid := middle(lo, hi); mid > lo {
		d.extendWithin(top, bottom, mid, hi)
		d.addProduct(d.inGradient(top, lo), d.inGradient(top, mid), d.inFactors(mid, lo), bottom-top, mid-lo, hi-mid)
		d.extendWithin(top, bottom, lo, mid)
		return
	}
	f, g := d.factors, d.gradient
	if d.differentiating {
		d.startExtendRates(top, bottom, lo)
		g = d.rates.gradient
	}
	p1, p2, p3 := d.quad(f, lo+1, lo), d.quad(f, lo+2, lo), d.quad(f, lo+3, lo)
	for i := top; i < bottom; i++ {
		x := d.quad(g, i, lo)
		x[2] += x[3] * p3[2]
		x[1] += x[3]*p3[1] + x[2]*p2[1]
		x[0] += x[3]*p3[0] + x[2]*p2[0] + x[1]*p1[0]
	}
}

// collect adds the finished rows from lo to hi-1 to the sums of earlier rows.
func (d *Dense) collect(top, bottom, lo, hi int) {
	d.addProduct(d.inGradient(top, top), d.inFactors(top, lo), d.inGradient(lo, top), bottom-top, d.size-top, hi-lo)
}
