package proof

// optimal checks every arc against the sets, and the weight against the bound.
// With floats, a vertex's worst shortfall lowers the bound instead of failing at
// once, since a solution takes only one arc into it.
func (c *checker[W]) optimal(costs []W) *Fault {
	if f := c.checkArcs(costs); f != nil {
		return f
	}
	blame := fault("the arc's weight is better than the values of the sets it enters").arc(c.audit.worstArc)
	for v := int32(0); c.Branching && int(v) < c.Vertices; v++ {
		if by := c.around(v); c.mayStart(v) && (integer{}).less(by) {
			if c.audit.worst.less(by) {
				blame = fault("starting a tree at the vertex beats the values of its sets").set(int(v)).vertex(int(v))
			}
			c.fallsShort(v, by, c.arcs())
		}
	}
	if s := c.inflated(c.Values, c.audit.largest); s != -1 {
		return fault("the set's value is larger than any difference between weights").set(s)
	}
	if c.slack.less(c.audit.total) {
		return blame
	}
	bound := c.sum(c.Values).minus(c.audit.total)
	for _, entry := range c.entries {
		bound = bound.plus(entry)
	}
	if c.slack.less(c.weight.minus(bound)) {
		return c.blameGap()
	}
	return nil
}

// blameGap names what accounts for most of the gap between weight and bound: an
// arc of the solution that outweighs its sets, a root that is not the best, or
// a set with a value that is entered more than once.
func (c *checker[W]) blameGap() *Fault {
	var worst integer
	blame := fault("the solution is not as good as the bound")
	for v, index := range c.Incoming {
		if index != -1 {
			a, _ := c.arc(index)
			entered := c.around(a.To).minus(c.sets[c.holding(a)].around)
			if cost, _, _ := c.reducedCost(index, a, entered); worst.less(cost) {
				worst, blame = cost, fault("the solution's arc is worse than the values of the sets it enters").arc(index)
			}
		} else if cost := c.around(int32(v)).plus(c.entry(int32(v))).negated(); worst.less(cost) {
			worst, blame = cost, fault("the values do not show that the vertex is the best root").vertex(v)
		}
	}
	if c.slack.less(worst) {
		return blame
	}
	// A set is entered once for each vertex in it, less each arc within it.
	times := make([]int, len(c.Within)+1)
	for v, index := range c.Incoming {
		if times[v]++; index != -1 {
			a, _ := c.arc(index)
			times[c.Vertices+int(c.holding(a))]--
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
