package generate_test

import (
	"fmt"
	"log"

	"github.com/arbor/arbor"
	"github.com/arbor/arbor/generate"
)

func Example() {
	g, err := generate.Antilemon{Vertices: 100}.Generate(1)
	if err != nil {
		log.Fatal(err)
	}
	tree, err := arbor.Arborescence(g, 0, arbor.Using(arbor.Edmonds))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(g.Arcs), "arcs,", tree.Contractions, "contractions")
	// Output: 198 arcs, 50 contractions
}

func ExampleGIRG() {
	g, err := generate.GIRG{Vertices: 5000, Degree: 20, Dimension: 2, Temperature: 0.5}.Generate(1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("average degree %.0f\n", 2*float64(len(g.Arcs))/float64(g.Vertices))
	// Output: average degree 20
}
