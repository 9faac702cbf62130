package proof

// optimal checks every arc against the sets, and the weight against the bound.
// With floats, a vertex's worst shortfall lowers the bound instead of failing at
// once, since a solution takes only one arc into it.
func (c *checker[W]) optimal(costs []W) *Fault {
	var bound, worst integer
	var blame *Fault
	shortfall := make([]integer, c.Vertices)
	fallsShort := func(v int32, by integer, f *Fault) {
		bound, shortfall[v] = bound.plus(shortfall[v]).minus(by), by
		if worst.less(by) {
			worst, blame = by, f
		}
	}
	entries, largest := c.entries(), 0.0
	for index := range c.arcs() {
		a, exists := c.arc(index)
		if exists && isFloat[W]() {
			largest = max(largest, float64(a.Weight), -float64(a.Weight))
		}
		cost, usable, f := c.reducedCost(index, a, exists, entries)
		if f != nil {
			return f
		}
		if by := cost.negated(); usable && cost.negative() && shortfall[a.To].less(by) {
			fallsShort(a.To, by, fault("the arc's weight is better than the values of the sets it enters").arc(index))
		}
		if costs != nil {
			costs[index] = c.report(cost, usable)
		}
	}
	for v, arc := range c.required {
		if by := c.sets[v].around; c.Branching && arc == -1 && shortfall[v].less(by) {
			fallsShort(int32(v), by, fault("starting a tree at the vertex beats the values of its sets").set(v).vertex(v))
		}
	}
	if s := c.inflated(c.Values, largest); s != -1 {
		return fault("the set's value is larger than any difference between weights").set(s)
	}
	if c.slack.less(bound.negated()) {
		return blame
	}
	for _, value := range c.Values {
		bound = bound.plus(c.measure(value))
	}
	for _, entry := range entries {
		bound = bound.plus(entry)
	}
	if c.slack.less(c.weight.minus(bound)) {
		return c.blameGap(entries)
	}
	return nil
}

// reducedCost returns by how much an arc outweighs the sets it enters, unless
// no solution can use it.
func (c *checker[W]) reducedCost(index int, a Arc[W], exists bool, entries map[int32]integer) (cost integer, usable bool, f *Fault) {
	if !exists || !c.allowed(index, a) || !c.covered[a.From] {
		return cost, false, nil
	}
	if !c.covered[a.To] {
		return cost, false, fault("the arc reaches a vertex that the solution leaves out").arc(index).vertex(int(a.To))
	}
	cost = c.measure(a.Weight).minus(c.entered(a.From, a.To))
	if len(c.starts) == 0 {
		return cost, true, nil
	}
	switch s := c.sets[a.To].outermost; {
	case c.SingleChild && c.root[a.From]:
		return cost.minus(entries[s]), c.closed[s], nil
	case c.closed[s] && c.sets[a.From].outermost != s:
		return cost, false, fault("the arc enters a set that the certificate takes to be a source").arc(index).set(int(s))
	}
	return cost, true, nil
}

// blameGap names what accounts for most of the gap between weight and bound: an
// arc of the solution that outweighs its sets, a root that is not the best, or
// a set with a value that is entered more than once.
func (c *checker[W]) blameGap(entries map[int32]integer) *Fault {
	var worst integer
	blame := fault("the solution is not as good as the bound")
	for v, index := range c.Incoming {
		if index != -1 {
			a, _ := c.arc(index)
			if cost, _, _ := c.reducedCost(index, a, true, entries); worst.less(cost) {
				worst, blame = cost, fault("the solution's arc is worse than the values of the sets it enters").arc(index)
			}
		} else if cost := c.sets[v].around.plus(entries[c.sets[v].outermost]).negated(); worst.less(cost) {
			worst, blame = cost, fault("the values do not show that the vertex is the best root").vertex(v)
		}
	}
	if c.slack.less(worst) {
		return blame
	}
	// A set is entered once for each vertex in it, less each arc within it.
	times := make([]int, len(c.sets))
	for v, index := range c.Incoming {
		if times[v]++; index != -1 {
			a, _ := c.arc(index)
			if s := c.common(a.From, a.To); s != -1 {
				times[s]--
			}
		}
	}
	for s, outer := range c.Within {
		if times[s] > 1 && c.Values[s] != 0 {
			return fault("the solution enters the set %d times", times[s]).set(s)
		}
		if outer != -1 {
			times[outer] += times[s]
		}
	}
	return blame
}
