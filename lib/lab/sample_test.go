package lab_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/lib/lab"
)

func TestSampleAndItsFilesAgree(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	g := lab.Must(lab.Sample("flights"))
	if g.NumVertices() != 305 || g.NumEdges() != 5366 || g.WeightName() != "count" || len(g.Notes()) > 0 {
		t.Fatal(g)
	}
	loaded := lab.Must(lab.Load(lab.Must(lab.SampleFile("flights")), lab.LoadOptions{Weight: "count", Vertices: lab.Must(lab.SampleFile("airports"))}))
	if loaded.Vertices().String() != g.Vertices().String() || loaded.Edges().String() != g.Edges().String() {
		t.Errorf("got %v, want %v", loaded, g)
	}
	if _, err := lab.Sample("trains"); err == nil {
		t.Error("an unknown sample gave no error")
	}
}
