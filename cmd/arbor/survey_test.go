package main

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/arbor/arbor"
)

func TestSurveyCounts(t *testing.T) {
	got := surveyOf(arbor.Graph[float64]{Vertices: 5, Arcs: []arbor.Arc[float64]{
		{From: 0, To: 1, Weight: 2}, {From: 2, To: 1, Weight: -1.5}, {From: 3, To: 3, Weight: 7}, {From: 3, To: 4, Weight: math.Inf(1)},
	}})
	want := survey[float64]{Min: -1.5, Max: 7, SelfLoops: 1, Infinite: 1, Components: 3, LargestComponent: 3, SourceComponents: 4, SpanningRoot: -1}
	if got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestRootsAgreeWithTheSolver(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		g := arbor.Graph[int]{Vertices: 1 + r.IntN(8)}
		for range r.IntN(14) {
			g.Arcs = append(g.Arcs, arbor.Arc[int]{From: r.Int32N(int32(g.Vertices)), To: r.Int32N(int32(g.Vertices))})
		}
		s := surveyOf(g)
		forest, err := arbor.Forest(g)
		if err != nil || s.SourceComponents != len(forest.Roots) {
			t.Fatalf("%v: %+v, but the forest is %v, %v", g, s, forest, err)
		}
		if _, err := arbor.Arborescence(g, s.SpanningRoot); (err == nil) != (s.SourceComponents == 1) {
			t.Fatalf("%v: %+v, but solving from that root gives %v", g, s, err)
		}
	}
}
