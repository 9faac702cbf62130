package linkage

import (
	"cmp"
	"slices"

	"github.com/arbor/arbor"
)

// A forest holds the best links so far. Its weights are keys: less is better.
//
// Its groups are disjoint sets, united by size and never compressed. So the weights rise
// along the way from a vertex to the top of its set, and stopping before the first that is
// above w finds the vertex's group at the threshold w. Threads may look at the same time.
type forest[W arbor.Weight] struct {
	limit   W
	links   []arbor.Arc[W] // in order
	waiting []arbor.Arc[W]
	up      []int32 // the next vertex on the way to the top, or at the top minus the size of the set
	since   []W     // the weight of the link that set up
	// reach is the weight at which each vertex joins the top of the largest set, or else the
	// limit. So no arc between u and v is wanted above the greater of their reaches.
	reach []W
}

func newForest[W arbor.Weight](n int, limit W) *forest[W] {
	f := &forest[W]{limit: limit, up: make([]int32, n), since: make([]W, n), reach: make([]W, n)}
	f.settle()
	return f
}

// group returns the vertex that stands for v's group at a threshold.
func (f *forest[W]) group(v int32, threshold W) int32 {
	for f.up[v] >= 0 && f.since[v] <= threshold {
		v = f.up[v]
	}
	return v
}

// wants reports whether an arc would improve the settled links.
func (f *forest[W]) wants(a arbor.Arc[W]) bool {
	return a.Weight <= max(f.reach[a.From], f.reach[a.To]) && f.group(a.From, a.Weight) != f.group(a.To, a.Weight)
}

func (f *forest[W]) add(arcs ...arbor.Arc[W]) {
	if f.waiting = append(f.waiting, arcs...); len(f.waiting) > len(f.up) {
		f.settle()
	}
}

// settle runs Kruskal's method on the links and the arcs that wait.
func (f *forest[W]) settle() {
	f.waiting = append(f.waiting, f.links...)
	slices.SortFunc(f.waiting, func(a, b arbor.Arc[W]) int { return cmp.Compare(a.Weight, b.Weight) })
	for v := range f.up {
		f.up[v] = -1
	}
	f.links = f.links[:0]
	for _, a := range f.waiting {
		large, small := f.group(a.From, f.limit), f.group(a.To, f.limit)
		if large == small {
			continue
		}
		if -f.up[large] < -f.up[small] {
			large, small = small, large
		}
		f.up[large] += f.up[small]
		f.up[small], f.since[small] = large, a.Weight
		f.links = append(f.links, a)
	}
	f.waiting = f.waiting[:0]
	f.findReaches()
}

func (f *forest[W]) findReaches() {
	if len(f.up) == 0 {
		return
	}
	largest := int32(slices.Index(f.up, slices.Min(f.up)))
	for v := range f.reach {
		below := int32(v)
		for f.up[below] >= 0 && f.up[below] != largest {
			below = f.up[below]
		}
		if f.reach[v] = f.limit; f.up[below] == largest {
			f.reach[v] = f.since[below]
		}
	}
	if len(f.links) > 0 {
		f.reach[largest] = f.links[0].Weight // any weight would do: it joins itself at once
	}
}
