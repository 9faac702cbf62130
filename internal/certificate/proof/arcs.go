package proof

import "sync"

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
	// By position in the batch:
	cells [batchSize]Arc[W] // the arcs of a matrix
	bars  [batchSize]bar    // of each target

	// For the arcs that do not clear their bar:
	doubtful [batchSize]int32   // positions in the batch
	holding  [batchSize]int32   // the smallest set around both ends
	entered  [batchSize]integer // the sum of the sets around the target alone
}

// checkArcs compares every arc with the sets that it enters, in one pass.
//
// Nearly all the time goes to waiting for memory. So a batch goes through one
// short loop after another, in which the processor can wait for many arcs at once.
func (c *checker[W]) checkArcs(costs []W) *Fault {
	sieve := c.newSieve(costs != nil)
	pool := sync.Pool{New: func() any { return new(scratch[W]) }}
	check := func(arcs []Arc[W], lo int, s *scratch[W]) *Fault {
		doubtful, largest, ok := sieve.sift(arcs, s)
		if !ok {
			return fault("the graph has a malformed arc")
		}
		c.sumEntered(arcs, doubtful, s)
		return c.judge(arcs, lo, doubtful, s, largest, costs)
	}
	if c.Computed != nil {
		return c.inTiles(&pool, func(arcs []Arc[W], s *scratch[W]) *Fault { return check(arcs, 0, s) })
	}
	return inBatches(c.threads, c.arcs(), func(lo, hi int) *Fault {
		if err := c.ctx.Err(); err != nil {
			return fault("%v", err)
		}
		s := pool.Get().(*scratch[W])
		defer pool.Put(s)
		return check(c.batch(lo, hi, s.cells[:0]), lo, s)
	})
}

// judge adds the doubtful arcs of a batch, which starts at index lo, to the audit.
func (c *checker[W]) judge(arcs []Arc[W], lo int, doubtful []int32, s *scratch[W], largest float64, costs []W) *Fault {
	short, by := doubtful[:0], s.entered[:0] // these overwrite only what has been read
	for k, i := range doubtful {
		a := arcs[i]
		// Within a set, an arc can be at fault only by its weight.
		if costs == nil && s.holding[k] != c.everything() && !c.measure(a.Weight).less(s.entered[k]) {
			continue
		}
		index := c.index(lo, i, a)
		cost, usable, f := c.reducedCost(index, a, s.entered[k])
		if f != nil {
			return f
		}
		if usable && cost.negative() {
			short, by = append(short, i), append(by, cost.negated())
		}
		if costs != nil {
			costs[index] = c.report(cost, usable)
		}
	}
	c.audit.Lock()
	defer c.audit.Unlock()
	c.audit.largest = max(c.audit.largest, largest)
	for k, i := range short {
		c.fallsShort(arcs[i].To, by[k], c.index(lo, i, arcs[i]))
	}
	return nil
}

// fallsShort records that an arc into v weighs less than its sets.
func (c *checker[W]) fallsShort(v int32, by integer, index int) {
	a := &c.audit
	if a.shortfall == nil {
		a.shortfall = table[integer](&c.memory, c.Vertices)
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

// sumEntered sets s.entered[k] to the sum of the values of the sets that the k-th
// doubtful arc enters: those that hold its target and not its source.
func (c *checker[W]) sumEntered(arcs []Arc[W], doubtful []int32, s *scratch[W]) {
	vertices, sets := c.vertices, c.sets
	holding, entered := s.holding[:len(doubtful)], s.entered[:len(doubtful)]
	for k, i := range doubtful { // only to bring both ends into the cache
		holding[k] = vertices[arcs[i].From].position + vertices[arcs[i].To].position
	}
	for k, i := range doubtful {
		holding[k] = c.holding(arcs[i])
	}
	for k, set := range holding {
		entered[k] = sets[set].around
	}
	for k, i := range doubtful {
		entered[k] = vertices[arcs[i].To].around.minus(entered[k])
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
	switch {
	case c.SingleChild && c.root[a.From] && len(c.starts) > 0:
		return cost.minus(c.entry(a.To)), c.enclosed(a.To), nil
	case c.enclosed(a.To) && c.outermost[a.From] != c.outermost[a.To]:
		return cost, false, fault("the arc enters a set that the certificate takes to be a source").arc(index).set(int(c.outermost[a.To]))
	}
	return cost, true, nil
}
