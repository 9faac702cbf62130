// Package radial lays out a forest in the plane, unrooted and without crossings. The page and
// the radial SVG both draw it.
//
// Vertices joined by arcs of weight 0 share a disc. Each tree starts from the disc at its
// centre, and each link has exactly the length that the [Scale] gives its weight, from rim to
// rim. Only the angles are free, and fan.go chooses them.
package radial

import (
	"cmp"
	"math"
	"slices"

	"github.com/arbor/arbor/internal/write/outline"
)

// VertexRadius is that of a disc with one vertex, where the shortest link has the length 1.
const VertexRadius = 0.3

// A Forest is what to lay out.
type Forest struct {
	Vertices int
	// Parent is -1 for a root, and for a vertex outside the forest.
	Parent func(v int) int
	// Weight returns that of the arc into v.
	Weight func(v int) float64
	// Distances says that a weight of 0 means "the same". That is so if the least weight is
	// best, and none is negative.
	Distances bool
}

// A Disc is one vertex, or several at distance 0.
type Disc struct {
	X, Y, Radius float64
	// Members lists the vertices, with the one nearest to the root first.
	Members []int32
	// Inner is the next disc on the way to the centre, or -1. It comes earlier in the layout.
	Inner int32
	// Link is the vertex whose arc joins this disc and Inner, or -1. It is in this disc if the arc leads outwards.
	Link int32
}

// A Layout is a forest laid out. Its discs lie between 0 and Width, and 0 and Height.
type Layout struct {
	Discs         []Disc
	Scale         Scale
	Width, Height float64
}

// Outwards reports whether the arc of a disc's link leads away from the centre.
func (d *Disc) Outwards() bool { return d.Link == d.Members[0] }

// New lays out a forest. Vertices outside it get a disc each, so that none is missing.
func New(f Forest) *Layout {
	discs := fromCentres(gather(f))
	var weights []float64
	for _, d := range discs {
		if d.Inner >= 0 {
			weights = append(weights, f.Weight(int(d.Link)))
		}
	}
	l := &Layout{Discs: discs, Scale: chooseScale(weights)}
	length := make([]float64, len(discs)) // from centre to centre
	for i, d := range discs {
		if d.Inner >= 0 {
			length[i] = discs[d.Inner].Radius + l.Scale.Length(f.Weight(int(d.Link))) + d.Radius
		}
	}
	spread(discs, length)
	l.pack()
	return l
}

// gather puts the vertices into discs. For now, Inner leads to the root.
func gather(f Forest) []Disc {
	var tops []int
	for v := range f.Vertices {
		if f.Parent(v) < 0 {
			tops = append(tops, v)
		}
	}
	var discs []Disc
	discOf := make([]int32, f.Vertices)
	o := outline.New(f.Vertices, tops, f.Parent)
	o.Walk(o.Top(), func(at outline.Visit) bool {
		if at.Depth == 0 {
			return true
		}
		v := at.Vertex
		discOf[v] = int32(len(discs))
		switch parent := f.Parent(int(v)); {
		case parent < 0:
			discs = append(discs, Disc{Inner: -1, Link: -1})
		case f.Distances && f.Weight(int(v)) == 0:
			discOf[v] = discOf[parent]
		default:
			discs = append(discs, Disc{Inner: discOf[parent], Link: v})
		}
		d := &discs[discOf[v]]
		d.Members = append(d.Members, v)
		d.Radius = VertexRadius * math.Sqrt(float64(len(d.Members)))
		return true
	}, nil)
	return discs
}

// fromCentres turns each tree so that Inner leads to its centre, and puts the discs in
// depth-first order from there.
func fromCentres(discs []Disc) []Disc {
	centred, link := outlineOf(discs).Centred()
	turned, position := make([]Disc, 0, len(discs)), make([]int32, len(discs))
	var path []int32
	centred.Walk(centred.Top(), func(at outline.Visit) bool {
		if at.Depth == 0 {
			return true
		}
		d := discs[at.Vertex]
		d.Inner, d.Link = -1, -1
		if at.Depth > 1 {
			d.Inner, d.Link = position[path[at.Depth-2]], discs[link[at.Vertex]].Link
		}
		path, position[at.Vertex] = append(path[:at.Depth-1], at.Vertex), int32(len(turned))
		turned = append(turned, d)
		return true
	}, nil)
	return turned
}

func outlineOf(discs []Disc) *outline.Outline {
	var tops []int
	for i, d := range discs {
		if d.Inner < 0 {
			tops = append(tops, i)
		}
	}
	return outline.New(len(discs), tops, func(i int) int { return int(discs[i].Inner) })
}

// A box is the room that one tree takes.
type box struct {
	discs                    []Disc
	left, top, width, height float64
}

func boxOf(discs []Disc) box {
	left, top, right, bottom := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for _, d := range discs {
		left, right = min(left, d.X-d.Radius), max(right, d.X+d.Radius)
		top, bottom = min(top, d.Y-d.Radius), max(bottom, d.Y+d.Radius)
	}
	return box{discs, left, top, right - left, bottom - top}
}

// pack puts the trees side by side in rows, the tallest first.
func (l *Layout) pack() {
	const gap, aspect = 1.5, 1.5
	var boxes []box
	area, rowWidth, end := 0.0, 0.0, len(l.Discs)
	for start, d := range slices.Backward(l.Discs) {
		if d.Inner < 0 {
			layFlat(l.Discs[start:end])
			b := boxOf(l.Discs[start:end])
			boxes, end = append(boxes, b), start
			area, rowWidth = area+(b.width+gap)*(b.height+gap), max(rowWidth, b.width)
		}
	}
	slices.Reverse(boxes)
	slices.SortStableFunc(boxes, func(a, b box) int { return cmp.Compare(b.height, a.height) })
	rowWidth = max(rowWidth, math.Sqrt(area*aspect))
	x, y := 0.0, 0.0
	for _, b := range boxes {
		if x > 0 && x+b.width > rowWidth {
			x, y = 0, l.Height+gap
		}
		for i := range b.discs {
			b.discs[i].X += x - b.left
			b.discs[i].Y += y - b.top
		}
		l.Width, l.Height = max(l.Width, x+b.width), max(l.Height, y+b.height)
		x += b.width + gap
	}
}

// layFlat turns a tree so that its longest axis runs across, as a screen's does.
func layFlat(discs []Disc) {
	var x, y, xx, yy, xy float64
	for _, d := range discs {
		x, y, xx, yy, xy = x+d.X, y+d.Y, xx+d.X*d.X, yy+d.Y*d.Y, xy+d.X*d.Y
	}
	n := float64(len(discs))
	sin, cos := math.Sincos(-math.Atan2(2*(xy-x*y/n), xx-x*x/n-(yy-y*y/n)) / 2)
	for i, d := range discs {
		discs[i].X, discs[i].Y = d.X*cos-d.Y*sin, d.X*sin+d.Y*cos
	}
}
