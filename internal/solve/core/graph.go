// Package core holds what all solvers share: the one form that every problem
// is reduced to, and the record that every solver produces.
//
// The core problem is to contract a graph completely. Each vertex that is not
// a root, and each cycle of chosen arcs in turn, chooses its cheapest incoming
// arc. Whatever has none is a source component. Where trees may be rooted, and
// at what price, is decided afterwards from the [Record].
package core

import (
	"iter"
	"math"
	"unsafe"
)

// None stands for no vertex, no arc or no node.
const None = -1

// Weight is arbor.Weight.
type Weight interface {
	~int | ~int32 | ~int64 | ~float32 | ~float64
}

// Key is the type of the costs that solvers minimise.
//
// Integer weights become uint64 in an order-preserving way. A reduced cost lies
// between zero and the arc's key, so it always fits. A sum of offsets may wrap
// round: subtract the offset first, and compare only true reduced costs.
type Key interface{ uint64 | float64 }

// IsFloat reports whether T is a floating-point type. It is a constant in compiled
// code.
func IsFloat[T Weight | uint64]() bool { return T(1)/2 != 0 }

// IsNarrow reports whether W has 32 bits.
func IsNarrow[W Weight]() bool { return unsafe.Sizeof(W(0)) == 4 }

// Top returns the greatest key. An integer arc can have it, a float arc cannot.
func Top[K Key]() K {
	if IsFloat[K]() {
		return K(math.Inf(1))
	}
	var zero K
	return zero - 1
}

// An Arc has the layout of the caller's arc, so that a list is solved in place.
// Weight is the caller's float64, or the bits of the caller's int64.
type Arc[K Key] struct {
	From, To int32
	Weight   K
}

// An Order turns weights into keys.
type Order[K Key] struct{ Scale, Bias K }

// NewOrder returns the order in which the best weight has the least key.
func NewOrder[K Key](maximize bool) Order[K] {
	order := Order[K]{Scale: 1}
	if !IsFloat[K]() {
		order.Bias = 1 << 63
	}
	if maximize {
		order.Scale = -order.Scale
		if !IsFloat[K]() {
			order.Bias--
		}
	}
	return order
}

// Key returns the key of a weight. The key of weight zero is Bias.
func (o Order[K]) Key(weight K) K {
	if IsFloat[K]() {
		return weight * o.Scale
	}
	return weight*o.Scale + o.Bias
}

// Maximizes reports whether the greatest weight is the best.
func (o Order[K]) Maximizes() bool { return o.Scale < 0 || !IsFloat[K]() && o.Scale != 1 }

// Better reports whether one weight is better than another. Unlike a comparison of
// keys it is exact even if a small Scale turns both into zero.
func (o Order[K]) Better(weight, other K) bool {
	unscaled := NewOrder[K](o.Maximizes())
	return unscaled.Key(weight) < unscaled.Key(other)
}

// Huge bounds the magnitude of float keys, so that no sum of 2³¹ differences
// between them overflows. Larger weights need a smaller Scale.
const Huge = 0x1p990

// Finite reports whether the key is a number below Huge, with which a solver can
// compute.
func Finite[K Key](key K) bool { return !IsFloat[K]() || math.Abs(float64(key)) < Huge }

// Missing reports whether the key means that there is no arc.
func Missing[K Key](key K) bool { return IsFloat[K]() && float64(key) > math.MaxFloat64 }

// A Graph is a list of arcs or a matrix, with the order of its weights.
type Graph[K Key] struct {
	N      int
	Arcs   []Arc[K]
	Dense  bool // whether Matrix stands in place of Arcs
	Matrix Matrix
	Root   []bool // by vertex: arcs into a root do not count
	Order[K]
}

// Len returns the number of arc indices.
func (g *Graph[K]) Len() int {
	if g.Dense {
		return g.N * g.N
	}
	return len(g.Arcs)
}

// Bytes returns about how much memory the graph takes.
func (g *Graph[K]) Bytes() int64 {
	m := &g.Matrix
	return 16*int64(max(g.N, len(g.Arcs))) + 8*int64(len(m.Int64)+len(m.Float64)) + 4*int64(len(m.Int32)+len(m.Float32))
}

// Arc returns the arc with the given index, which must exist.
func (g *Graph[K]) Arc(index int32) Arc[K] {
	if g.Dense {
		return g.cell(index)
	}
	return g.Arcs[index]
}

// Counts reports whether a solver may choose the arc: it is not a self-loop,
// does not enter a root and is not missing.
func (g *Graph[K]) Counts(a Arc[K]) bool {
	return a.From != a.To && !g.Root[a.To] && !Missing(g.Key(a.Weight))
}

// batch is the most arcs that Batches yields at once.
const batch = 1 << 14

// Batches yields the arcs with indices from lo to hi-1 in order, in slices that
// come with the index of their first arc. A cell without an arc appears as a
// self-loop. A slice is read-only, and valid until the next one is yielded.
func (g *Graph[K]) Batches(lo, hi int) iter.Seq2[int32, []Arc[K]] {
	return func(yield func(int32, []Arc[K]) bool) {
		var arcs []Arc[K]
		for first := lo; first < hi; first += len(arcs) {
			if g.Dense {
				arcs = g.cells(first, hi, arcs)
			} else {
				arcs = g.Arcs[first : first+min(batch, hi-first)]
			}
			if !yield(int32(first), arcs) {
				return
			}
		}
	}
}

// Check returns an [*ArcError] for the first arc with a [Flaw]. Otherwise the graph
// is valid afterwards: all ends are vertices, and all keys are finite or missing.
// If weights are so large that their sums could overflow, that takes scaling all
// keys down by a power of two.
func (g *Graph[K]) Check() error {
	n, order := uint32(g.N), g.Order
	for first, arcs := range g.Batches(0, g.Len()) {
		for i, a := range arcs {
			if key := order.Key(a.Weight); max(uint32(a.From), uint32(a.To)) < n && (Finite(key) || Missing(key)) {
				continue
			}
			if reason := Flaw(a.From, a.To, float64(a.Weight), g.N, order.Maximizes()); reason != "" {
				return &ArcError{Arc: int(first) + i, Reason: reason}
			}
			order.Scale /= 1 << 40
		}
	}
	g.Order = order
	return nil
}
