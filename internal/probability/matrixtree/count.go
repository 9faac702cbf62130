package matrixtree

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/par"
)

// Limits of counting, which takes one elimination for every 61 bits of the count.
const (
	maxCountedCore = 1500
	maxCountWork   = 1e12 // multiplications
	primeBits      = 61   // each prime lies between 2⁶¹ and 2⁶²
)

// A Counter eliminates a group modulo enough primes to determine its sum exactly. It
// keeps its memory between calls.
type Counter struct {
	plan    plan
	primes  []uint64
	workers []residues
}

// Count returns the sum over all trees of the product of their arcs' weights, which are
// positive. If byRoot is set it returns one sum for each vertex instead, over the trees
// of a Single group that start there, leaving out the arc from outside.
func (c *Counter) Count(run *Run, g *Group, weights []*big.Int, byRoot bool) ([]*big.Int, error) {
	p := &c.plan
	if err := p.make(run, g, maxCountedCore); err != nil {
		return nil, err
	}
	sums := make([]*big.Int, 1)
	if byRoot {
		sums = make([]*big.Int, g.Vertices)
	}
	for i := range sums {
		sums[i] = new(big.Int)
	}
	needed, each := int(boundBits(g, weights)/primeBits)+1, p.work(0, p.n)
	total := float64(needed) * (each + float64(needed)*float64(len(sums)))
	if total > maxCountWork {
		return nil, fmt.Errorf("%w: counting a component of %d vertices takes %.0e multiplications, and the limit is %.0e",
			core.ErrTooLarge, p.n, total, maxCountWork)
	}
	run.Begin(float64(needed) * each)
	threads := run.Threads
	if each < worthThreads/16 {
		threads = 1
	}
	c.workers = append(c.workers, make([]residues, max(0, threads-len(c.workers)))...)
	modulus := big.NewInt(1)
	for next := 0; needed > 0; {
		workers := c.workers[:min(threads, needed)]
		for i := range workers {
			workers[i].prime = c.prime(next)
			next++
		}
		par.Do(threads, len(workers), func(_, i int) { workers[i].solve(run, p, g, weights, byRoot) })
		if err := run.Context.Err(); err != nil {
			return nil, err
		}
		for i := range workers {
			if w := &workers[i]; len(w.sums) > 0 {
				w.refine(sums, modulus)
				needed--
			}
		}
	}
	return sums, nil
}

// boundBits returns at least the binary logarithm of any sum: each vertex takes one of
// its arcs, or none.
func boundBits(g *Group, weights []*big.Int) (bound float64) {
	rows := make([]Number, g.Vertices)
	for i, a := range g.Arcs {
		rows[a.To] = rows[a.To].Plus(Number{1, bias + int64(ceilLog2(weights[i]))})
	}
	for _, sum := range rows {
		bound += larger(sum, One).Log() / math.Ln2
	}
	return bound + 1
}

func ceilLog2(x *big.Int) int {
	if length := x.BitLen(); x.TrailingZeroBits() != uint(length-1) {
		return length
	}
	return x.BitLen() - 1
}

// prime returns the i-th prime below 2⁶².
func (c *Counter) prime(i int) uint64 {
	for candidate := uint64(1<<62 + 1); len(c.primes) <= i; c.primes = append(c.primes, candidate) {
		if len(c.primes) > 0 {
			candidate = c.primes[len(c.primes)-1]
		}
		for candidate -= 2; !new(big.Int).SetUint64(candidate).ProbablyPrime(0); { // which is certain below 2⁶⁴
			candidate -= 2
		}
	}
	return c.primes[i]
}

// residues is the elimination modulo one prime.
type residues struct {
	prime                    uint64
	cells, inverses, scratch []uint64
	sums                     []uint64 // empty if the prime divides a pivot, and so is of no use
}

func (r *residues) solve(run *Run, p *plan, g *Group, weights []*big.Int, byRoot bool) {
	r.cells, r.inverses, r.sums = mem.Zeroed(r.cells, p.cells()), mem.Resize(r.inverses, p.n), r.sums[:0]
	for i, a := range g.Arcs {
		cell := &r.cells[p.cellOf(a)]
		*cell = r.plus(*cell, r.of(weights[i]))
	}
	product, steps := uint64(1), p.n
	if byRoot {
		steps--
	}
	for k := range steps {
		row, pivot := rowOf(p, r.cells, k), uint64(0)
		for _, weight := range inPivot(row, g.Single) {
			pivot = r.plus(pivot, weight)
		}
		if pivot == 0 || run.Advance(int64(len(row))*int64(len(row))) != nil {
			return
		}
		product, r.inverses[k] = r.times(product, pivot), r.inverse(pivot)
		for _, i := range p.neighbours(k) {
			if factor := r.times(r.cells[p.cell(i, int32(k))], r.inverses[k]); factor != 0 {
				withRow(p, r.cells, i, k, &r.scratch, func(target []uint64) { r.addMultiple(target, factor, row) })
			}
		}
	}
	if !byRoot {
		r.sums = append(r.sums, product)
		return
	}
	// The product is the sum for the last vertex. The others follow as G does.
	byPlace := make([]uint64, p.n)
	byPlace[steps] = product
	for k := steps - 1; k >= 0; k-- {
		for _, i := range p.neighbours(k) {
			byPlace[k] = r.plus(byPlace[k], r.times(byPlace[i], r.cells[p.cell(i, int32(k))]))
		}
		byPlace[k] = r.times(byPlace[k], r.inverses[k])
	}
	for _, place := range p.place[:p.n] {
		r.sums = append(r.sums, byPlace[place])
	}
}

// refine turns sums that are right modulo the modulus into ones that are also right
// modulo the prime, by the Chinese remainder theorem, and extends the modulus.
func (r *residues) refine(sums []*big.Int, modulus *big.Int) {
	var step big.Int
	inverse := r.inverse(r.of(modulus))
	for i, sum := range sums {
		step.SetUint64(r.times(r.plus(r.sums[i], r.prime-r.of(sum)), inverse))
		sum.Add(sum, step.Mul(&step, modulus))
	}
	modulus.Mul(modulus, step.SetUint64(r.prime))
}

func (r *residues) of(x *big.Int) uint64 {
	if x.IsUint64() {
		return x.Uint64() % r.prime
	}
	prime := new(big.Int).SetUint64(r.prime)
	return new(big.Int).Mod(x, prime).Uint64()
}

// plus relies on a difference below zero wrapping round to a large number.
func (r *residues) plus(x, y uint64) uint64 { return min(x+y, x+y-r.prime) }

func (r *residues) times(x, y uint64) uint64 {
	high, low := bits.Mul64(x, y)
	_, rest := bits.Div64(high, low, r.prime)
	return rest
}

// inverse is Euclid's extended algorithm.
func (r *residues) inverse(x uint64) uint64 {
	a, b, factorA, factorB := int64(r.prime), int64(x), int64(0), int64(1)
	for b != 0 {
		a, b, factorA, factorB = b, a%b, factorB, factorA-a/b*factorB
	}
	return r.plus(uint64(factorA+int64(r.prime)), 0)
}

// addMultiple adds factor·x to y. By Shoup's method, one division serves the whole row.
func (r *residues) addMultiple(y []uint64, factor uint64, x []uint64) {
	prime := r.prime
	share, _ := bits.Div64(factor, 0, prime)
	for j, x := range x[:len(y)] {
		quotient, _ := bits.Mul64(share, x)
		sum := y[j] + factor*x - quotient*prime // below three times the prime
		sum = min(sum, sum-prime)
		y[j] = min(sum, sum-prime)
	}
}
