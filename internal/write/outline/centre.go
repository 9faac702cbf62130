package outline

import "slices"

// Centred returns the same forest with each tree hanging from its centre: the vertex none of
// whose branches has more than half of the tree. For each vertex but the centres, link names
// the vertex whose arc in the old forest joins it to its new parent.
func (o *Outline) Centred() (centred *Outline, link []int32) {
	top := o.Top()
	size, parent := make([]int32, top+1), slices.Repeat([]int32{-1}, int(top))
	link = make([]int32, top)
	o.Walk(top, func(Visit) bool { return true }, func(at Visit) {
		size[at.Vertex]++
		for _, child := range o.Children(at.Vertex) {
			size[at.Vertex] += size[child]
			parent[child], link[child] = at.Vertex, child
		}
	})
	var centres []int
	for _, root := range o.Children(top) {
		centre := root
		for {
			children := o.Children(centre)
			heavy := slices.IndexFunc(children, func(child int32) bool { return size[child] > size[root]/2 })
			if heavy < 0 {
				break
			}
			parent[centre], link[centre] = children[heavy], children[heavy]
			centre = children[heavy]
		}
		parent[centre] = -1
		centres = append(centres, int(centre))
	}
	return New(int(top), centres, func(v int) int { return int(parent[v]) }), link
}

// Hang is [Outline.Centred] if fromCentres is set. Otherwise it returns the forest as it is,
// where each vertex's link is its own arc.
func (o *Outline) Hang(fromCentres bool) (hung *Outline, link []int32) {
	if fromCentres {
		return o.Centred()
	}
	link = make([]int32, o.Top())
	for v := range link {
		link[v] = int32(v)
	}
	return o, link
}
