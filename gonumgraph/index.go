package gonumgraph

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/arbor/arbor"
)

// weighted is an edge or a line.
type weighted interface{ Weight() float64 }

type arc[E weighted] struct {
	id    ArcID
	value E
}

// An index numbers the nodes and arcs of a graph in the order of their ids.
type index[E weighted] struct {
	nodes  []graph.Node
	vertex map[int64]int
	arcs   []arc[E]
}

// adjacency is what graphs and multigraphs have in common.
type adjacency interface {
	Nodes() graph.Nodes
	From(id int64) graph.Nodes
}

// newIndex indexes g, given a function that appends the arcs between two nodes.
func newIndex[E weighted](g adjacency, appendArcs func(list []arc[E], from, to int64) []arc[E]) *index[E] {
	nodes := graph.NodesOf(g.Nodes())
	x := &index[E]{vertex: make(map[int64]int, len(nodes))}
	x.nodes = slices.SortedFunc(slices.Values(nodes), func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	for v, node := range x.nodes {
		x.vertex[node.ID()] = v
		first := len(x.arcs)
		for _, target := range graph.NodesOf(g.From(node.ID())) {
			x.arcs = appendArcs(x.arcs, node.ID(), target.ID())
		}
		slices.SortFunc(x.arcs[first:], func(a, b arc[E]) int { return a.compare(b.id) })
	}
	return x
}

func (a arc[E]) compare(id ArcID) int {
	return cmp.Or(cmp.Compare(a.id.From, id.From), cmp.Compare(a.id.To, id.To), cmp.Compare(a.id.Line, id.Line))
}

type nodeAdder interface{ AddNode(graph.Node) }

// solve adds the answer's nodes to dst, and passes its arcs to set.
func (x *index[E]) solve(ctx context.Context, dst nodeAdder, set func(E), p Problem, options []arbor.Option) (float64, error) {
	problem, err := x.problem(p)
	if err != nil {
		return 0, err
	}
	tree, err := arbor.Solve(ctx, x.graph(), problem, options...)
	if err != nil {
		return 0, x.withIDs(err)
	}
	finder, canFind := dst.(interface{ Node(id int64) graph.Node })
	for v, node := range x.nodes {
		_, root := slices.BinarySearch(tree.Roots, v)
		if (root || tree.Arc(v) >= 0) && (!canFind || finder.Node(node.ID()) == nil) {
			dst.AddNode(node)
		}
	}
	for _, i := range tree.Arcs() {
		set(x.arcs[i].value)
	}
	return tree.Weight, nil
}

func (x *index[E]) graph() arbor.Graph[float64] {
	arcs := make([]arbor.Arc[float64], len(x.arcs))
	for i, a := range x.arcs {
		to, listed := x.vertex[a.id.To]
		if !listed {
			to = -1 // which arbor rejects
		}
		arcs[i] = arbor.Arc[float64]{From: int32(x.vertex[a.id.From]), To: int32(to), Weight: a.value.Weight()}
	}
	return arbor.Graph[float64]{Vertices: len(x.nodes), Arcs: arcs}
}

// problem turns ids into indices.
func (x *index[E]) problem(p Problem) (arbor.Problem, error) {
	problem := arbor.Problem{
		Reachable: p.Reachable, SingleChild: p.SingleChild, Forest: p.Forest, Branching: p.Branching, Maximize: p.Maximize,
	}
	for _, id := range p.Roots {
		v, ok := x.vertex[id]
		if !ok {
			return problem, fmt.Errorf("%w: root %d is not a node of the graph", arbor.ErrInvalidProblem, id)
		}
		problem.Roots = append(problem.Roots, v)
	}
	var err error
	if problem.Require, err = x.find(p.Require, "required"); err == nil {
		problem.Forbid, err = x.find(p.Forbid, "forbidden")
	}
	return problem, err
}

func (x *index[E]) find(ids []ArcID, role string) (indices []int, err error) {
	for _, id := range ids {
		i, ok := slices.BinarySearchFunc(x.arcs, id, arc[E].compare)
		if !ok {
			return nil, fmt.Errorf("%w: %s arc %v is not in the graph", arbor.ErrInvalidProblem, role, id)
		}
		indices = append(indices, i)
	}
	return indices, nil
}
