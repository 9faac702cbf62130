package ensemble

import (
	"math/rand/v2"
	"slices"

	"github.com/arbor/arbor/internal/probability/matrixtree"
	"github.com/arbor/arbor/internal/solve/core"
)

// A Sampler draws solutions. It is safe for concurrent use.
type Sampler struct {
	*Ensemble
	samplers []*matrixtree.Sampler // by group
	entries  map[int][]float64     // by source group: the chances of its ways to be the one from outside
}

// Sampler does the work that all draws share.
func (e *Ensemble) Sampler() (*Sampler, error) {
	w, err := e.weigh(false)
	if err != nil {
		return nil, err
	}
	s := &Sampler{e, make([]*matrixtree.Sampler, len(e.groups)), map[int][]float64{}}
	for i := range e.groups {
		g := &e.groups[i]
		if g.idle() && g.kind == open {
			continue
		}
		p := matrixtree.Group{Vertices: len(e.nodesOf(g)), Arcs: e.arcs[g.firstWay:g.endWay]}
		weights := w.weights[g.firstWay:g.endWay]
		if g.kind == source {
			chances := make([]matrixtree.Number, len(weights))
			for j, a := range p.Arcs {
				if int(a.From) == p.Vertices {
					chances[j], weights[j] = matrixtree.Of(w.probabilities[g.firstWay+j]), matrixtree.Number{}
				}
			}
			s.entries[i] = make([]float64, len(chances))
			matrixtree.Accumulate(s.entries[i], chances)
		}
		s.samplers[i] = matrixtree.NewSampler(p, weights)
	}
	return s, nil
}

// Draw returns the index of the arc that enters each vertex, or None.
func (s *Sampler) Draw(random *rand.Rand) ([]int, error) {
	incoming := slices.Repeat([]int{core.None}, s.vertices)
	enteredAt := make([]int32, len(s.groups)) // by inner group: a position
	buffer := make([]int32, s.vertices)
	for i, sampler := range slices.Backward(s.samplers) {
		if sampler == nil {
			continue
		}
		g := &s.groups[i]
		nodes, root, entry := s.nodesOf(g), int32(core.None), int32(core.None)
		switch g.kind {
		case inner:
			root = nodeAt(nodes, enteredAt[i])
		case source:
			entry = matrixtree.Pick(random, s.entries[i])
			root = s.arcs[g.firstWay+int(entry)].To
		}
		chosen := buffer[:len(nodes)]
		if err := sampler.Draw(s.run.Context, random, root, chosen); err != nil {
			return nil, err
		}
		if root != core.None {
			chosen[root] = entry
		}
		for v, at := range chosen {
			position := enteredAt[i]
			if at != core.None {
				w := &s.ways[g.firstWay+int(at)]
				incoming[w.to], position = w.index, s.position[w.to]
			}
			if own := nodes[v].own; own != core.None {
				enteredAt[own] = position
			}
		}
	}
	return incoming, s.run.Context.Err()
}
