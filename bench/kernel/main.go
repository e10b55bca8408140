// Command kernel is the compiled side of run.py, which gives the same loops
// to a %%native cell. It measures them once for each line of its input.
package main

import (
	"bufio"
	"flag"
	"log"
	"os"

	"github.com/edgewise-graph/edgewise/lib/graph"
)

func main() {
	vertices := flag.Int("vertices", 1000, "vertices of the random graph")
	edges := flag.Int("edges", 15000, "edges of the random graph")
	flag.Parse()
	g, err := graph.ErdosRenyi(*vertices, *edges, graph.GeneratorOptions{Directed: true})
	if err != nil {
		log.Fatal(err)
	}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		measure(g)
	}
}
