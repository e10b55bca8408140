package main

import (
	"bytes"
	"os"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols/datafile"
)

const remedy = "run: make generate"

func TestGeneratedFilesAreFresh(t *testing.T) {
	if !datafile.IsRelease() {
		t.Skip("the files are those of " + datafile.Release)
	}
	loaded, err := load()
	if err != nil {
		t.Fatal(err)
	}
	want, err := tables(loaded)
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile("../tables.go"); !bytes.Equal(got, want) {
		t.Fatal("tables.go is stale; " + remedy)
	}
	importer := symbols.NewImporter()
	for _, p := range loaded {
		embedded, err := importer.Import(p.PkgPath)
		if err != nil {
			t.Fatal(err)
		}
		got, want := exported(embedded), exported(p.Types)
		for _, line := range slices.Concat(got, want) {
			if !slices.Contains(got, line) || !slices.Contains(want, line) {
				t.Fatalf("the type data is stale at %s; %s", line, remedy)
			}
		}
	}
}
