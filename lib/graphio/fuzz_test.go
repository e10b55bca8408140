package graphio_test

import (
	"io"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/graphio"
)

var (
	allFormats   = append([]graphio.Format{graphio.MatrixMarket, graphio.Pajek, graphio.METIS, graphio.DIMACS}, withAttributes...)
	namesTheFile = regexp.MustCompile(`^fuzzed\.file(, line [1-9]\d*)?: \S`)
)

// FuzzRead holds that any text gives an error that names the file, or a graph
// that is the same after being written and read again.
func FuzzRead(f *testing.F) {
	for _, c := range goodFiles {
		f.Add(uint8(slices.Index(allFormats, c.format)), c.text)
	}
	for _, c := range badFiles {
		f.Add(uint8(slices.Index(allFormats, c.format)), c.text)
	}
	f.Cleanup(ambient.Enter(ambient.Host{Notes: io.Discard}))
	// So that a header's claim of many vertices is refused, not slowly met.
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(128 << 20))
	f.Fuzz(func(t *testing.T, choice uint8, text string) {
		format := allFormats[int(choice)%len(allFormats)]
		g, err := graphio.Read(t.Context(), strings.NewReader(text), format, graphio.Options{Name: "fuzzed.file"})
		if err != nil && !namesTheFile.MatchString(err.Error()) {
			t.Fatalf("the error does not name the file: %v", err)
		}
		if err != nil || g.NumVertices() > 1000 {
			return
		}
		if format == graphio.METIS || format == graphio.DIMACS {
			format = graphio.GML
		}
		var out strings.Builder
		if err := graphio.Write(t.Context(), &out, g, format); err != nil {
			if !strings.Contains(err.Error(), "cannot hold") {
				t.Fatal(err)
			}
			return
		}
		again, err := readText(t, out.String(), format, graphio.Options{Unweighted: !g.Weighted()})
		if err != nil || again.NumEdges() != g.NumEdges() || !slices.Equal(degrees(again), degrees(g)) {
			t.Fatalf("%v\nwas written as\n%s\nand read as %v, %v", g, &out, again, err)
		}
	})
}

// degrees is what every format keeps of a graph, even one that drops its keys.
func degrees(g *graph.Graph) []int {
	sorted := make([]int, g.NumVertices())
	for v := range sorted {
		sorted[v] = len(g.CSR().Row(v))
	}
	slices.Sort(sorted)
	return sorted
}
