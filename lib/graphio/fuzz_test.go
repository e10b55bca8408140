package graphio_test

import (
	"io"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/graphio"
)

// FuzzRead holds that any text gives an error that names the file, or a graph
// that survives being written and read again.
func FuzzRead(f *testing.F) {
	for _, c := range goodFiles {
		f.Add(string(c.format), c.text)
	}
	for _, c := range badFiles {
		f.Add(string(c.format), c.text)
	}
	f.Cleanup(ambient.Enter(ambient.Host{Notes: io.Discard}))
	// So that a header's claim of many vertices is refused, not slowly met.
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(128 << 20))
	f.Fuzz(func(t *testing.T, name, text string) {
		format := graphio.Format(name)
		g, err := readText(t, text, format, graphio.Options{})
		if err != nil {
			if !strings.HasPrefix(err.Error(), "in") && !strings.HasPrefix(err.Error(), "unknown graph format") {
				t.Fatalf("the error does not name the file: %v", err)
			}
			return
		}
		var out strings.Builder
		if g.NumVertices() > 1000 || graphio.Write(t.Context(), &out, g, format) != nil {
			return
		}
		again, err := readText(t, out.String(), format, graphio.Options{})
		if err != nil || again.NumVertices() != g.NumVertices() || again.NumEdges() != g.NumEdges() {
			t.Fatalf("%v\nwas written as\n%s\nand read as %v, %v", g, &out, again, err)
		}
	})
}
