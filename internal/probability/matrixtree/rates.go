package matrixtree

// Let each score grow at some speed v, so that its weight A grows at the rate A·v. The rate
// of each cell of [Dense] then follows from the product rule, applied to the step that
// made it: where the step is c += a·b, the rate is c' += a'·b + a·b'.
//
// This is as stable as the elimination. A sum of positive numbers grows, relative to its
// size, at an average of the relative rates of its terms. So a cell's rate is at most its
// value times a sum of speeds, and the rate's rounding error is the value's times that sum.
//
// Each step reads only cells that have their final value. So a pass first runs for the
// values, and then once more, in the same order, for the rates.

// differentiate runs a pass for the rates, if they are wanted.
func (d *Dense) differentiate(pass func(lo, hi int)) {
	if len(d.rates.factors) > 0 {
		d.differentiating = true
		pass(0, d.size)
		d.differentiating = false
	}
}

// A block is the part of a matrix that starts at a cell, with the same part of its rates.
type block struct {
	values, rates *[]float64
	first         int
}

func (d *Dense) inFactors(i, j int) block {
	return block{&d.factors, &d.rates.factors, i*d.stride + j}
}

func (d *Dense) inGradient(i, j int) block {
	return block{&d.gradient, &d.rates.gradient, i*d.stride + j}
}

func (b block) value() []float64 { return (*b.values)[b.first:] }
func (b block) rate() []float64  { return (*b.rates)[b.first:] }

// addProduct adds a·b to c, or while differentiating the rate of a·b to that of c.
func (d *Dense) addProduct(c, a, b block, rows, columns, depth int) {
	if !d.differentiating {
		multiply(c.value(), a.value(), b.value(), rows, columns, depth, d.stride)
		return
	}
	multiply(c.rate(), a.rate(), b.value(), rows, columns, depth, d.stride)
	multiply(c.rate(), a.value(), b.rate(), rows, columns, depth, d.stride)
}

// forwardRowRates is the derivative of forwardRows.
func (d *Dense) forwardRowRates(lo, hi int) {
	for k := lo; k < hi; k++ {
		row, rates := d.row(d.factors, k), d.row(d.rates.factors, k)
		for earlier := lo; earlier < k; earlier++ {
			addScaled(rates[earlier+1:], rates[earlier], d.at(d.factors, earlier, earlier+1))
			addScaled(rates[earlier+1:], row[earlier], d.at(d.rates.factors, earlier, earlier+1))
		}
		rates[k] = total(rates[k+1 : d.pivotEnd(k)])
		divideRates(rates[k+1:d.n+1], row[k+1:], row[k], rates[k])
	}
}

// backwardRowRates is the derivative of backwardRows.
func (d *Dense) backwardRowRates(lo, hi int) {
	for k := hi - 1; k >= lo; k-- {
		rates, factors, factorRates := d.row(d.rates.gradient, k), d.row(d.factors, k), d.row(d.rates.factors, k)
		for i := k + 1; i < hi; i++ {
			later, laterRates := d.row(d.gradient, i), d.row(d.rates.gradient, i)
			laterRates[k] = d.timesColumn(laterRates, d.factors, k) + d.timesColumn(later, d.rates.factors, k)
			addScaled(rates[k:], factors[i], laterRates[k:])
			addScaled(rates[k:], factorRates[i], later[k:])
		}
		childless := -rates[k]
		for j, end := k+1, d.pivotEnd(k); j < end; j++ {
			rates[j] += childless
		}
		rates[k] = 0
		divideRates(rates[k+1:d.n+1], d.at(d.gradient, k, k+1), factors[k], factorRates[k])
	}
}

// divideRates turns the rates of some numbers into those of their quotients by a pivot.
func divideRates(rates, quotients []float64, pivot, pivotRate float64) {
	inverse := 1 / pivot
	for j, quotient := range quotients[:len(rates)] {
		rates[j] = (rates[j] - quotient*pivotRate) * inverse
	}
}

// startApplyRates adds the terms a·b' for the last case of applyWithin, which adds the terms a'·b.
func (d *Dense) startApplyRates(top, bottom, lo int) {
	r := d.rates.factors
	p0, p1, p2 := d.quad(r, lo, lo), d.quad(r, lo+1, lo), d.quad(r, lo+2, lo)
	for i := top; i < bottom; i++ {
		x, rate := d.quad(d.factors, i, lo), d.quad(r, i, lo)
		rate[1] += x[0] * p0[1]
		rate[2] += x[0]*p0[2] + x[1]*p1[2]
		rate[3] += x[0]*p0[3] + x[1]*p1[3] + x[2]*p2[3]
	}
}

// startExtendRates is the same for extendWithin.
func (d *Dense) startExtendRates(top, bottom, lo int) {
	r := d.rates.factors
	p1, p2, p3 := d.quad(r, lo+1, lo), d.quad(r, lo+2, lo), d.quad(r, lo+3, lo)
	for i := top; i < bottom; i++ {
		x, rate := d.quad(d.gradient, i, lo), d.quad(d.rates.gradient, i, lo)
		rate[2] += x[3] * p3[2]
		rate[1] += x[3]*p3[1] + x[2]*p2[1]
		rate[0] += x[3]*p3[0] + x[2]*p2[0] + x[1]*p1[0]
	}
}
