// Package symbols holds what cells can import: the compiled values of each
// package, its types for the checker, and its doc comments. All of it is
// generated, and decoded only when a cell first names the package.
package symbols

//go:generate go run ./generate

import (
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/gcexportdata"
)

//go:embed data
var data embed.FS

// symbol is a function, a pointer to a variable, or a nil pointer to a type.
// An instance of a generic is named with its arguments: "Max[int]".
type symbol struct {
	name  string
	value any
}

// Paths lists the packages that a cell can import.
func Paths() []string { return slices.Sorted(maps.Keys(tables)) }

// Automatic maps the names that need no import to their packages' paths.
// The caller must not change it.
func Automatic() map[string]string { return automatic }

// Lookup finds a compiled function, or a pointer to a compiled variable.
func Lookup(path, name string) (reflect.Value, bool) {
	table := tables[path]
	i, found := slices.BinarySearchFunc(table, name, func(s symbol, name string) int { return strings.Compare(s.name, name) })
	if !found {
		return reflect.Value{}, false
	}
	return reflect.ValueOf(table[i].value), true
}

// Doc is the doc comment of a name in one of Edgewise's packages: "" for the
// package, "Load" for a member, "Graph.BFS" for a method or field.
func Doc(path, name string) string {
	var docs map[string]string
	text, err := data.ReadFile(dataFile(path, ".json"))
	if err != nil || json.Unmarshal(text, &docs) != nil {
		return ""
	}
	return docs[name]
}

func dataFile(path, extension string) string {
	path = strings.TrimPrefix(path, "github.com/edgewise-graph/")
	path = strings.TrimPrefix(path, "github.com/go-echarts/")
	return "data/" + strings.ReplaceAll(path, "/", "_") + extension
}

// Importer is a types.Importer over the embedded packages.
type Importer struct {
	files    *token.FileSet
	packages map[string]*types.Package
}

// NewImporter returns an importer that has decoded nothing yet.
func NewImporter() *Importer {
	return &Importer{token.NewFileSet(), map[string]*types.Package{}}
}

// Import returns the types of the package at path.
func (m *Importer) Import(path string) (*types.Package, error) {
	if p := m.packages[path]; p != nil && p.Complete() {
		return p, nil
	}
	if _, known := tables[path]; !known {
		return nil, fmt.Errorf("package %s is not built into the kernel", path)
	}
	encoded, err := data.ReadFile(dataFile(path, ".types"))
	if err != nil {
		return nil, err
	}
	return gcexportdata.Read(bytes.NewReader(encoded), m.files, m.packages, path)
}
