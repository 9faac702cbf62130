package gonumgraph_test

import (
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/arbor/arbor/gonumgraph"
)

func ExampleArborescence() {
	g := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(10), T: simple.Node(20), W: 5})
	g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(10), T: simple.Node(30), W: 4})
	g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(20), T: simple.Node(30), W: 1})
	g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(30), T: simple.Node(20), W: 3})

	tree := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	weight, err := gonumgraph.Arborescence(tree, g, 10)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("weight", weight)
	fmt.Println("parent of 30:", graph.NodesOf(tree.To(30)))
	// Output:
	// weight 6
	// parent of 30: [20]
}
