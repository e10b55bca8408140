package arrowio_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/edgewise-graph/edgewise/lib/arrowio"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func ExampleReadGraph() {
	routes := strings.NewReader("airline,from,to,km\nSK,OSL,CPH,517\nSK,CPH,ARN,547\n")
	g, err := arrowio.ReadGraph(context.Background(), routes, graph.TableOptions{Weight: "km"}, arrowio.Options{NoAttributes: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.NumVertices(), g.Edges().Names())
	// Output: 3 [source target km]
}

func ExampleWriteTable() {
	ctx := context.Background()
	cities, err := table.New([]string{"city", "people"}, table.Strings("Oslo", "Bergen"), table.Ints(717_000, 291_000))
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := arrowio.WriteTable(ctx, &file, cities, arrowio.Parquet); err != nil {
		log.Fatal(err)
	}
	// The content tells the format, and only the chosen column is read.
	back, err := arrowio.ReadTable(ctx, &file, arrowio.Options{Columns: []string{"people"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(back.Names(), back.NumRows())
	// Output: [people] 2
}

func ExampleToArrow() {
	ids, err := table.New([]string{"id"}, table.Ints(7, 8))
	if err != nil {
		log.Fatal(err)
	}
	converted, err := arrowio.ToArrow(ids)
	if err != nil {
		log.Fatal(err)
	}
	defer converted.Release()
	fmt.Println(converted.NumRows(), converted.Column(0).DataType())
	// Output: 2 int64
}
