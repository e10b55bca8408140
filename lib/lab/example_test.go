package lab_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/edgewise-graph/edgewise/lib/lab"
)

func ExampleLoad() {
	// A path, a folder or a pattern does as well as a reader.
	payments := strings.NewReader("day,payer,payee,amount\nMon,ann,bo,5\nTue,bo,cy,2.5\n")
	g := lab.Must(lab.Load(payments, lab.LoadOptions{Source: "payer", Target: "payee", Weight: "amount"}))
	fmt.Println(g.NumVertices(), g.NumEdges(), g.WeightName())
	// Output: 3 2 amount
}

func ExampleLoadTable() {
	cities := lab.Must(lab.LoadTable(strings.NewReader("city;zip;area\nBoston;02134;232,1\n")))
	for i, column := range cities.Columns() {
		fmt.Println(cities.Names()[i], column.Type(), column.Value(0))
	}
	// Output:
	// city string Boston
	// zip string 02134
	// area float64 232.1
}

func ExampleSave() {
	folder := lab.Must(os.MkdirTemp("", "example"))
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "friends.graphml")

	g := lab.Must(lab.Load(strings.NewReader("source,target\nann,bo\n"), lab.LoadOptions{Undirected: true}))
	if err := lab.Save(path, g); err != nil {
		fmt.Println(err)
	}
	fmt.Println(lab.Must(lab.Load(path)).Directed())
	// Output: false
}

func ExampleWrite() {
	g := lab.Must(lab.Load(strings.NewReader("source,target\nann,bo\nbo,cy\n")))
	if err := lab.Write(os.Stdout, "jsonl", g); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"source":"ann","target":"bo"}
	// {"source":"bo","target":"cy"}
}
