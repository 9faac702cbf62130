package proof

import (
	"math"
	"sync"
)

// An audit is what the pass over the arcs has found. It does not depend on the
// order in which they are taken.
type audit struct {
	sync.Mutex
	largest   float64   // the greatest magnitude of a float weight
	shortfall []integer // by vertex: the most by which an arc into it weighs less than its sets; nil if none does
	total     integer   // of shortfall
	worst     integer   // the largest shortfall
	worstArc  int       // the first arc that has it
}

// A scratch is the working memory for one batch of arcs.
type scratch[W Weight] struct {
	cells    [batchSize]Arc[W]
	doubtful [batchSize]int32 // positions in the batch
	sets     [batchSize]struct{ from, to int32 }
	entered  [batchSize]integer
}

// checkArcs compares every arc with the sets that it enters, in one pass.
//
// Nearly all the time goes to waiting for memory. So a batch goes through one
// short loop after another, in which the processor can wait for many arcs at once.
func (c *checker[W]) checkArcs(costs []W) *Fault {
	bars := c.bars(costs != nil)
	pool := sync.Pool{New: func() any { return new(scratch[W]) }}
	return inBatches(c.arcs(), func(lo, hi int) *Fault {
		s := pool.Get().(*scratch[W])
		defer pool.Put(s)
		arcs := c.batch(lo, hi, s.cells[:0])
		doubtful, largest, ok := c.sift(arcs, bars, &s.doubtful)
		if !ok {
			return fault("the graph has a malformed arc")
		}
		c.sumEntered(arcs, doubtful, s)
		short := doubtful[:0] // for these, s.entered then holds the shortfall
		for k, i := range doubtful {
			index, a := lo+int(i), arcs[i]
			cost, usable, f := c.reducedCost(index, a, s.entered[k])
			if f != nil {
				return f
			}
			if usable && cost.negative() {
				s.entered[len(short)], short = cost.negated(), append(short, i)
			}
			if costs != nil {
				costs[index] = c.report(cost, usable)
			}
		}
		if len(short) > 0 || largest > 0 {
			c.audit.Lock()
			defer c.audit.Unlock()
			c.audit.largest = max(c.audit.largest, largest)
			for k, i := range short {
				c.fallsShort(arcs[i].To, s.entered[k], lo+int(i))
			}
		}
		return nil
	})
}

// fallsShort records that an arc into v weighs less than its sets.
func (c *checker[W]) fallsShort(v int32, by integer, index int) {
	a := &c.audit
	if a.shortfall == nil {
		a.shortfall = make([]integer, c.Vertices)
	}
	if a.shortfall[v].less(by) {
		a.total, a.shortfall[v] = a.total.minus(a.shortfall[v]).plus(by), by
	}
	if a.worst.less(by) || a.worst == by && index < a.worstArc {
		a.worst, a.worstArc = by, index
	}
}

// batch returns the arcs from lo to hi. It spells out those of a matrix in room,
// with a self-loop for each cell that is no arc.
func (c *checker[W]) batch(lo, hi int, room []Arc[W]) []Arc[W] {
	if len(c.Cells) == 0 {
		return c.Arcs[lo:hi]
	}
	from, to := int32(lo/c.Vertices), int32(lo%c.Vertices)
	for index := lo; index < hi; index++ {
		a := Arc[W]{from, to, c.Cells[index]}
		if from == to || c.Absent != nil && c.Absent[index] {
			a = Arc[W]{}
		}
		room = append(room, a)
		if to++; int(to) == c.Vertices {
			from, to = from+1, 0
		}
	}
	return room
}

// bars returns for each vertex a measure above which an arc into it is in order,
// wherever it comes from: it then weighs as much as all sets around the vertex.
// No arc clears the bar where its source matters for another reason, or if every
// arc's cost is wanted.
func (c *checker[W]) bars(wantCosts bool) []int64 {
	bars := make([]int64, c.Vertices)
	inBatches(c.Vertices, func(lo, hi int) *Fault {
		for v := int32(lo); v < int32(hi); v++ {
			bars[v] = math.MaxInt64
			if !wantCosts && c.covered[v] && !c.isClosed(c.outermost(v)) {
				bars[v] = c.around(v).minus(integer{low: 1}).clamped()
			}
		}
		return nil
	})
	return bars
}

// sift returns the positions of the arcs that do not clear their bar, and the
// greatest magnitude among floats. It fails if an arc is malformed.
func (c *checker[W]) sift(arcs []Arc[W], bars []int64, room *[batchSize]int32) (doubtful []int32, largest float64, ok bool) {
	count, ruler := uint(0), c.ruler
	for i, a := range arcs {
		if uint(a.From) >= uint(len(bars)) || uint(a.To) >= uint(len(bars)) {
			return nil, 0, false
		}
		if size := math.Abs(float64(a.Weight)); isFloat[W]() && !(size <= largest) {
			switch {
			case finite(a.Weight) && a.From != a.To:
				largest = size
			case !finite(a.Weight) && (math.IsNaN(size) || a.Weight > 0 == c.Maximize):
				return nil, 0, false
			}
		}
		// Written so that it compiles without a branch, which could not be predicted.
		room[count%batchSize] = int32(i)
		step := uint(1)
		if ruler.atMost(a.Weight) > bars[a.To] {
			step = 0
		}
		count += step
	}
	return room[:count], largest, true
}

// sumEntered sets s.entered[k] to the sum of the values of the sets that the k-th
// doubtful arc enters: those that hold its target and not its source.
func (c *checker[W]) sumEntered(arcs []Arc[W], doubtful []int32, s *scratch[W]) {
	sets, entered := s.sets[:len(doubtful)], s.entered[:len(doubtful)]
	for k, i := range doubtful {
		sets[k].from, sets[k].to = c.within(int(arcs[i].From)), c.within(int(arcs[i].To))
	}
	for k, i := range doubtful {
		entered[k] = c.measure(c.Values[arcs[i].To]).plus(c.sets[sets[k].to].around)
	}
	for k, pair := range sets {
		sets[k].from = c.common(pair.from, pair.to)
	}
	for k, pair := range sets {
		entered[k] = entered[k].minus(c.sets[pair.from].around)
	}
}

// reducedCost returns by how much an arc outweighs the sets it enters, given
// their sum, unless no solution can use it.
func (c *checker[W]) reducedCost(index int, a Arc[W], entered integer) (cost integer, usable bool, f *Fault) {
	if a.From == a.To || !finite(a.Weight) || !c.allowed(index, a) || !c.covered[a.From] {
		return cost, false, nil
	}
	if !c.covered[a.To] {
		return cost, false, fault("the arc reaches a vertex that the solution leaves out").arc(index).vertex(int(a.To))
	}
	cost = c.measure(a.Weight).minus(entered)
	if len(c.starts) == 0 {
		return cost, true, nil
	}
	switch s := c.outermost(a.To); {
	case c.SingleChild && c.root[a.From]:
		return cost.minus(c.entry(s)), c.isClosed(s), nil
	case c.isClosed(s) && c.outermost(a.From) != s:
		return cost, false, fault("the arc enters a set that the certificate takes to be a source").arc(index).set(int(s))
	}
	return cost, true, nil
}
