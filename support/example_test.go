package support_test

import (
	"context"
	"fmt"
	"log"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/support"
)

func ExampleMarginals() {
	g := arbor.Graph[int]{Vertices: 3, Arcs: []arbor.Arc[int]{
		{From: 0, To: 1, Weight: 5}, {From: 0, To: 2, Weight: 5},
		{From: 1, To: 2, Weight: 1}, {From: 2, To: 1, Weight: 1},
	}}
	for _, temperature := range []float64{0, 4} {
		d, err := support.Marginals(context.Background(), g, arbor.Problem{Roots: []int{0}}, temperature, nil)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("at %v: 0→1 has %.2f, 1→2 has %.2f\n", temperature, d.Probability(0), d.Probability(2))
	}
	// Output:
	// at 0: 0→1 has 0.50, 1→2 has 0.50
	// at 4: 0→1 has 0.58, 1→2 has 0.42
}
