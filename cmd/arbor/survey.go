package main

import (
	"iter"
	"math"
	"slices"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/internal/walk"
)

// This file measures a graph: its weights and how it hangs together.

// A survey describes a graph. Arcs of infinite weight count only in Infinite.
type survey[W arbor.Weight] struct {
	Min, Max            W
	SelfLoops, Infinite int
	// Components counts the weakly connected components, and LargestComponent
	// the vertices of the largest.
	Components, LargestComponent int
	// SourceComponents is the fewest roots that reach every vertex.
	SourceComponents int
	// SpanningRoot is a vertex that reaches all others, or -1.
	SpanningRoot int
	// Err is set if the weights of a computed graph could not all be had.
	Err error
}

// surveyBytesPerVertex is about the memory that surveyOf needs for each vertex.
const surveyBytesPerVertex = 24

// surveyOf surveys a well-formed graph in linear time.
func surveyOf[W arbor.Weight](g arbor.Input[W]) survey[W] {
	s := survey[W]{SpanningRoot: -1}
	n, _ := g.Size()
	finite := 0
	for _, a := range walk.Arcs(g, &s.Err) {
		if infinite(a.Weight) {
			s.Infinite++
			continue
		}
		if finite++; finite == 1 {
			s.Min, s.Max = a.Weight, a.Weight
		}
		if s.Min, s.Max = min(s.Min, a.Weight), max(s.Max, a.Weight); a.From == a.To {
			s.SelfLoops++
		}
	}
	links := func(yield func(from, to int32) bool) {
		for _, a := range walk.Arcs(g, &s.Err) {
			if !infinite(a.Weight) && !yield(a.From, a.To) {
				return
			}
		}
	}
	components, largest := walk.Components(g)
	s.Components, s.LargestComponent = components, len(largest)
	var roots []int32
	if _, computed := g.(arbor.Computed[W]); !computed {
		roots = fewestRoots(n, links)
	} else if forest, err := arbor.Forest(g); err != nil { // it stores no list of all arcs
		s.Err = err
	} else {
		for _, root := range forest.Roots {
			roots = append(roots, int32(root))
		}
	}
	if s.SourceComponents = len(roots); len(roots) == 1 {
		s.SpanningRoot = int(roots[0])
	}
	return s
}

func infinite[W arbor.Weight](w W) bool { return math.IsInf(float64(w), 0) }

// fewestRoots returns a vertex of each source component.
func fewestRoots(n int, links iter.Seq2[int32, int32]) []int32 {
	start := make([]int32, n+2) // the targets of v end up at start[v] to start[v+1]
	for from := range links {
		start[from+2]++
	}
	for v := range n {
		start[v+2] += start[v+1]
	}
	targets := make([]int32, start[n+1])
	for from, to := range links {
		targets[start[from+1]] = to
		start[from+1]++
	}
	// sweep keeps the candidates that no earlier one reaches.
	sweep := func(candidates []int32) (kept []int32) {
		reached := make([]bool, n)
		var stack []int32
		for _, root := range candidates {
			if !reached[root] {
				kept, stack, reached[root] = append(kept, root), append(stack, root), true
			}
			for len(stack) > 0 {
				v := stack[len(stack)-1]
				stack = stack[:len(stack)-1]
				for _, to := range targets[start[v]:start[v+1]] {
					if !reached[to] {
						stack, reached[to] = append(stack, to), true
					}
				}
			}
		}
		return kept
	}
	all := make([]int32, n)
	for v := range all {
		all[v] = int32(v)
	}
	// After one sweep, a candidate can only be reached by a later one.
	candidates := sweep(all)
	slices.Reverse(candidates)
	return sweep(candidates)
}
