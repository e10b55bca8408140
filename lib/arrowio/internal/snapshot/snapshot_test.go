package snapshot_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func tableOf(names string, rows ...[]any) *table.Table {
	return lab.Must(table.FromRows(strings.Fields(names), rows))
}

// trade has something of everything. testdata/version1.arrow holds it.
func trade() *graph.Graph {
	return lab.Must(graph.FromTable(
		tableOf("from to tons via", []any{"ann", "mill", 2, "rail"}, []any{"bo", "mill", 5, nil}, []any{"mill", "mill", 1, "cart"}),
		graph.TableOptions{Name: "trade", Weight: "tons", Undirected: true, Partition: "kind", Vertices: tableOf("id kind size open",
			[]any{"ann", "farm", 1.5, true}, []any{"bo", "farm", nil, false}, []any{"cy", "farm", 3.0, nil}, []any{"mill", "works", 9.0, true})}))
}

func everything(g *graph.Graph) []any {
	all := []any{g.String(), g.Notes(), g.PartitionNames()}
	for _, t := range []*table.Table{g.Vertices(), g.Edges()} {
		for i, c := range t.Columns() {
			all = append(all, t.Names()[i], c.Type())
			for row := range c.Len() {
				all = append(all, c.Value(row))
			}
		}
	}
	return all
}

func bytesOf(t testing.TB, g *graph.Graph) []byte {
	var file bytes.Buffer
	if err := lab.Write(&file, "arrow", g); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestEverythingComesBack(t *testing.T) {
	noRows := tableOf("source target weight k", []any{1, 2, 3, "x"}).Head(0)
	flights := lab.Must(lab.Sample("flights"))
	for i, g := range []*graph.Graph{
		trade(), flights, lab.Must(flights.Reverse()), lab.Must(flights.Simplify()), lab.Must(graph.FromTable(noRows)),
		lab.Must(graph.FromTable(tableOf("user item", []any{1, 1}, []any{1, 2}), graph.TableOptions{Bipartite: true})),
		lab.Must(graph.FromTable(tableOf("source target k", []any{"\xff", "a", "\xfe"}))),
	} {
		path := filepath.Join(t.TempDir(), "g.arrow")
		if err := lab.Save(path, g); err != nil {
			t.Fatal(err)
		}
		for _, source := range []any{path, path, bytes.NewReader(bytesOf(t, g))} {
			opened, err := lab.Load(source)
			if err != nil || !reflect.DeepEqual(everything(opened), everything(g)) {
				t.Fatalf("graph %d from a %T: %v\ngot %v\nwant %v", i, source, err, opened, g)
			}
		}
	}
}

func TestVersion1StillOpens(t *testing.T) {
	g := lab.Must(lab.Load("testdata/version1.arrow"))
	if !reflect.DeepEqual(everything(g), everything(trade())) {
		t.Errorf("got %v", everything(g))
	}
}

func TestAGraphOutlivesItsFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "g.arrow")
	if err := os.WriteFile(path, bytesOf(t, trade()), 0o600); err != nil {
		t.Fatal(err)
	}
	first := lab.Must(lab.Load(path))
	if err := lab.Save(path, lab.Must(lab.Sample("flights"))); err != nil {
		t.Fatal(err)
	}
	if second := lab.Must(lab.Load(path)); second.NumVertices() != 305 || !reflect.DeepEqual(everything(first), everything(trade())) {
		t.Errorf("got %v, then %v", first, second)
	}
}

func TestNoDamageGoesUnseen(t *testing.T) {
	whole, want := bytesOf(t, trade()), everything(trade())
	for at := 0; at < len(whole); at += 3 {
		if _, err := lab.Load(bytes.NewReader(whole[:at]), lab.LoadOptions{Format: "arrow"}); err == nil {
			t.Fatalf("the first %d bytes open", at)
		}
		changed := bytes.Clone(whole)
		changed[at] ^= 1 << (at % 8)
		if g, err := lab.Load(bytes.NewReader(changed), lab.LoadOptions{Format: "arrow"}); err == nil && !reflect.DeepEqual(everything(g), want) {
			t.Fatalf("with byte %d changed it opens as %v", at, g)
		}
	}
}

func TestOptions(t *testing.T) {
	file := bytesOf(t, lab.Must(lab.Sample("flights")))
	g := lab.Must(lab.Load(bytes.NewReader(file), lab.LoadOptions{Source: "origin", Undirected: true, Unweighted: true}))
	if g.Directed() || g.Weighted() || g.NumEdges() != 5366 {
		t.Error(g)
	}
	if _, err := lab.Load(bytes.NewReader(file), lab.LoadOptions{Source: "destination"}); err == nil {
		t.Error("an option that cannot apply was passed over")
	}
}

// TestSpecification has pyarrow read a snapshot, and write some, as docs/snapshot.md says.
func TestSpecification(t *testing.T) {
	folder := t.TempDir()
	got := testenv.Python(t, bytesOf(t, trade()), "testdata/specification.py", folder)
	if want := "ann mill 2.0 rail\nbo mill 5.0 None\nmill ann 2.0 rail\nmill bo 5.0 None\nmill mill 1.0 cart\n"; string(got) != want {
		t.Errorf("pyarrow reads\n%s", got)
	}
	for name, want := range map[string]string{
		"good": "10 20", "newer": "version 2", "outside": "neighbor 7", "one-way": "undirected", "unsorted-keys": "out of order", "signed": "uint32",
	} {
		g, err := lab.Load(filepath.Join(folder, name+".arrow"))
		outcome := fmt.Sprint(err)
		if err == nil {
			outcome = fmt.Sprint(g.Edges().Columns()[0].Value(0), g.Edges().Columns()[1].Value(0))
		}
		if !strings.Contains(outcome, want) {
			t.Errorf("%s: got %s, want %s", name, outcome, want)
		}
	}
}
