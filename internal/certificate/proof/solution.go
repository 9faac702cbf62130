package proof

import "slices"

// solution checks that the arcs are a solution of the problem, except that
// closeSets judges the number of trees in a forest, and optimal whether more
// vertices could be reached.
func (c *checker[W]) solution() *Fault {
	n := c.Vertices
	if len(c.Incoming) != n {
		return fault("the certificate is for %d vertices, and the graph has %d", len(c.Incoming), n)
	}
	c.root = make([]bool, n)
	for _, v := range c.Roots {
		c.root[v] = true
	}
	if f := c.constraints(); f != nil {
		return f
	}
	parent := table[int32](&c.memory, n)
	c.chosen = table[W](&c.memory, n)
	if f := inBatches(c.threads, n, func(lo, hi int) *Fault { return c.takeArcs(lo, hi, parent) }); f != nil {
		return f
	}
	if f := c.acyclic(parent); f != nil {
		return f
	}
	return c.rooted(parent)
}

// takeArcs checks the arcs of the vertices from lo to hi, and notes their sources
// and weights.
func (c *checker[W]) takeArcs(lo, hi int, parent []int32) *Fault {
	// This short loop has the processor wait for many arcs of a list at once.
	for v := lo; v < hi; v++ {
		if index := c.Incoming[v]; uint(index) < uint(len(c.Arcs)) {
			c.chosen[v] = c.Arcs[index].Weight
		}
	}
	for v := lo; v < hi; v++ {
		index := c.Incoming[v]
		if parent[v] = -1; index == -1 {
			continue
		}
		if index < 0 || index >= c.arcs() {
			return fault("the vertex has arc %d, and the graph has %d arcs", index, c.arcs()).vertex(v)
		}
		switch a, exists := c.arc(index); {
		case !exists || !c.allowed(index, a):
			return fault("the solution may not use this arc").arc(index)
		case int(a.To) != v:
			return fault("the arc does not enter the vertex that has it").arc(index).vertex(v)
		default:
			parent[v], c.chosen[v] = a.From, a.Weight
		}
	}
	return nil
}

func (c *checker[W]) constraints() *Fault {
	if len(c.Forbid) > 0 {
		c.forbidden = make(map[int]bool, len(c.Forbid))
	}
	for _, index := range c.Forbid {
		c.forbidden[index] = true
	}
	if len(c.Require) > 0 {
		c.required = slices.Repeat([]int{-1}, c.Vertices)
	}
	for _, index := range c.Require {
		a, _ := c.arc(index)
		if uint(a.To) >= uint(c.Vertices) || c.Incoming[a.To] != index {
			return fault("the solution lacks this required arc").arc(index)
		}
		c.required[a.To] = index
	}
	return nil
}

// acyclic takes leaves off the solution for as long as there are any. Only cycles
// can remain.
func (c *checker[W]) acyclic(parent []int32) *Fault {
	children, leaves := table[int32](&c.memory, len(parent)), table[int32](&c.memory, len(parent))[:0]
	for _, u := range parent {
		if u != -1 {
			children[u]++
		}
	}
	for v, count := range children {
		if count == 0 {
			leaves = append(leaves, int32(v))
		}
	}
	for i := 0; i < len(leaves); i++ {
		if u := parent[leaves[i]]; u != -1 {
			if children[u]--; children[u] == 0 {
				leaves = append(leaves, u)
			}
		}
	}
	if len(leaves) < len(parent) {
		v := slices.IndexFunc(children, func(count int32) bool { return count > 0 })
		return fault("the arc lies on a cycle of the solution").arc(c.Incoming[v])
	}
	return nil
}

// rooted checks where the trees start.
func (c *checker[W]) rooted(parent []int32) *Fault {
	given := len(c.Roots) > 0
	c.covered = make([]bool, len(parent))
	for v, u := range parent {
		c.covered[v] = u != -1 || c.root[v] || !given
	}
	for v, u := range parent {
		switch {
		case !c.covered[v] && !c.Reachable:
			return fault("the vertex has no arc and is not a root").vertex(v)
		case u != -1 && !c.covered[u]:
			return fault("no root reaches the arc").arc(c.Incoming[v])
		case u == -1 && !given && !c.Branching, u != -1 && c.SingleChild && c.root[u]:
			c.starts = append(c.starts, int32(v))
		}
	}
	switch {
	case len(c.starts) > 1 && c.SingleChild:
		return fault("the arc gives the root a second child").arc(c.Incoming[c.starts[1]])
	case len(c.starts) > 1 && !c.Forest:
		return fault("the vertex is a second root").vertex(int(c.starts[1]))
	}
	return nil
}
