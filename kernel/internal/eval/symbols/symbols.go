// Package symbols holds what cells can import: the compiled values of each
// package, and its types for the checker. All of it is
// generated, and decoded only when a cell first names the package.
package symbols

//go:generate go run ./generate

import (
	"bytes"
	"embed"
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/gcexportdata"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols/datafile"
)

//go:embed data
var data embed.FS

// symbol is a function, a pointer to a variable, or a nil pointer to a type.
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

// Importer is a types.Importer over the embedded packages.
type Importer struct {
	files    *token.FileSet
	packages map[string]*types.Package
	read     map[string]string // the files that Extend was given, by path
}

// NewImporter returns an importer that has decoded nothing yet.
func NewImporter() *Importer {
	return &Importer{files: token.NewFileSet(), packages: map[string]*types.Package{}}
}

// Import returns the types of the package at path.
func (m *Importer) Import(path string) (*types.Package, error) {
	if p := m.packages[path]; p != nil && p.Complete() {
		return p, nil
	}
	if _, known := tables[path]; !known {
		return nil, fmt.Errorf("package %s is not built into the kernel", path)
	}
	// The file has copies of their types, which may be older than their own files.
	for _, required := range requires[path] {
		if _, err := m.Import(required); err != nil {
			return nil, err
		}
	}
	encoded, err := data.ReadFile(datafile.Name(path))
	if err != nil {
		return nil, err
	}
	return gcexportdata.Read(bytes.NewReader(encoded), m.files, m.packages, path)
}
