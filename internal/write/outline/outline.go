// Package outline turns parent links into lists of children, for the outputs
// that go from the roots downwards.
package outline

// An Outline lists the children of each vertex of a forest in increasing
// order. The roots are the children of one more vertex, Top.
type Outline struct {
	start    []int32 // the children of v are children[start[v]:start[v+1]]
	children []int32
}

// New takes the parent of each vertex, or -1 for a root and for a vertex that
// is not in the forest.
func New(vertices int, roots []int, parent func(v int) int) *Outline {
	start := make([]int32, vertices+3)
	for v := range vertices {
		if p := parent(v); p >= 0 {
			start[p+2]++
		}
	}
	start[vertices+2] = int32(len(roots))
	for i := 1; i < len(start); i++ {
		start[i] += start[i-1]
	}
	children := make([]int32, start[vertices+2])
	add := func(p, v int) {
		children[start[p+1]] = int32(v)
		start[p+1]++
	}
	for v := range vertices {
		if p := parent(v); p >= 0 {
			add(p, v)
		}
	}
	for _, r := range roots {
		add(vertices, r)
	}
	return &Outline{start: start[:vertices+2], children: children}
}

// Top returns the parent of the roots, which is the number of vertices.
func (o *Outline) Top() int32 { return int32(len(o.start) - 2) }

// Children returns the children of v. The caller must not change them.
func (o *Outline) Children(v int32) []int32 { return o.children[o.start[v]:o.start[v+1]] }

// A Visit is a vertex met in a walk.
type Visit struct {
	Vertex int32
	Depth  int  // 0 where the walk began
	Last   bool // no sibling follows
}

// Walk goes depth first through the subtree of v. It calls enter before a
// vertex's children, which it skips if enter returns false, and leave, unless
// that is nil, after them.
func (o *Outline) Walk(v int32, enter func(Visit) bool, leave func(Visit)) {
	type frame struct{ vertex, next, end int32 } // next and end index o.children
	stack := make([]frame, 0, 32)
	visit := func(v int32) Visit {
		depth := len(stack)
		return Visit{v, depth, depth == 0 || stack[depth-1].next == stack[depth-1].end}
	}
	push := func(v int32) {
		f := frame{v, o.start[v], o.start[v+1]}
		if !enter(visit(v)) {
			f.next = f.end
		}
		stack = append(stack, f)
	}
	for push(v); len(stack) > 0; {
		f := &stack[len(stack)-1]
		if f.next < f.end {
			f.next++
			push(o.children[f.next-1])
			continue
		}
		stack = stack[:len(stack)-1]
		if leave != nil {
			leave(visit(f.vertex))
		}
	}
}
