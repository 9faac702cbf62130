// Package linkage finds the few links of a graph that decide its single-linkage clusters.
//
// Take the arcs from best to worst, whatever their direction, and keep each that joins two
// groups: that is Kruskal's method. The kept links are a forest, and cutting it at any
// threshold leaves the same clusters as cutting the whole graph.
//
// A dense graph has too many arcs to sort. So arcs are offered to the forest found so far,
// which turns down those whose ends it joins already by links that are no worse. The others
// wait, and are sorted in once there are about as many as vertices. Memory stays linear in
// the vertices, and most arcs cost one comparison.
package linkage

import (
	"context"
	"fmt"
	"math"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/solve/core"
	"github.com/arbor/arbor/internal/system/room"
	"github.com/arbor/arbor/internal/write/numtext"
)

// Settings say what to link, and how.
type Settings[W arbor.Weight] struct {
	// Maximize says that greater weights are better.
	Maximize bool
	// Limit is nil, or the worst weight of interest.
	Limit *W
	// Threads has no effect on the result. Below 1 it means all cores.
	Threads int
	// Progress is nil, or is told the share of a dense graph that has been seen.
	Progress func(done float64)
}

// Links returns the links that decide the clusters, best first.
func Links[W arbor.Weight](ctx context.Context, g arbor.Input[W], s Settings[W]) ([]arbor.Arc[W], error) {
	if err := check(g); err != nil {
		return nil, err
	}
	n, _ := g.Size()
	limit := greatest[W]()
	if s.Limit != nil {
		limit = min(limit, key(*s.Limit, s.Maximize))
	}
	f := newForest(n, limit)
	var err error
	if list, ok := g.(arbor.Graph[W]); ok {
		err = f.offerList(ctx, list, s.Maximize)
	} else {
		err = f.offerDense(ctx, g, s)
	}
	if err != nil {
		return nil, err
	}
	f.settle()
	for i := range f.links {
		f.links[i].Weight = key(f.links[i].Weight, s.Maximize)
	}
	return f.links, nil
}

func check[W arbor.Weight](g arbor.Input[W]) error {
	const mostVertices, bytesPerVertex = 1<<30 - 1, 80
	sound := false
	switch g := g.(type) {
	case arbor.Graph[W]:
		sound = g.Vertices >= 0
	case arbor.Matrix[W]:
		cells := len(g.Weights)
		sound = g.Vertices >= 0 && int64(cells) == int64(g.Vertices)*int64(g.Vertices) && (g.Absent == nil || len(g.Absent) == cells)
	case arbor.Computed[W]:
		sound = g.Vertices >= 0 && g.Fill != nil && (g.Twins == nil || len(g.Twins) == g.Vertices)
	}
	if !sound {
		return fmt.Errorf("%w: it is no Graph, Matrix or Computed with the parts that its size calls for", arbor.ErrInvalidGraph)
	}
	if n, _ := g.Size(); n > mostVertices || !room.Fits(int64(n)*bytesPerVertex) {
		return fmt.Errorf("%w: there is no room to cluster %d vertices", arbor.ErrTooLarge, n)
	}
	return nil
}

// key turns a weight into one of which less is better, and back again.
func key[W arbor.Weight](weight W, maximize bool) W {
	switch {
	case !maximize:
		return weight
	case numtext.IsInteger[W]():
		return -1 - weight // unlike -weight, this exists for the least integer
	}
	return -weight
}

// greatest returns the greatest finite W.
func greatest[W arbor.Weight]() W {
	integer, float := int64(math.MaxInt64), math.MaxFloat64
	if core.IsNarrow[W]() {
		integer, float = math.MaxInt32, math.MaxFloat32
	}
	if numtext.IsInteger[W]() {
		return W(integer)
	}
	return W(float)
}

// flaw returns the error for an arc that no graph may have, or nil.
func flaw[W arbor.Weight](index int, a arbor.Arc[W], vertices int, maximize bool) error {
	if reason := core.Flaw(a.From, a.To, float64(a.Weight), vertices, maximize); reason != "" {
		return &arbor.ArcError{Arc: index, Reason: reason}
	}
	return nil
}

func (f *forest[W]) offerList(ctx context.Context, g arbor.Graph[W], maximize bool) error {
	const arcsPerLook = 1 << 16 // at the context
	for index, a := range g.Arcs {
		if index%arcsPerLook == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if err := flaw(index, a, g.Vertices, maximize); err != nil {
			return err
		}
		if a.Weight = key(a.Weight, maximize); f.wants(a) {
			f.add(a)
		}
	}
	return nil
}
