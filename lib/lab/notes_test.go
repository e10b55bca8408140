package lab_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
)

func TestWithNotesTakesEveryNote(t *testing.T) {
	var stderr strings.Builder
	defer ambient.Enter(ambient.Host{Notes: &stderr})()
	var notes []string
	ctx := graph.WithNotes(t.Context(), func(note string) { notes = append(notes, note) })
	dir := t.TempDir()
	path := filepath.Join(dir, "edges.csv")
	if err := os.WriteFile(path, []byte("source,target\na,b\nlonely,\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	g := lab.Must(lab.Load(path, lab.LoadOptions{Context: ctx}))
	steps := map[string]func() error{
		"Load": func() error { _, err := lab.Load(path, lab.LoadOptions{Context: ctx}); return err },
		"WithEdgeAttribute": func() error {
			_, err := g.WithContext(ctx).WithEdgeAttribute("weight", []float64{2})
			return err
		},
		"Save": func() error {
			return lab.Save(filepath.Join(dir, "out.csv"), lab.Must(g.WithContext(ctx).WithAttribute("n", []int{1, 2, 3})))
		},
	}
	for name, step := range steps {
		notes = nil
		if err := step(); err != nil || len(notes) == 0 {
			t.Errorf("%s: %d notes, error %v", name, len(notes), err)
		}
	}
	lab.Must(lab.Load(path, lab.LoadOptions{Context: graph.WithNotes(t.Context(), nil)}))
	if stderr.Len() > 0 {
		t.Errorf("notes escaped: %s", &stderr)
	}
	if lab.Must(lab.Load(path)); stderr.Len() == 0 {
		t.Error("without WithNotes there is no note")
	}
}
