package generate

import (
	"github.com/arbor/arbor"
)

// Scattered is the [Road] of the same size and seed with its vertices numbered at
// random, as in a file whose ids say nothing about places. Its arcs are sorted by
// source.
type Scattered struct {
	// Vertices is 1000 by default.
	Vertices int
}

// Generate implements [Family].
func (p Scattered) Generate(seed uint64) (arbor.Graph[int64], error) {
	if err := checkRoom(roadArcs*float64(p.Vertices), scatterBytes); err != nil {
		return graph{}, err
	}
	g, err := Road(p).Generate(seed)
	if err != nil {
		return graph{}, err
	}
	return scatter(newSource(seed, 1), g), nil
}

// scatterBytes is the memory for each arc of a graph that is to be scattered.
const scatterBytes = 2*arcBytes + 4

// scatter gives all vertices but 0 random numbers, and sorts the arcs by source.
func scatter(random *source, g graph) graph {
	number := random.order(g.Vertices)
	next := make([]int32, g.Vertices+1) // the place of each source's next arc
	for _, a := range g.Arcs {
		next[number[a.From]+1]++
	}
	for v := range g.Vertices {
		next[v+1] += next[v]
	}
	sorted := make([]arc, len(g.Arcs))
	for _, a := range g.Arcs {
		a.From, a.To = number[a.From], number[a.To]
		sorted[next[a.From]] = a
		next[a.From]++
	}
	return graph{Vertices: g.Vertices, Arcs: sorted}
}
