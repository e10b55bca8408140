package graphio_test

import (
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/graphio"
)

// FuzzLineFormats holds that any text gives an error that names the file, or a graph with a row for each edge.
func FuzzLineFormats(f *testing.F) {
	for _, text := range []string{
		"x pp y z\nw\n", "<a:x> <a:p> \"v\"@en <a:g> .\n", "# x\ny 1.5\nz\n", "1 One\n2\n#\n1 2 to\n",
		"nodedef>name,n INT default 2\nx,'1'\nedgedef>a,b,directed\nx,y,true\n",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, format := range []graphio.Format{"sif", "nt", "lgl", "tgf", "gdf"} {
			g, err := graphio.Read(graph.WithNotes(t.Context(), nil), strings.NewReader(text), format, graphio.Options{Name: "fuzzed.file"})
			if err != nil && !namesTheFile.MatchString(err.Error()) {
				t.Fatalf("%s: the error does not name the file: %v", format, err)
			} else if err == nil && g.Edges().NumRows() != g.NumEdges() {
				t.Fatalf("%s: %d edges have %d rows", format, g.NumEdges(), g.Edges().NumRows())
			}
		}
	})
}
