package generate

import (
	"cmp"

	"github.com/arbor/arbor"
)

// Social resembles a network of friends, with about 17 arcs a vertex that weigh 1
// to 20. It is a [PowerLaw] graph in which nine links in ten are returned, and in
// which everyone has one more friend. So, unlike there, nearly every vertex is
// contracted. Parallel arcs occur, and the arcs are sorted by source.
type Social struct {
	// Vertices is at least 2, and 1000 by default.
	Vertices int
}

// Generate implements [Family].
func (p Social) Generate(seed uint64) (arbor.Graph[int64], error) {
	const (
		linksEach     = 8
		mostArcsEach  = 2*linksEach + 2
		exponent      = 2.7
		unreturnedOne = 10 // link in so many
	)
	n := cmp.Or(p.Vertices, defaultVertices)
	if err := cmp.Or(checkVertices(n, 2), checkRoom(mostArcsEach*float64(n), scatterBytes+arcBytes/2)); err != nil {
		return graph{}, err
	}
	links, err := PowerLaw{Vertices: n, Arcs: linksEach * n, Exponent: exponent}.Generate(seed)
	if err != nil {
		return graph{}, err
	}
	random := newSource(seed, -1) // PowerLaw uses the streams from 0 on
	arcs := make([]arc, 0, mostArcsEach*n)
	add := func(from, to int32) {
		arcs = append(arcs, arc{From: from, To: to, Weight: random.weight(defaultMaxWeight)})
	}
	for _, link := range links.Arcs {
		if arcs = append(arcs, link); random.index(unreturnedOne) != 0 {
			add(link.To, link.From)
		}
	}
	for v := range int32(n) {
		// The end of a random link is likely to be popular.
		link := links.Arcs[random.index(len(links.Arcs))]
		friend := link.From
		if friend == v {
			friend = link.To
		}
		add(v, friend)
		add(friend, v)
	}
	return scatter(random, graph{Vertices: n, Arcs: arcs}), nil
}
