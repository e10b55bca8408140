package graphio_test

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/graphio"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// captureNotes collects what is said on standard error during a test.
func captureNotes(t testing.TB) *bytes.Buffer {
	var notes bytes.Buffer
	t.Cleanup(ambient.Enter(ambient.Host{Notes: &notes}))
	return &notes
}

func readText(t testing.TB, text string, format graphio.Format, opt graphio.Options) (*graph.Graph, error) {
	opt.Name = "in"
	return graphio.Read(t.Context(), strings.NewReader(text), format, opt)
}

func readFile(t testing.TB, path string) *graph.Graph {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	format, _ := graphio.FormatOf(path)
	g, err := readText(t, string(text), format, graphio.Options{})
	if err != nil {
		t.Fatal(path, err)
	}
	return g
}

func readShared(t testing.TB, name string) *graph.Graph {
	t.Helper()
	return readFile(t, testenv.Shared(t, "data/"+name))
}

func writeText(t testing.TB, g *graph.Graph, format graphio.Format) string {
	t.Helper()
	var out strings.Builder
	if err := graphio.Write(t.Context(), &out, g, format); err != nil {
		t.Fatal(format, err)
	}
	return out.String()
}

// describe spells out a graph in an order that no format changes:
// "a{x=1} b | a>b{weight=2}", with ~ for an undirected edge.
func describe(g *graph.Graph) string {
	link := "~"
	if g.Directed() {
		link = ">"
	}
	return describeRows(g.Vertices(), 1, "") + " | " + describeRows(g.Edges(), 2, link)
}

func describeRows(t *table.Table, keys int, link string) string {
	var rows []string
	for row := range t.NumRows() {
		var ends, values []string
		for i, column := range t.Columns() {
			if i < keys {
				ends = append(ends, table.Text(column.Value(row)))
			} else if !column.IsNull(row) {
				values = append(values, fmt.Sprint(t.Names()[i], "=", column.Value(row)))
			}
		}
		slices.Sort(values)
		rows = append(rows, strings.TrimSuffix(strings.Join(ends, link)+"{"+strings.Join(values, ",")+"}", "{}"))
	}
	slices.Sort(rows)
	return strings.Join(rows, " ")
}
