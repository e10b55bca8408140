package graphio_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/graphio"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// exchanged is the graph of testdata/exchange.py. Its attributes have every type, and the names that formats reserve.
func exchanged(undirected bool) *graph.Graph {
	vertices := reference.Must(table.New([]string{"id", "size", "label"}, table.Strings("a", "b c", "d&é", "lone"), table.Ints(1, 2, 3, 4), table.Ints(5, 6, 7, 8)))
	return graphOf(graph.TableOptions{Vertices: vertices, Undirected: undirected}, strings.Fields("source target weight kind count open key id self"),
		table.Strings("a", "a", "b c", "d&é"), table.Strings("b c", "b c", "d&é", "d&é"), table.Floats(0.5, 1, 2, 1e-7),
		table.Strings("x", `"<é>`, "y z", "").WithNulls([]bool{false, false, false, true}), table.Ints(1, -2, 1<<30, 0), table.Bools(true, false, true, true),
		table.Strings("k", "k", "k", "k"), table.Ints(7, 7, 8, 9), table.Ints(3, 4, 5, 6))
}

// spelled lists the edges by the names of their ends, with some attributes.
func spelled(g *graph.Graph, nameColumn string, attributes []string) []string {
	names := map[string]string{}
	for v, key := range reference.Must(g.Vertices().Strings("vertex")) {
		names[key] = reference.Must(g.Vertices().Strings(nameColumn))[v]
	}
	edges := make([]string, g.NumEdges())
	for row := range edges {
		cell := func(name string) string { return reference.Must(g.Edges().Strings(name))[row] }
		ends := []string{names[cell("source")], names[cell("target")]}
		if !g.Directed() {
			slices.Sort(ends)
		}
		for _, name := range attributes {
			ends = append(ends, strings.NewReplacer("true", "1", "false", "0").Replace(cell(name))) // GML has no booleans
		}
		edges[row] = fmt.Sprintf("%q", ends)
	}
	slices.Sort(edges)
	return edges
}

// TestExchangeWithOtherTools has NetworkX, igraph and SciPy check what we
// write, and write the same graphs for us to read.
func TestExchangeWithOtherTools(t *testing.T) {
	captureNotes(t)
	dir := t.TempDir()
	ours := map[string]*graph.Graph{"directed": exchanged(false), "undirected": exchanged(true)}
	for kind, g := range ours {
		for _, extension := range []string{".graphml", ".gexf", ".gml", ".net", ".json", ".mtx"} {
			format, _ := graphio.FormatOf(extension)
			if err := os.WriteFile(filepath.Join(dir, kind+extension), []byte(writeText(t, g, format)), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
	var theirs []struct {
		File, Kind, Names string
		Attributes        []string
	}
	if err := json.Unmarshal(testenv.Python(t, nil, "testdata/exchange.py", dir), &theirs); err != nil || len(theirs) != 40 {
		t.Fatalf("the other tools wrote %d files: %v", len(theirs), err)
	}
	for _, c := range theirs {
		t.Run(c.File, func(t *testing.T) {
			g, want := readFile(t, filepath.Join(dir, c.File)), ours[c.Kind]
			if strings.HasSuffix(c.File, ".mtx") { // it has no names, and sums parallel edges
				if weights := reference.Must(g.Edges().Floats("weight")); g.NumVertices() != 4 || g.Directed() != want.Directed() || !slices.Equal(weights, []float64{1.5, 2, 1e-7}) {
					t.Error(describe(g))
				}
			} else if got := spelled(g, c.Names, c.Attributes); g.NumVertices() != 4 || g.Directed() != want.Directed() || !g.Weighted() ||
				!slices.Equal(got, spelled(want, "vertex", c.Attributes)) {
				t.Error(got, describe(g))
			}
		})
	}
}
