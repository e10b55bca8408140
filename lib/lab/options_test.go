package lab_test

import (
	"path/filepath"
	"testing"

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
