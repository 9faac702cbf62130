package arbor_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"

	"github.com/arbor/arbor"
)

// triangle is a cycle of cheap arcs that vertex 0 can enter in two places.
var triangle = arbor.Graph[int64]{Vertices: 4, Arcs: []arbor.Arc[int64]{
	{From: 0, To: 1, Weight: 10},
	{From: 0, To: 2, Weight: 14},
	{From: 1, To: 2, Weight: 3},
	{From: 2, To: 3, Weight: 2},
	{From: 3, To: 1, Weight: 1},
}}

func ExampleArborescence() {
	g := arbor.Graph[int64]{Vertices: 3, Arcs: []arbor.Arc[int64]{
		{From: 0, To: 1, Weight: 10}, {From: 0, To: 2, Weight: 12},
		{From: 1, To: 2, Weight: 4}, {From: 2, To: 1, Weight: 1},
	}}
	tree, err := arbor.Arborescence(g, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Weight, tree.Parent(1), tree.Arcs())
	// Output: 13 2 [3 1]
}

func ExampleForest() {
	distances := arbor.Matrix[float64]{Vertices: 3, Weights: []float64{
		0, 2.5, math.Inf(1),
		1.5, 0, math.Inf(1),
		math.Inf(1), math.Inf(1), 0,
	}}
	forest, err := arbor.Forest(distances, arbor.Using(arbor.GGST))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(forest.Weight, forest.Roots)
	// Output: 1.5 [1 2]
}

func ExampleBranching() {
	branching, err := arbor.Branching(triangle, arbor.Maximize())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(branching.Weight, branching.Arcs())
	// Output: 26 [0 1 3]
}

func ExampleSolve_requiredAndForbidden() {
	problem := arbor.Problem{Roots: []int{0}, Require: []int{1}, Forbid: []int{0}}
	tree, err := arbor.Solve(context.Background(), triangle, problem)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Weight, tree.Arcs())
	// Output: 17 [4 1 3]
}

func ExampleInfeasibleError() {
	_, err := arbor.Arborescence(triangle, 2)
	if infeasible, ok := errors.AsType[*arbor.InfeasibleError](err); ok {
		fmt.Println(infeasible.Unreached)
	}
	// Output: [0]
}

func ExampleSolver() {
	var solver arbor.Solver[int64]
	for root := 1; root < triangle.Vertices; root++ {
		tree, err := solver.Solve(context.Background(), triangle, arbor.Problem{Roots: []int{root}, Reachable: true})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(root, tree.Weight)
	}
	// Output:
	// 1 5
	// 2 3
	// 3 4
}

func ExampleRank() {
	for tree, err := range arbor.Rank(context.Background(), triangle, arbor.Problem{Roots: []int{0}}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(tree.Weight, tree.Arcs())
	}
	// Output:
	// 15 [0 2 3]
	// 17 [4 1 3]
	// 26 [0 1 3]
}

func ExampleVerify() {
	tree, err := arbor.Arborescence(triangle, 0, arbor.Certify())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Certificate.Values, arbor.Verify(triangle, tree.Certificate))

	tree.Certificate.Values[4]++
	fmt.Println(arbor.Verify(triangle, tree.Certificate))
	// Output:
	// [0 1 3 2 9] <nil>
	// certificate rejected: arc 0: the arc's weight is better than the values of the sets it enters
}

// An arc is of no use to a search for solutions within 1 of the optimum if its
// reduced cost is more than 1.
func ExampleReducedCosts() {
	tree, err := arbor.Arborescence(triangle, 0, arbor.Certify())
	if err != nil {
		log.Fatal(err)
	}
	costs, err := arbor.ReducedCosts(triangle, tree.Certificate)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(costs)
	// Output: [0 2 0 0 0]
}

func ExampleDecoder_Decode() {
	masked := float32(math.Inf(-1))
	scores := []float32{ // row: head, column: dependent
		masked, 9, 10, 9, // ROOT
		masked, masked, 2, 3, // dogs
		masked, 8, masked, 7, // chase
		masked, 3, 0, masked, // cats
	}
	decoder, heads := arbor.Decoder[float32]{SingleChild: true}, make([]int, 4)
	if err := decoder.Decode(scores, heads); err != nil {
		log.Fatal(err)
	}
	fmt.Println(heads)
	// Output: [-1 2 0 2]
}

func ExampleDecoder_DecodeBatch() {
	scores := []float64{
		0, 1, 5, 0, 0, 1, 0, 4, 0, // the root and two words
		0, 2, 0, 0, 0, 0, 0, 0, 0, // the root, one word and padding
	}
	var decoder arbor.Decoder[float64]
	heads := make([]int, 2*3)
	if err := decoder.DecodeBatch(context.Background(), scores, 3, []int{3, 2}, heads); err != nil {
		log.Fatal(err)
	}
	fmt.Println(heads[:3], heads[3:])
	// Output: [-1 2 0] [-1 0 -1]
}
