package proof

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
	c.build(int32(sets-n), func(s int32) int32 { return c.within(n + int(s)) }, func(s int32) integer { return c.measure(c.Values[n+int(s)]) })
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

// around returns the sum of the values of all sets that hold v.
func (c *checker[W]) around(v int32) integer {
	return c.measure(c.Values[v]).plus(c.sets[c.within(int(v))].around)
}

// outermost returns the largest set of the certificate that holds v.
func (c *checker[W]) outermost(v int32) int32 {
	if c.Within[v] == -1 {
		return v
	}
	return int32(c.Vertices) + c.sets[c.Within[v]-c.Vertices].outermost
}

// closeSets marks the outermost set around each start as one that no arc may
// enter, and finds its entry: the least reduced cost of entering it from outside
// the graph, which is added to its value.
func (c *checker[W]) closeSets() *Fault {
	if len(c.starts) == 0 {
		return nil
	}
	c.closed, c.entries = make([]int32, len(c.Within)), make([]integer, len(c.starts))
	for i, v := range c.starts {
		s := c.outermost(v)
		if c.isClosed(s) {
			return fault("the set holds two roots, so fewer trees may do").set(int(s)).vertex(int(v))
		}
		c.closed[s], c.entries[i] = int32(i+1), c.measure(c.chosen[v]).minus(c.around(v))
	}
	offer := func(v int32, price integer) {
		if s := c.outermost(v); c.isClosed(s) {
			if cost := price.minus(c.around(v)); cost.less(c.entry(s)) {
				c.entries[c.closed[s]-1] = cost
			}
		}
	}
	if c.SingleChild {
		for index := range c.arcs() {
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

func (c *checker[W]) isClosed(s int32) bool { return c.closed != nil && c.closed[s] != 0 }

// entry returns the entry of a closed set, and zero for any other.
func (c *checker[W]) entry(s int32) integer {
	if !c.isClosed(s) {
		return integer{}
	}
	return c.entries[c.closed[s]-1]
}
