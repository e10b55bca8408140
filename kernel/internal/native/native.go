// Package native compiles the Go file of a %%native cell as a plugin, and
// loads it into the running process.
package native

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"plugin"
	"reflect"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
	"github.com/edgewise-graph/edgewise/kernel/internal/source"
)

// symbolsName is the variable in which a cell's file lists what it defines.
const symbolsName = "Symbols"

// light are the packages under lib that a plugin can hold. The others bring in
// assembly that does not build as one, and would make each build slow.
var light = []string{"algo", "csr", "gci", "graph", "grb", "table"}

// CheckImports refuses all but the standard library and the light packages.
func CheckImports(paths []string) error {
	for _, path := range paths {
		host, _, _ := strings.Cut(path, "/")
		if path == "C" || strings.Contains(host, ".") && !slices.Contains(light, strings.TrimPrefix(path, source.Module+"/lib/")) {
			return fmt.Errorf("a %%%%native cell cannot use %s, only the standard library and the light packages (%s); use it in an ordinary cell",
				strings.TrimPrefix(path, source.Module+"/"), strings.Join(light, ", "))
		}
	}
	return nil
}

// Compiler builds and loads native cells. Its zero value is ready for use.
type Compiler struct {
	toolchain *toolchain
}

// Load compiles a file of package main, loads it, and returns the value of its
// variable Symbols. The code can be stopped by [tripwire.Watch].
func (c *Compiler) Load(ctx context.Context, file string) (map[string]reflect.Value, error) {
	if c.toolchain == nil {
		found, err := findToolchain(ctx)
		if err != nil {
			return nil, err
		}
		c.toolchain = found
	}
	file, err := guard(file)
	if err != nil {
		return nil, err
	}
	module, err := source.Dir() // again, in case the cache was cleared
	if err != nil {
		return nil, err
	}
	// A new folder is a new package, so a name can be defined again.
	dir, err := os.MkdirTemp(module, tripwire.CellPrefix)
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	if err := os.WriteFile(filepath.Join(dir, "cell.go"), []byte(file), 0o600); err != nil {
		return nil, err
	}
	path, err := c.toolchain.build(ctx, dir)
	if err != nil {
		return nil, err
	}
	return open(path)
}

func open(path string) (symbols map[string]reflect.Value, err error) {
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
	file := "package main\nimport \"reflect\"\n"
	for _, name := range light {
		file += fmt.Sprintf("import _ %q\n", source.Module+"/lib/"+name)
	}
	_, err := new(Compiler).Load(ctx, file+"var "+symbolsName+" map[string]reflect.Value\n")
	return err
}
