//go:build cgo

package duck_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/lib/duck"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestSidesThatShareKeysStayApart(t *testing.T) {
	ratings := lab.Must(table.FromRows([]string{"user", "item"}, [][]any{{1, 1}, {1, 2}, {2, 2}}))
	g := lab.Must(graph.FromTable(ratings, graph.TableOptions{Bipartite: true}))
	opt := duck.Options{Tables: map[string]any{"g": g}}
	expect(t, "SELECT count(*), min(partition) FROM g.edges JOIN g.vertices ON target = vertex AND target_partition = partition", "3 item", opt)
	back := lab.Must(lab.Load(query(t, "FROM g.edges", opt), lab.LoadOptions{Context: graph.WithNotes(t.Context(), nil)}))
	if back.Summary() != g.Summary() {
		t.Errorf("got %v\nwant %v", back, g)
	}
}
