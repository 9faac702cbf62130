package proof

// dual checks that the sets nest and that their values have the right signs.
func (c *checker[W]) dual() *Fault {
	n, sets := c.Vertices, len(c.Within)
	if sets < n || sets != len(c.Values) || sets > 1<<31-1 {
		return fault("%d sets with %d values do not suit %d vertices", sets, len(c.Values), n)
	}
	chosen := make([]W, 0, n)
	for _, index := range c.Incoming {
		if index != -1 {
			a, _ := c.arc(index)
			chosen = append(chosen, a.Weight)
		}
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
	c.ruler = newRuler(c.Maximize, n, c.Values, chosen)
	c.build(c.Within, func(s int) integer { return c.measure(c.Values[s]) })
	for _, w := range chosen {
		c.weight = c.weight.plus(c.measure(w))
	}
	if !finite(c.Weight) || c.slack.less(c.weight.minus(c.measure(c.Weight)).abs()) {
		return fault("the stated weight %v is not the sum of the solution's arcs", c.Weight)
	}
	return nil
}

// closeSets marks the outermost set around each start as one that no arc may
// enter.
func (c *checker[W]) closeSets() *Fault {
	c.closed = make([]bool, len(c.sets))
	for _, v := range c.starts {
		s := c.sets[v].outermost
		if c.closed[s] {
			return fault("the set holds two roots, so fewer trees may do").set(int(s)).vertex(int(v))
		}
		c.closed[s] = true
	}
	return nil
}

// entries returns for each closed set the least reduced cost of entering it
// from outside the graph, which is added to its value.
func (c *checker[W]) entries() map[int32]integer {
	least := make(map[int32]integer, len(c.starts))
	offer := func(v int32, price integer) {
		if s := c.sets[v].outermost; c.closed[s] {
			cost := price.minus(c.sets[v].around)
			if known, ok := least[s]; !ok || cost.less(known) {
				least[s] = cost
			}
		}
	}
	if c.SingleChild {
		for index := range c.arcs() {
			if a, exists := c.arc(index); exists && c.root[a.From] && c.allowed(index, a) {
				offer(a.To, c.measure(a.Weight))
			}
		}
		return least
	}
	for v, arc := range c.required {
		if arc == -1 {
			offer(int32(v), integer{})
		}
	}
	return least
}
