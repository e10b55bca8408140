package lab_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
)

func TestEveryFormatTakesNoAttributes(t *testing.T) {
	g := lab.Must(lab.Load(fileOf(t, "e.csv", "source,target,weight\na,b,2\n")))
	for _, name := range []string{"g.arrow", "g.graphml", "g.gml", "g.parquet"} {
		path := filepath.Join(t.TempDir(), name)
		if err := lab.Save(path, g); err != nil {
			t.Fatal(err)
		}
		if back, err := lab.Load(path, options{NoAttributes: true}); err != nil || describe(back) != "a b | a>b:2" {
			t.Errorf("%s: got %v, %v", name, back, err)
		}
	}
}

func TestLoadTableRefusesGraphOptions(t *testing.T) {
	path := fileOf(t, "e.csv", "source,target,w\na,b,2\n")
	for name, opt := range map[string]options{"Weight": {Weight: "w"}, "Vertices": {Vertices: path}, "Undirected": {Undirected: true}, "Cache": {Cache: true}} {
		if _, err := lab.LoadTable(path, opt); err == nil || !strings.Contains(err.Error(), "leave out "+name) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestLabeledMatrixLoadsAsItsErrorAdvises(t *testing.T) {
	for text, want := range map[string]string{
		",a,b,c\na,0.0,2.0,0.0\nb,0.0,0.0,3.0\nc,0.0,0.0,0.0\n": "a b c | a>b:2 b>c:3",
		",0,1,2\n0,0,2,0\n1,0,0,3\n2,0,0,0\n":                   "0 1 2 | 0>1:2 1>2:3",
	} {
		g, err := graph.FromMatrix(tableOf(text), "adjacency")
		if err != nil || describe(g) != want {
			t.Errorf("%q: got %v, %v", text, g, err)
		}
	}
}
