package algo_test

import (
	"context"
	"fmt"
	"log"

	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

func ExampleShortestPaths() {
	ctx := context.Background()
	g, err := csr.Build(ctx, 4, []uint32{0, 0, 1}, []uint32{1, 2, 2}, csr.Options{Weights: []float64{1, 5, 2}})
	if err != nil {
		log.Fatal(err)
	}
	paths, err := algo.ShortestPaths(ctx, g, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(paths.Distance)
	fmt.Println(paths.PathTo(ctx, 2))
	// Output:
	// [0 1 3 +Inf]
	// [0 1 2] <nil>
}

func ExampleLeiden() {
	ctx := context.Background()
	// Two triangles, joined by the edge between 2 and 3.
	g, err := csr.Build(ctx, 6, []uint32{0, 1, 2, 3, 4, 5, 2}, []uint32{1, 2, 0, 4, 5, 3, 3}, csr.Options{Undirected: true})
	if err != nil {
		log.Fatal(err)
	}
	found, err := algo.Leiden(ctx, g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v %.3f\n", found.Labels, found.Modularity)
	// Output: [0 0 0 1 1 1] 0.357
}
