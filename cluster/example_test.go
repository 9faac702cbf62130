package cluster_test

import (
	"context"
	"log"
	"os"
	"strings"

	"github.com/arbor/arbor/cluster"
	"github.com/arbor/arbor/graphio"
)

func Example() {
	ctx := context.Background()
	d, err := graphio.Read(ctx, strings.NewReader("source,target,weight\na,b,2\nc,b,6\nc,d,40\n"), "links.csv", graphio.Options{})
	if err != nil {
		log.Fatal(err)
	}
	partitions, err := cluster.Find(ctx, d.Int64, []cluster.Threshold{"4", "7"}, nil)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := cluster.Name(partitions, d, nil); err != nil { // or with a table from cluster.ReadTable
		log.Fatal(err)
	}
	if _, err := cluster.WriteTable(os.Stdout, d, partitions, graphio.CSV); err != nil {
		log.Fatal(err)
	}
	// Output:
	// name,cluster_4,cluster_7
	// a,C1-7K22G,C1-X9MNK
	// b,C1-7K22G,C1-X9MNK
	// c,C2-RQKN5,C1-X9MNK
	// d,C3-RR84S,C2-RR84S
}
