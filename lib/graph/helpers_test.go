package graph_test

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestMain(m *testing.M) {
	ambient.Enter(ambient.Host{Context: ambient.Context(), Notes: io.Discard})
	os.Exit(m.Run())
}

func must[T any](value T, err error) T { return reference.Must(value, err) }

// rows makes a table from "source target; 1 2; 2 3". A cell is a number if it
// reads as one, a string if it does not or starts with ', and null if it is _.
func rows(text string) *table.Table {
	lines := strings.Split(text, ";")
	var values [][]any
	for _, line := range lines[1:] {
		var row []any
		for _, cell := range strings.Fields(line) {
			if whole, err := strconv.Atoi(cell); err == nil {
				row = append(row, whole)
			} else if x, err := strconv.ParseFloat(cell, 64); err == nil {
				row = append(row, x)
			} else if cell == "_" {
				row = append(row, nil)
			} else {
				row = append(row, strings.TrimPrefix(cell, "'"))
			}
		}
		values = append(values, row)
	}
	return must(table.FromRows(strings.Fields(lines[0]), values))
}

func load(edges string, opts ...graph.TableOptions) *graph.Graph {
	return must(graph.FromTable(rows(edges), opts...))
}

// ratings is bipartite, and its users and items share the keys 1 and 2.
func ratings() *graph.Graph {
	return load("user item stars; 1 1 5; 1 2 3; 2 1 4; 2 2 1; 3 2 2; 3 9 4", graph.TableOptions{Bipartite: true, Weight: "stars"})
}

// tollRoads has keys whose order is not that of the rows, and an island:
//
//	start -1-> mill -1-> bridge -1-> end, start -5-> end, isle -2-> reef
func tollRoads(t testing.TB, lastToll float64) *graph.Graph {
	t.Helper()
	edges := reference.Must(table.New([]string{"source", "target", "weight"},
		table.Strings("start", "mill", "start", "isle", "bridge"),
		table.Strings("mill", "bridge", "end", "reef", "end"),
		table.Floats(1, 1, 5, 2, lastToll)))
	return reference.Must(graph.FromTable(edges))
}

// checkPrinted compares the rows of a table, written as "a 1; b 2".
func checkPrinted(t *testing.T, got table.Tabular, want string) {
	t.Helper()
	var rows []string
	for row := range got.AsTable().NumRows() {
		var cells []string
		for _, column := range got.AsTable().Columns() {
			if x, ok := column.Value(row).(float64); ok {
				cells = append(cells, fmt.Sprintf("%.4g", x))
			} else {
				cells = append(cells, fmt.Sprint(column.Value(row)))
			}
		}
		rows = append(rows, strings.Join(cells, " "))
	}
	if text := strings.Join(rows, "; "); text != want {
		t.Errorf("%s: got %q, want %q", got.AsTable().Caption(), text, want)
	}
}

func checkSays(t *testing.T, got any, want string) {
	t.Helper()
	if !strings.Contains(fmt.Sprint(got), want) {
		t.Errorf("got %q, want it to say %q", fmt.Sprint(got), want)
	}
}

func errorFrom[T any](_ T, err error) error { return err }
