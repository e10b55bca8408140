package spark_test

import (
	"fmt"
	"log"

	"github.com/edgewise-graph/edgewise/lib/lab"
	"github.com/edgewise-graph/edgewise/lib/spark"
)

// This ranks the edges of a query on the cluster that SPARK_REMOTE names.
func Example() {
	cluster, err := spark.Connect("")
	if err != nil {
		log.Fatal(err)
	}
	defer cluster.Close()
	g := lab.Must(cluster.Load(spark.Query("SELECT id AS source, 0 AS target FROM range(1, 6)")))
	best := lab.Must(lab.Must(g.PageRank()).Top(1))
	fmt.Println(g.NumEdges(), "edges lead to vertex", lab.Must(best.At(0, "vertex")))
}

// Options never show their token, so it is safe to print them in a notebook.
func ExampleConnectOptions() {
	fmt.Println(spark.ConnectOptions{Token: "secret", Scratch: "sandbox"})
	// Output: spark.ConnectOptions{Token: "[token]", CAFile: "", Scratch: "sandbox"}
}
