// Package native compiles the Go file of a %%native cell as a plugin, and
// loads it into the running process.
package native

import (
	"context"
	"errors"
	"fmt"
	"plugin"
	"reflect"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
	"github.com/edgewise-graph/edgewise/kernel/internal/source"
)

// symbolsName is the variable in which a cell's file lists what it defines.
const symbolsName = "Symbols"

// light are the packages under lib that a plugin can hold, with those inside
// them. The others bring in assembly that does not build as one, and would make each build slow.
var light = []string{"algo", "csr", "gci", "graph", "grb", "table"}

func checkImports(paths []string) error {
	for _, path := range paths {
		own, ours := strings.CutPrefix(path, source.Module+"/")
		top, _, _ := strings.Cut(strings.TrimPrefix(own, "lib/"), "/")
		switch {
		case path == "C":
			return errors.New("a %%native cell cannot use cgo, but a package that it imports can")
		case ours && !isCell(path) && path != tripwire.Path && !slices.Contains(light, top):
			return fmt.Errorf("a %%%%native cell cannot use %s, only the light packages of Edgewise (%s); use it in an ordinary cell", own, strings.Join(light, ", "))
		}
	}
	return nil
}

func isCell(path string) bool { return strings.HasPrefix(path, tripwire.CellPath) }

// Cell is the one file of a package. It may import the cells that were loaded before it.
type Cell struct {
	Path, Source string
	Imports      []string
}

// Compiler builds and loads native cells. Its zero value is ready for use.
type Compiler struct {
	toolchain *toolchain
	module    moduleFiles
	importer  *symbols.Importer
	cells     map[string]Cell   // by path, with their guards
	loaded    map[string]string // the export file of each package from outside, by path
}

func (c *Compiler) init(ctx context.Context) error {
	if c.toolchain != nil {
		return nil
	}
	found, err := findToolchain(ctx)
	if err != nil {
		return err
	}
	*c = Compiler{found, ownModule(), symbols.NewImporter(), map[string]Cell{}, map[string]string{}}
	return nil
}

// Load compiles a cell, loads it, and returns the value of its variable
// Symbols. The code can be stopped by [tripwire.Watch].
func (b *Build) Load(ctx context.Context, cell Cell) (_ map[string]reflect.Value, err error) {
	if err := checkImports(cell.Imports); err != nil {
		return nil, err
	}
	if err := b.open(ctx); err != nil {
		return nil, err
	}
	c := b.compiler
	if cell.Source, err = guard(cell, c.importer); err != nil {
		return nil, err
	}
	cells, outside := c.closure(cell)
	if _, err := b.Resolve(ctx, outside); err != nil {
		return nil, err
	}
	path, err := b.plugin(ctx, cells)
	if err != nil {
		return nil, err
	}
	if err := b.keep(); err != nil {
		return nil, err
	}
	values, err := open(path)
	if err == nil {
		c.cells[cell.Path] = cell
	}
	return values, err
}

// closure lists cell and then the cells that it depends on, and the packages from outside that they import.
func (c *Compiler) closure(cell Cell) (cells []Cell, outside []string) {
	cells = []Cell{cell}
	seen := map[string]bool{}
	for i := 0; i < len(cells); i++ {
		for _, path := range cells[i].Imports {
			if !seen[path] && isCell(path) {
				cells = append(cells, c.cells[path])
			} else if !seen[path] && !symbols.Has(path) && path != tripwire.Path {
				outside = append(outside, path)
			}
			seen[path] = true
		}
	}
	return cells, outside
}

func open(path string) (values map[string]reflect.Value, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic while the cell's variables were initialized: %v", r)
		}
	}()
	loaded, err := plugin.Open(path)
	if err != nil {
		if _, pkg, differs := strings.Cut(err.Error(), "different version of package "); differs {
			return nil, unavailable("the toolchain compiles %s otherwise than it did for this binary; build the binary again, with -trimpath", pkg)
		}
		return nil, err
	}
	symbol, err := loaded.Lookup(symbolsName)
	if err != nil {
		return nil, err
	}
	return *symbol.(*map[string]reflect.Value), nil
}

// Prepare compiles the packages that native cells import, so that the first
// cell need not wait for them. Go's build cache keeps the result.
func Prepare(ctx context.Context) error {
	file := "package " + tripwire.CellPackage + "\nimport \"reflect\"\n"
	for _, name := range light {
		file += fmt.Sprintf("import _ %q\n", source.Module+"/lib/"+name)
	}
	b := new(Compiler).Begin()
	defer b.Close()
	_, err := b.Load(ctx, Cell{Path: tripwire.CellPath, Source: file + "var " + symbolsName + " map[string]reflect.Value\n"})
	return err
}
