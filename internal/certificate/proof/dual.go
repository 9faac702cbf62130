package proof

import "slices"

// dual checks that the sets nest and that their values have the right signs.
func (c *checker[W]) dual() *Fault {
	n, sets := c.Vertices, len(c.Within)
	if sets < n || sets != len(c.Values) || sets > 1<<31-1 {
		return fault("%d sets with %d values do not suit %d vertices", sets, len(c.Values), n)
	}
	filled := make([]bool, sets)
	for s, outer := range c.Within {
		value := c.Values[s]
		switch fixed := s < n && (c.root[s] || !c.covered[s]); {
		case outer != -1 && (outer < n || outer <= s || outer >= sets):
			return fault("the sets do not nest: this one cannot lie within set %d", outer).set(s)
		case s >= n && !filled[s]:
			return fault("the set is empty").set(s)
		case !finite(value):
			return fault("the set's value is not finite").set(s)
		case s >= n && value != 0 && value < 0 != c.Maximize:
			return fault("the set's value has the wrong sign").set(s)
		case fixed && (outer != -1 || value != 0):
			return fault("the vertex gets no arc, so it can have no value and be in no set").set(s).vertex(s)
		case outer != -1:
			filled[outer] = true
		}
	}
	c.ruler = newRuler(c.Maximize, n, c.Values, c.chosen)
	c.build(&c.memory, c.threads, int32(sets-n), func(s int32) int32 { return c.within(n + int(s)) }, func(s int32) integer { return c.measure(c.Values[n+int(s)]) })
	c.placeVertices()
	c.weight = c.sum(c.chosen)
	if !finite(c.Weight) || c.slack.less(c.weight.minus(c.measure(c.Weight)).abs()) {
		return fault("the stated weight %v is not the sum of the solution's arcs", c.Weight)
	}
	return nil
}

// within returns the set directly around a set of the certificate, by its number
// in the family.
func (c *checker[W]) within(s int) int32 {
	outer := c.Within[s]
	if outer == -1 {
		outer = len(c.Within)
	}
	return int32(outer - c.Vertices)
}

// placeVertices gathers in one place what an arc needs to know of each end: the
// set directly around the vertex, but with the vertex's own value added.
func (c *checker[W]) placeVertices() {
	c.vertices = table[set](&c.memory, c.Vertices)
	forBatches(c.threads, c.Vertices, func(lo, hi int) {
		for v := lo; v < hi; v++ {
			c.vertices[v] = c.sets[c.within(v)]
		}
		for v := lo; v < hi; v++ {
			this := &c.vertices[v]
			this.around = this.around.plus(c.measure(c.Values[v]))
		}
	})
}

// around returns the sum of the values of all sets that hold v.
func (c *checker[W]) around(v int32) integer { return c.vertices[v].around }

// holding returns the smallest set of the family that holds both ends of an arc.
func (c *checker[W]) holding(a Arc[W]) int32 {
	if from, to := &c.vertices[a.From], &c.vertices[a.To]; from.position != to.position {
		return c.common(from, to)
	}
	return c.within(int(a.To))
}

// closeSets marks the outermost set around each start as one that no arc may
// enter, and finds its entry: the least reduced cost of entering it from outside
// the graph, which is added to its value.
func (c *checker[W]) closeSets() *Fault {
	if len(c.starts) == 0 {
		return nil
	}
	c.outermost = table[int32](&c.memory, len(c.Within))
	for s, outer := range slices.Backward(c.Within) {
		if c.outermost[s] = int32(s); outer != -1 {
			c.outermost[s] = c.outermost[outer]
		}
	}
	c.closed, c.entries = table[int32](&c.memory, len(c.Within)), make([]integer, len(c.starts))
	for i, v := range c.starts {
		if c.enclosed(v) {
			return fault("the set holds two roots, so fewer trees may do").set(int(c.outermost[v])).vertex(int(v))
		}
		c.closed[c.outermost[v]], c.entries[i] = int32(i+1), c.measure(c.chosen[v]).minus(c.around(v))
	}
	offer := func(v int32, price integer) {
		if i := c.closed[c.outermost[v]] - 1; i >= 0 && price.minus(c.around(v)).less(c.entries[i]) {
			c.entries[i] = price.minus(c.around(v))
		}
	}
	if c.SingleChild {
		lo, hi := 0, c.arcs()
		if len(c.Arcs) == 0 { // the root's row is enough
			lo, hi = c.Roots[0]*c.Vertices, (c.Roots[0]+1)*c.Vertices
		}
		for index := lo; index < hi; index++ {
			if a, exists := c.arc(index); exists && c.root[a.From] && c.allowed(index, a) {
				offer(a.To, c.measure(a.Weight))
			}
		}
		return nil
	}
	for v := range int32(c.Vertices) {
		if c.mayStart(v) {
			offer(v, integer{})
		}
	}
	return nil
}

// enclosed reports whether v lies in a closed set.
func (c *checker[W]) enclosed(v int32) bool { return c.closed != nil && c.closed[c.outermost[v]] != 0 }

// entry returns the entry of the closed set around v, or zero if there is none.
func (c *checker[W]) entry(v int32) integer {
	if !c.enclosed(v) {
		return integer{}
	}
	return c.entries[c.closed[c.outermost[v]]-1]
}
