package radial

import (
	"cmp"
	"math"
	"slices"
)

// This file chooses the direction of each link.
//
// It starts from Felsenstein's equal-angle method: a disc shares out its wedge among its
// branches by their leaves, and branches in wedges of their own cannot cross. In a large tree
// those wedges are so narrow that every twig is drawn as a needle. But a short branch does not
// get far enough to meet its neighbours, and can fan out much more.
//
// So a branch has a plot, which is fenced in by the sides of its own wedge and those of the
// discs before it. It may take every direction in which its reach, the length of its longest
// path, does not carry it over a fence. The far-reaching branches of a disc go in the middle,
// and the short ones move aside into the room that only they can use.
//
// The invariant: the sector at a branch's inner disc, with its reach as the radius and its
// usable directions, lies in its plot. Plots are convex, and those of siblings do not overlap.

const (
	widestTurn = 0.72 * math.Pi // from the direction of the link that leads to a disc
	mostFences = 48             // of a plot; beyond that it shrinks to a wedge, which has two
)

// A span is the directions from low to high, in radians.
type span struct{ low, high float64 }

func (s span) width() float64  { return s.high - s.low }
func (s span) middle() float64 { return (s.low + s.high) / 2 }

// A fence is a line through x, y. The direction out is at right angles to it, away from the plot.
type fence struct{ x, y, out float64 }

func (f fence) distance(d *Disc) float64 {
	sin, cos := math.Sincos(f.out)
	return max(0, (f.x-d.X)*cos+(f.y-d.Y)*sin)
}

// A branch is a disc with all that lies beyond it.
type branch struct {
	disc   int32
	leaves float64
	reach  float64 // from the inner disc
	free   span    // the directions in which it meets no fence of the inner disc
	wedge  span
	usable span // both free and in the wedge
	fences []fence
}

// claim is a branch's share of spare room. Twigs get more than their leaves would give them.
func (b *branch) claim() float64 { return math.Pow(b.leaves, 0.6) }

// spread places the discs around their centres, which stay at 0, 0.
func spread(discs []Disc, length []float64) {
	branches := make([]branch, len(discs))
	for i, d := range slices.Backward(discs) {
		b := &branches[i]
		b.disc, b.leaves = int32(i), max(b.leaves, d.Radius/VertexRadius)
		b.reach = length[i] + max(b.reach, d.Radius)
		if d.Inner >= 0 {
			inner := &branches[d.Inner]
			inner.leaves, inner.reach = inner.leaves+b.leaves, max(inner.reach, b.reach)
		}
	}
	o := outlineOf(discs)
	var perLeaf float64 // the angle that every leaf of the tree is sure of
	for i := range discs {
		b, at := &branches[i], &discs[i]
		if at.Inner < 0 {
			b.usable, perLeaf = span{-math.Pi, math.Pi}, 0.5*math.Pi/b.leaves
		}
		var outer []*branch
		for _, next := range o.Children(int32(i)) {
			branches[next].free = b.freeFor(at, branches[next].reach)
			outer = append(outer, &branches[next])
		}
		share(outer, perLeaf)
		for _, next := range outer {
			next.fenceIn(at, b.fences)
			sin, cos := math.Sincos(next.usable.middle())
			discs[next.disc].X, discs[next.disc].Y = at.X+length[next.disc]*cos, at.Y+length[next.disc]*sin
		}
		b.fences = nil
	}
}

// freeFor returns the directions in which something of a given reach can leave b's disc.
func (b *branch) freeFor(at *Disc, reach float64) span {
	ahead := b.usable.middle()
	free := span{-widestTurn, widestTurn}
	for _, f := range b.fences {
		distance := f.distance(at)
		if distance >= reach {
			continue
		}
		// The fence bars the directions within this angle of its own, which lies to the left by 0 to 2π.
		angle, left := math.Acos(distance/reach), math.Remainder(f.out-ahead-math.Pi, 2*math.Pi)+math.Pi
		free = span{max(free.low, left+angle-2*math.Pi), min(free.high, left-angle)}
	}
	return span{min(b.usable.low, ahead+free.low), max(b.usable.high, ahead+free.high)}
}

// share gives the branches of one disc their wedges.
func share(branches []*branch, perLeaf float64) {
	if len(branches) == 0 {
		return
	}
	slices.SortStableFunc(branches, func(a, b *branch) int { return cmp.Compare(b.reach, a.reach) })
	middle := branches[0]
	var sides [2][]*branch // each from the middle outwards
	var load [2]float64
	leaves, claims := middle.leaves, middle.claim()
	for _, b := range branches[1:] {
		side := int(middle.disc) % 2 // so that a chain does not curl
		if load[1-side] < load[side] {
			side = 1 - side
		}
		sides[side], load[side] = append(sides[side], b), load[side]+b.claim()
		leaves, claims = leaves+b.leaves, claims+b.claim()
	}

	// All fit side by side into the directions that are free even for the middle one.
	perLeaf = min(perLeaf, middle.free.width()/leaves)
	spare, low := middle.free.width()-perLeaf*leaves, middle.free.low
	place := func(b *branch) {
		b.wedge = span{low, low + perLeaf*b.leaves + spare*b.claim()/claims}
		low = b.wedge.high
	}
	for _, b := range slices.Backward(sides[0]) {
		place(b)
	}
	place(middle)
	for _, b := range sides[1] {
		place(b)
	}

	// The low side is the high side in a mirror.
	axis := middle.wedge.middle()
	moveAside(middle, sides[1], axis)
	mirror(branches)
	moveAside(middle, sides[0], -axis)
	mirror(branches)
}

func mirror(branches []*branch) {
	for _, b := range branches {
		b.free, b.wedge = span{-b.free.high, -b.free.low}, span{-b.wedge.high, -b.wedge.low}
	}
}

// moveAside moves the wedges on the high side of the middle one outwards, as far as their
// branches are free to go. No wedge gets narrower, and the middle one gains what is left.
func moveAside(middle *branch, side []*branch, axis float64) {
	claims := middle.claim() / 2
	for _, b := range side {
		claims += b.claim()
	}
	edge := math.Inf(1)
	for _, b := range slices.Backward(side) {
		high := min(edge, b.free.high)
		fair := (high - axis) * b.claim() / claims
		low := max(b.wedge.low, high-max(fair, b.wedge.width()))
		if b.wedge = (span{low, edge}); math.IsInf(edge, 1) {
			b.wedge.high = high
		}
		edge, claims = low, claims-b.claim()
	}
	if len(side) == 0 {
		edge = middle.free.high
	}
	middle.wedge.high = edge
}

// fenceIn settles the usable directions and the plot of a branch that has its wedge.
func (b *branch) fenceIn(from *Disc, inherited []fence) {
	ahead := span{max(b.wedge.low, b.free.low), min(b.wedge.high, b.free.high)}.middle()
	// A wedge of more than half a turn would not be convex.
	b.wedge = span{max(b.wedge.low, ahead-math.Pi/2), min(b.wedge.high, ahead+math.Pi/2)}
	b.usable = span{max(b.wedge.low, b.free.low), min(b.wedge.high, b.free.high)}
	for _, f := range inherited {
		facesIt := math.Cos(f.out-b.wedge.low) > 0 || math.Cos(f.out-b.wedge.high) > 0 || math.Cos(f.out-ahead) > 0
		if facesIt && f.distance(from) < b.reach {
			b.fences = append(b.fences, f)
		}
	}
	sides := b.wedge
	if len(b.fences) > mostFences {
		b.fences, sides = nil, b.usable
	}
	b.fences = append(b.fences, fence{from.X, from.Y, sides.low - math.Pi/2}, fence{from.X, from.Y, sides.high + math.Pi/2})
}
