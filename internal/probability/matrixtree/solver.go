package matrixtree

import (
	"fmt"

	"github.com/arbor/arbor/internal/system/mem"
	"github.com/arbor/arbor/internal/system/par"
)

// A Solver eliminates any group. Sparse steps are done in [Number], and the core by
// [Dense] unless its range does not suffice. It keeps its memory between calls.
type Solver struct {
	run             *Run
	single          bool
	plan            plan
	cells, gradient []Number // A and G
	pivots          []Number
	scratch         []Number
	dense           Dense
	scales          []Number // by row of the core: the weight that Dense sees as 1
}

// Solve returns the sum over all trees of the product of their arcs' weights.
//
// If relative is set, the group is Single and Gradient must be accurate relative to its
// own size for the arcs from outside, not only once it is multiplied by their weights.
func (s *Solver) Solve(run *Run, g *Group, weights []Number, relative bool) (Number, error) {
	p := &s.plan
	if err := p.make(run, g, MaxCore); err != nil {
		return Number{}, err
	}
	const perCell = 48 // two Numbers and two floats
	if err := Afford(perCell*int64(p.cells()), "the matrices of a component"); err != nil {
		return Number{}, fmt.Errorf("%w, for %d vertices", err, p.n)
	}
	s.run, s.single = run, g.Single
	s.cells, s.gradient = mem.Zeroed(s.cells, p.cells()), mem.Zeroed(s.gradient, p.cells())
	s.pivots = mem.Resize(s.pivots, p.n)
	for i, a := range g.Arcs {
		cell := &s.cells[p.cellOf(a)]
		*cell = cell.Plus(weights[i])
	}
	sum, err := s.forward(0, p.sparse)
	if err != nil {
		return sum, err
	}
	rest, ok := s.solveDense(relative)
	last := p.sparse
	if !ok {
		last = p.n
		if rest, err = s.forward(p.sparse, p.n); err != nil {
			return sum, err
		}
	}
	return sum.Times(rest), s.backward(last)
}

// Gradient returns G for an arc of the last group. Times the arc's weight, that is its
// probability.
func (s *Solver) Gradient(a Arc) Number { return s.gradient[s.plan.cellOf(a)] }

// forward does the steps from lo to hi-1, and returns the product of their pivots.
func (s *Solver) forward(lo, hi int) (product Number, err error) {
	p := &s.plan
	s.run.Begin(3 * p.work(lo, hi)) // the way back takes twice as long
	product = One
	for k := lo; k < hi && err == nil; k++ {
		row, later := rowOf(p, s.cells, k), p.neighbours(k)
		var pivot Number
		for _, weight := range inPivot(row, s.single) {
			pivot = pivot.Plus(weight)
		}
		for j := range row {
			row[j] = row[j].Over(pivot)
		}
		s.pivots[k], product = pivot, product.Times(pivot)
		par.Do(s.threads(k), len(later), func(_, at int) {
			if factor := s.cells[p.cell(later[at], int32(k))]; factor != (Number{}) {
				withRow(p, s.cells, later[at], k, &s.scratch, func(target []Number) { addMultiple(target, factor, row) })
			}
		})
		err = s.run.Advance(int64(len(row)) * int64(len(row)))
	}
	return product, err
}

// threads returns how many threads share step k. Only steps of the core are shared, as
// they need no scratch memory.
func (s *Solver) threads(k int) int {
	if left := s.plan.n - k; k >= s.plan.sparse && left*left > worthThreads/4 {
		return s.run.Threads
	}
	return 1
}

// backward fills G for the steps before the given one.
func (s *Solver) backward(end int) (err error) {
	p := &s.plan
	for k := end - 1; k >= 0 && err == nil; k-- {
		row, sums, later := rowOf(p, s.cells, k), rowOf(p, s.gradient, k), p.neighbours(k)
		par.Do(s.threads(k), len(later), func(_, at int) {
			withRow(p, s.gradient, later[at], k, &s.scratch, func(g []Number) { s.gradient[p.cell(later[at], int32(k))] = dot(g, row) })
		})
		parts := s.threads(k)
		par.Do(parts, parts, func(_, part int) {
			lo, hi := par.Part(len(sums), parts, part)
			for _, i := range later {
				withRow(p, s.gradient, i, k, &s.scratch, func(g []Number) { addMultiple(sums[lo:hi], s.cells[p.cell(i, int32(k))], g[lo:]) })
			}
		})
		childless := 1.0
		for _, i := range later {
			cell := p.cell(i, int32(k))
			childless -= s.cells[cell].Times(s.gradient[cell]).Float()
		}
		for j, sum := range inPivot(sums, s.single) {
			if x := sum.Float(); x < 0x1p100 {
				sums[j] = Of(x + childless)
			}
		}
		for j := range sums {
			sums[j] = sums[j].Over(s.pivots[k])
		}
		err = s.run.Advance(2 * int64(len(row)) * int64(len(row)))
	}
	return err
}

// solveDense tries the core in float64. If that is safe, it fills G there and returns
// the product of the pivots.
func (s *Solver) solveDense(relative bool) (Number, bool) {
	d, n := &s.dense, s.plan.coreSize()
	if n == 0 {
		return One, true
	}
	d.reset(s.run, n, s.single)
	outside, ok := s.chooseScales()
	if !ok {
		return Number{}, false
	}
	scale := func(i, j int) Number {
		if j == n {
			return s.scales[i].Times(outside)
		}
		return s.scales[i]
	}
	for i := range n {
		row := d.row(d.factors, i)
		for j, weight := range s.cells[i*(n+1):][:n+1] {
			row[j] = weight.Over(scale(i, j)).Float()
		}
		row[i] = 0
		clear(row[n+1:])
	}
	sum, ok := d.solve()
	for i := 0; i < n && ok && relative; i++ {
		ok = d.row(d.gradient, i)[n] >= 1/d.limit()
	}
	if !ok {
		return sum, false
	}
	for i := range n {
		for j, g := range d.row(d.gradient, i)[:n+1] {
			s.gradient[i*(n+1)+j] = Of(g).Over(scale(i, j))
		}
		sum = sum.Times(s.scales[i])
	}
	return sum.Times(outside), true
}

// chooseScales finds a scale for each row of the core, and returns a further one for the
// arcs from outside.
func (s *Solver) chooseScales() (outside Number, ok bool) {
	n := s.plan.coreSize()
	s.scales = mem.Zeroed(s.scales, n)
	for i := range n {
		row := s.cells[i*(n+1):][:n+1]
		for j, weight := range row[:s.dense.pivotEnd(0)] {
			if j != i {
				s.scales[i] = larger(s.scales[i], weight)
			}
		}
		if s.scales[i] == (Number{}) {
			return outside, false
		}
		outside = larger(outside, row[n].Over(s.scales[i]))
	}
	if !s.single {
		return One, true
	}
	return outside, outside != Number{}
}
