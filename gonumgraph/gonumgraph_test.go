package gonumgraph_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/generate"
	"github.com/arbor/arbor/gonumgraph"
)

type (
	problem = gonumgraph.Problem
	arcID   = gonumgraph.ArcID
)

func edge(from, to int64, weight float64) simple.WeightedEdge {
	return simple.WeightedEdge{F: simple.Node(from), T: simple.Node(to), W: weight}
}

func build(edges ...graph.WeightedEdge) *simple.WeightedDirectedGraph {
	g := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	for _, e := range edges {
		g.SetWeightedEdge(e)
	}
	return g
}

func describe(g *simple.WeightedDirectedGraph) string {
	var edges []string
	for _, e := range graph.EdgesOf(g.Edges()) {
		edges = append(edges, fmt.Sprint(arcID{From: e.From().ID(), To: e.To().ID()}))
	}
	slices.Sort(edges)
	return fmt.Sprint(g.Nodes().Len(), edges)
}

func TestEveryProblem(t *testing.T) {
	const far = 9e15
	g := build(edge(-7, 3, 2), edge(-7, far, 3), edge(3, far, 6), edge(far, 3, 4), edge(3, -7, -1))
	for _, c := range []struct {
		problem problem
		weight  float64
		answer  string
	}{
		{problem{Roots: []int64{-7}}, 5, "3 [-7->3 -7->far]"},
		{problem{}, 2, "3 [-7->far 3->-7]"},
		{problem{Roots: []int64{-7}, Maximize: true}, 8, "3 [-7->3 3->far]"},
		{problem{Roots: []int64{-7}, SingleChild: true}, 7, "3 [-7->far far->3]"},
		{problem{Roots: []int64{far, -7}}, 2, "3 [-7->3]"},
		{problem{Branching: true}, -1, "3 [3->-7]"},
		{problem{Forest: true, Forbid: []arcID{{From: -7, To: far}, {From: 3, To: far}}}, 3, "3 [3->-7 far->3]"},
		{problem{Roots: []int64{-7}, Require: []arcID{{From: 3, To: far}}}, 8, "3 [-7->3 3->far]"},
		{problem{Roots: []int64{far}, Reachable: true, Forbid: []arcID{{From: 3, To: -7}}}, 4, "2 [far->3]"},
	} {
		dst := build()
		weight, err := gonumgraph.Solve(t.Context(), dst, g, c.problem)
		got := strings.ReplaceAll(describe(dst), fmt.Sprint(int64(far)), "far")
		if err != nil || weight != c.weight || got != c.answer {
			t.Errorf("%+v: got %s of weight %v (%v), want %s of weight %v", c.problem, got, weight, err, c.answer, c.weight)
		}
	}
}

func TestTiesFallTheSameWayEachTime(t *testing.T) {
	source, err := generate.ErdosRenyi{Vertices: 60, Arcs: 300, MaxWeight: 2}.Generate(1)
	if err != nil {
		t.Fatal(err)
	}
	want, err := arbor.Forest(source)
	if err != nil {
		t.Fatal(err)
	}
	answers := map[string]bool{}
	for range 20 {
		g, dst := build(), build()
		for _, a := range source.Arcs {
			g.SetWeightedEdge(edge(-11*int64(a.From), -11*int64(a.To), float64(a.Weight)))
		}
		if weight, err := gonumgraph.Solve(t.Context(), dst, g, problem{Forest: true}); err != nil || weight != float64(want.Weight) {
			t.Fatalf("got %v, %v; want %d", weight, err, want.Weight)
		}
		answers[describe(dst)] = true
	}
	if len(answers) != 1 {
		t.Errorf("got %d different answers", len(answers))
	}
}

func TestMultigraphChoosesAmongLines(t *testing.T) {
	g := multi.NewWeightedDirectedGraph()
	for id, weight := range []float64{4, 2, 2, 3} {
		g.SetWeightedLine(multi.WeightedLine{F: multi.Node(5), T: multi.Node(9), W: weight, UID: int64(id)})
	}
	g.SetWeightedLine(multi.WeightedLine{F: multi.Node(9), T: multi.Node(9), W: -1})
	for want, p := range map[int64]problem{
		0: {Maximize: true},
		2: {Forbid: []arcID{{From: 5, To: 9, Line: 1}}},
		3: {Require: []arcID{{From: 5, To: 9, Line: 3}}},
	} {
		dst := multi.NewWeightedDirectedGraph()
		weight, err := gonumgraph.SolveMultigraph(t.Context(), dst, g, p)
		lines := graph.WeightedLinesOf(dst.WeightedLines(5, 9))
		if err != nil || len(lines) != 1 || lines[0].ID() != want || lines[0].Weight() != weight {
			t.Errorf("%+v: got %v of weight %v (%v), want line %d", p, lines, weight, err, want)
		}
	}
}

func TestDestinationKeepsItsContentsAndGetsTheSourcesValues(t *testing.T) {
	type named struct {
		simple.WeightedEdge
		name string
	}
	bridge, dst := named{edge(1, 2, 3), "bridge"}, build(edge(1, 8, 1))
	if _, err := gonumgraph.Arborescence(dst, build(bridge), 1); err != nil {
		t.Fatal(err)
	}
	if describe(dst) != "3 [1->2 1->8]" || dst.WeightedEdge(1, 2) != bridge {
		t.Errorf("got %s with %v", describe(dst), dst.WeightedEdge(1, 2))
	}
}

func TestErrorsNameIDs(t *testing.T) {
	g := build(edge(10, 20, 1), edge(30, 20, 1))
	both := []arcID{{From: 10, To: 20}, {From: 30, To: 20}}
	for _, c := range []struct {
		problem problem
		want    gonumgraph.InfeasibleError
		words   string
	}{
		{problem{Roots: []int64{10}}, gonumgraph.InfeasibleError{Unreached: []int64{30}}, "nodes [30]"},
		{problem{}, gonumgraph.InfeasibleError{Sources: [][]int64{{10}, {30}}}, "nodes [10]"},
		{problem{Forest: true, Require: both}, gonumgraph.InfeasibleError{Conflict: both}, "[10->20 30->20]"},
	} {
		dst := build()
		_, err := gonumgraph.Solve(t.Context(), dst, g, c.problem)
		got, ok := errors.AsType[*gonumgraph.InfeasibleError](err)
		if !ok {
			t.Fatalf("%+v: got %v", c.problem, err)
		}
		if c.want.Reason = got.Reason; !reflect.DeepEqual(*got, c.want) || !strings.Contains(err.Error(), c.words) || dst.Nodes().Len() > 0 {
			t.Errorf("%+v: got %#v, %q and %s", c.problem, *got, err, describe(dst))
		}
	}
}

func TestBadInput(t *testing.T) {
	g := build(edge(10, 20, 1))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx     context.Context
		g       graph.WeightedDirected
		problem problem
		is      error
		words   string
	}{
		{t.Context(), g, problem{Roots: []int64{1}}, arbor.ErrInvalidProblem, "root 1 is not"},
		{t.Context(), g, problem{Forbid: []arcID{{From: 10, To: 20, Line: 4}}}, arbor.ErrInvalidProblem, "forbidden arc 10->20#4"},
		{t.Context(), build(edge(10, 20, math.NaN())), problem{}, arbor.ErrInvalidGraph, "arc 10->20"},
		{t.Context(), nil, problem{}, arbor.ErrInvalidGraph, "nil"},
		{cancelled, g, problem{}, context.Canceled, "canceled"},
	} {
		if _, err := gonumgraph.Solve(c.ctx, build(), c.g, c.problem); !errors.Is(err, c.is) || !strings.Contains(err.Error(), c.words) {
			t.Errorf("got %v, want %q", err, c.words)
		}
	}
}
