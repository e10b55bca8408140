package graphio_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/edgewise-graph/edgewise/lib/graphio"
)

func ExampleRead() {
	file := strings.NewReader(`digraph { mill -> bridge [km=2.5]; bridge -> inn [km=4] }`)
	g, err := graphio.Read(context.Background(), file, graphio.DOT, graphio.Options{Weight: "km"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.NumVertices(), "vertices,", g.NumEdges(), "edges, weighted by", g.WeightName())
	// Output: 3 vertices, 2 edges, weighted by km
}

// A Pajek project may hold several networks.
func ExampleRead_project() {
	file := strings.NewReader("*Network advice\n*Vertices 3\n*Arcs\n1 2\n*Network friends\n*Vertices 3\n*Edges\n1 2\n2 3\n")
	g, err := graphio.Read(context.Background(), file, graphio.Pajek, graphio.Options{Network: "friends"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.NumEdges(), g.Directed())
	// Output: 2 false
}

func ExampleWrite() {
	ctx := context.Background()
	g, err := graphio.Read(ctx, strings.NewReader(`graph { mill -- bridge [weight=2.5] }`), graphio.DOT)
	if err != nil {
		log.Fatal(err)
	}
	if err := graphio.Write(ctx, os.Stdout, g, graphio.Pajek); err != nil {
		log.Fatal(err)
	}
	// Output:
	// *Vertices 2
	// 1 "bridge"
	// 2 "mill"
	// *Edges
	// 1 2 2.5
}

func ExampleFormatOf() {
	fmt.Println(graphio.FormatOf("roads.graphml.gz"))
	// Output: graphml true
}

func ExampleDetect() {
	fmt.Println(graphio.Detect([]byte("*Vertices 3\n")))
	// Output: pajek true
}
