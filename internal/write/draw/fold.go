package draw

import (
	"cmp"
	"slices"

	"github.com/arbor/arbor/internal/write/outline"
)

// A budget bounds the size of a picture, in which each leaf takes a row and
// each level a column.
type budget struct{ rows, columns, children int }

var (
	// whole is the largest forest that is drawn in full.
	whole = budget{rows: 200, columns: 24, children: 200}
	// folded is what a larger one is reduced to: about a page.
	folded = budget{rows: 48, columns: 10, children: 12}
)

// A box is a vertex of the picture, or a fold that stands for hidden vertices.
type box struct {
	vertex   int32 // -1 for a fold
	hidden   int   // vertices in a fold, or left out of the path from the parent
	column   int
	children []*box
	y        float64
}

// A folder chooses the vertices to show.
type folder struct {
	*outline.Outline
	budget
	size, height []int32 // of each subtree, in vertices
	leaves       int
}

// fold returns the boxes to draw, each after its parent. The first stands for
// the outline's Top and is not drawn. Large subtrees are opened first.
func fold(o *outline.Outline) []*box {
	f := measure(o)
	top := &box{vertex: o.Top(), column: -1}
	boxes, closed := []*box{top}, []*box{top}
	for f.rows--; len(closed) > 0; {
		b := slices.MaxFunc(closed, func(a, b *box) int { return cmp.Compare(f.size[a.vertex], f.size[b.vertex]) })
		closed = slices.DeleteFunc(closed, func(other *box) bool { return other == b })
		f.open(b)
		for _, child := range b.children {
			boxes = append(boxes, child)
			if child.vertex >= 0 && f.size[child.vertex] > 1 {
				closed = append(closed, child)
			}
		}
	}
	return boxes
}

func measure(o *outline.Outline) *folder {
	top := o.Top()
	f := &folder{Outline: o, budget: whole, size: make([]int32, top+1), height: make([]int32, top+1)}
	o.Walk(top, func(outline.Visit) bool { return true }, func(at outline.Visit) {
		var size, height int32
		for _, child := range o.Children(at.Vertex) {
			size, height = size+f.size[child], max(height, f.height[child])
		}
		if size == 0 {
			f.leaves++
		}
		f.size[at.Vertex], f.height[at.Vertex] = size+1, height+1
	})
	if f.leaves > whole.rows || int(f.height[top])-1 > whole.columns {
		f.budget = folded
	}
	return f
}

// open gives b the children that the budget allows, and a fold for the rest.
func (f *folder) open(b *box) {
	all := f.Children(b.vertex)
	room := min(f.children, f.rows+1)
	if b.column+2 >= f.columns && f.height[b.vertex] > 2 || f.rows == 0 && f.size[b.vertex] > 2 {
		room = 1 // the fold alone
	} else if len(all) == 1 {
		room = 2
	}
	shown := all
	if len(all) >= room && (len(all) > room || room == 1) {
		shown = f.largest(all, room-1)
	}
	rest := int(f.size[b.vertex]) - 1
	for _, v := range shown {
		rest -= int(f.size[v])
		b.children = append(b.children, f.follow(v, b.column+1))
	}
	if rest > 0 {
		b.children = append(b.children, &box{vertex: -1, hidden: rest, column: b.column + 1})
	}
	f.rows -= len(b.children) - 1
}

// largest returns the count vertices with the largest subtrees, in their order.
func (f *folder) largest(vertices []int32, count int) []int32 {
	vertices = slices.Clone(vertices)
	slices.SortFunc(vertices, func(a, b int32) int { return cmp.Or(cmp.Compare(f.size[b], f.size[a]), cmp.Compare(a, b)) })
	slices.Sort(vertices[:count])
	return vertices[:count]
}

// follow returns the box for v in the given column. If v starts a path without
// branches that is too long for the picture, the box is one further down.
func (f *folder) follow(v int32, column int) *box {
	run := 0
	for u := v; len(f.Children(u)) == 1; u = f.Children(u)[0] {
		run++
	}
	skip := min(run, column+int(f.height[v])-f.columns)
	// Of the part of a path that stays, about half comes before the gap.
	if skip < 2 || column == 0 || run-skip > column {
		skip = 0
	}
	for range skip {
		v = f.Children(v)[0]
	}
	return &box{vertex: v, hidden: skip, column: column}
}
