package draw

import (
	"cmp"
	"slices"
)

// A stroke is how an arc is drawn.
type stroke struct {
	colour string
	width  float64
}

// A grade is the stroke of the arcs with at least some support.
type grade struct {
	least float64
	label string
	stroke
}

// grades differ in width as well as in shade, so that they survive printing.
var grades = []grade{
	{1 - 1e-9, "100%", stroke{ink, 2.5}},
	{0.5 - 1e-9, "50% or more", stroke{"#5f6b7a", 1.75}},
	{0.2 - 1e-9, "20% or more", stroke{"#98a3b0", 1.25}},
	{0, "less", stroke{"#c3cad3", 1}},
}

// strokeOf returns the stroke of the arc into a box.
func (p *picture) strokeOf(b *box) stroke {
	if b.hidden > 0 {
		return stroke{amber, 1}
	}
	return p.linkStroke(int(p.link[b.vertex]))
}

// linkStroke returns the stroke of the arc into a vertex.
func (f *Forest) linkStroke(v int) stroke {
	if f.Support == nil {
		return stroke{wire, 1}
	}
	support := f.Support(v)
	return grades[max(0, slices.IndexFunc(grades, func(g grade) bool { return !(support < g.least) }))].stroke
}

// inDrawingOrder puts dashed and light arcs first, so that the stretch that arcs share
// has the strongest of their strokes.
func (p *picture) inDrawingOrder(boxes []*box) []*box {
	return slices.SortedStableFunc(slices.Values(boxes), func(a, b *box) int {
		return cmp.Or(b.hidden-a.hidden, cmp.Compare(p.strokeOf(a).width, p.strokeOf(b).width))
	})
}
