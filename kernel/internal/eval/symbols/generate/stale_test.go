package main

import (
	"bytes"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

const remedy = "run: go generate ./kernel/..."

func TestGeneratedFilesAreFresh(t *testing.T) {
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

// exported spells out all that a cell can see of a package. Hidden fields are
// left out: they differ between systems and between patch releases of Go.
func exported(p *types.Package) (lines []string) {
	for _, name := range p.Scope().Names() {
		object := p.Scope().Lookup(name)
		if !object.Exported() {
			continue
		}
		fields, isStruct := object.Type().Underlying().(*types.Struct)
		_, isType := object.(*types.TypeName)
		if constant, ok := object.(*types.Const); ok && p.Path() != "runtime" && p.Path() != "os" {
			lines = append(lines, name+" = "+constant.Val().ExactString())
		}
		if !isType || !isStruct {
			lines = append(lines, object.String())
		}
		if !isType {
			continue
		}
		for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
			if method.Obj().Exported() {
				lines = append(lines, name+": "+method.Obj().String())
			}
		}
		for i := 0; isStruct && i < fields.NumFields(); i++ {
			if fields.Field(i).Exported() {
				lines = append(lines, name+": "+fields.Field(i).String())
			}
		}
	}
	for i, line := range lines {
		lines[i] = strings.ReplaceAll(line, "interface{}", "any")
	}
	return lines
}
