package graph_test

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func readCSV(t *testing.T, path string) *table.Table {
	file := must(os.Open(path))
	defer file.Close()
	records := must(csv.NewReader(file).ReadAll())
	var columns []table.Column
	for i := range records[0] {
		var cells []string
		for _, record := range records[1:] {
			cells = append(cells, record[i])
		}
		columns = append(columns, table.Strings(cells...))
	}
	return must(table.New(records[0], columns...))
}

func TestMarvelAgreesWithSciPy(t *testing.T) {
	edges, vertices := testenv.Shared(t, "data/real/marvel/marvel-bimodal-edges.csv"), testenv.Shared(t, "data/real/marvel/marvel-bimodal-nodes.csv")
	var want struct {
		Heroes, Comics, Pairs, Shared, Most, Newman float64
	}
	if err := json.Unmarshal(testenv.Python(t, nil, "testdata/marvel.py", edges), &want); err != nil {
		t.Fatal(err)
	}
	g := must(graph.FromTable(readCSV(t, edges), graph.TableOptions{Vertices: readCSV(t, vertices), Partition: "type", Bipartite: true}))
	heroes, newman := must(g.Project("hero")), must(g.Project("hero", graph.ProjectOptions{Weighting: "newman"}))
	reference.Close(t, []float64{
		float64(heroes.NumVertices()), total(must(must(g.Partitions()).Where("type", "==", "comic")), "size"), float64(heroes.NumEdges()),
		total(heroes.Edges(), "weight"), total(must(heroes.Edges().Sort("-weight")).Head(1), "weight"), total(newman.Edges(), "weight"),
	}, []float64{want.Heroes + 1, want.Comics, want.Pairs, want.Shared, want.Most, want.Newman}, 1e-9)

	// The one more hero is Spider-Man as the vertex table misspells him. By its types alone, the real one has no partition.
	checkSays(t, g.Notes(), `"SPIDER-MAN / PETER PARKER"; it has "SPIDER-MAN / PETER PARKERKER", which no edge does`)
	byType := must(graph.FromTable(readCSV(t, edges), graph.TableOptions{Vertices: readCSV(t, vertices), Partition: "type"}))
	checkSays(t, must(byType.Project("hero")).Notes(), `1 vertex without a partition, such as "SPIDER-MAN / PETER PARKER"`)
}
