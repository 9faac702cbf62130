// Package gonumgraph finds minimum spanning arborescences of gonum's weighted
// directed graphs and multigraphs.
//
// Like gonum's path.Prim and path.Kruskal, its functions add the answer to a
// destination graph and return its weight. The destination gets the source's own
// node and edge values, and is not cleared first. Nodes that it has already are
// kept, provided that it has gonum's Node method. After an error it is unchanged.
//
// Node ids are arbitrary. The answer depends on ids and weights alone, never on
// the order in which a graph lists its nodes and edges.
package gonumgraph

import (
	"context"

	"gonum.org/v1/gonum/graph"

	"github.com/arbor/arbor"
)

// A Builder is a destination for edges, such as simple.WeightedDirectedGraph.
type Builder interface {
	AddNode(graph.Node)
	SetWeightedEdge(graph.WeightedEdge)
}

// A MultigraphBuilder is a destination for lines, such as
// multi.WeightedDirectedGraph.
type MultigraphBuilder interface {
	AddNode(graph.Node)
	SetWeightedLine(graph.WeightedLine)
}

// A Problem is an [arbor.Problem] in terms of gonum's ids: see there for the
// fields. The zero value asks for the cheapest tree with any root.
type Problem struct {
	Roots       []int64
	Reachable   bool
	SingleChild bool
	Forest      bool
	Branching   bool
	Maximize    bool
	Require     []ArcID
	Forbid      []ArcID
}

// An ArcID names an edge, or a line of a multigraph.
type ArcID struct {
	From, To int64
	// Line is the id of the line. It is 0 for an edge.
	Line int64
}

// Arborescence adds to dst the cheapest tree that reaches every node of g from
// root, and returns its weight. If there is none, the error is an
// [*InfeasibleError].
func Arborescence(dst Builder, g graph.WeightedDirected, root int64, options ...arbor.Option) (float64, error) {
	return Solve(context.Background(), dst, g, Problem{Roots: []int64{root}}, options...)
}

// Solve adds to dst the best answer to a problem on g, and returns its weight.
// The roots are the nodes of the answer that no edge enters.
//
// gonum's multigraphs are accepted here too, but then parallel lines count as one
// edge, by default with their total weight. Use [SolveMultigraph] to choose
// among them.
func Solve(ctx context.Context, dst Builder, g graph.WeightedDirected, p Problem, options ...arbor.Option) (float64, error) {
	if dst == nil || g == nil {
		return 0, errNil
	}
	arcs := func(list []arc[graph.WeightedEdge], from, to int64) []arc[graph.WeightedEdge] {
		if edge := g.WeightedEdge(from, to); edge != nil {
			list = append(list, arc[graph.WeightedEdge]{ArcID{From: from, To: to}, edge})
		}
		return list
	}
	return newIndex(g, arcs).solve(ctx, dst, dst.SetWeightedEdge, p, options)
}

// SolveMultigraph is [Solve] for a multigraph, in which each line is an arc.
func SolveMultigraph(ctx context.Context, dst MultigraphBuilder, g graph.WeightedDirectedMultigraph, p Problem, options ...arbor.Option) (float64, error) {
	if dst == nil || g == nil {
		return 0, errNil
	}
	arcs := func(list []arc[graph.WeightedLine], from, to int64) []arc[graph.WeightedLine] {
		for _, line := range graph.WeightedLinesOf(g.WeightedLines(from, to)) {
			list = append(list, arc[graph.WeightedLine]{ArcID{From: from, To: to, Line: line.ID()}, line})
		}
		return list
	}
	return newIndex(g, arcs).solve(ctx, dst, dst.SetWeightedLine, p, options)
}
