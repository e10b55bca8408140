package native

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"golang.org/x/mod/module"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
	"github.com/edgewise-graph/edgewise/kernel/internal/source"
)

// listed is what go list says of a package.
type listed struct {
	ImportPath, Export string
	Standard, DepOnly  bool
	Module             *debug.Module
}

// Resolve finds and compiles packages that the kernel lacks: those of the
// standard library, of the module around the working folder, of required
// modules, and else of the latest version of a module that has them.
func (b *Build) Resolve(ctx context.Context, paths []string) (exports []symbols.Export, err error) {
	if !slices.ContainsFunc(paths, b.isUnresolved) {
		return b.resolved, nil
	}
	if err := checkImports(paths); err != nil {
		return nil, err
	}
	for _, path := range paths {
		if err := module.CheckImportPath(path); err != nil || strings.Contains(path, "...") || slices.Contains(patterns, path) {
			return nil, fmt.Errorf("%q is not an import path; for a package of your own, give the path of its module, and not its folder", path)
		}
	}
	if err := b.open(ctx); err != nil {
		return nil, err
	}
	if err := b.adoptSurroundingModule(paths); err != nil {
		return nil, err
	}
	printed, err := b.compile(ctx, "list", append([]string{"-export", "-deps", "-json=ImportPath,Export,Standard,DepOnly,Module"}, paths...)...)
	if err != nil && ctx.Err() == nil && strings.Contains(err.Error(), "is not in std") {
		err = fmt.Errorf("%w\nfor a module on this machine, run %%require FOLDER first", err)
	}
	for list := json.NewDecoder(bytes.NewReader(printed)); err == nil && list.More(); {
		var p listed
		if err = list.Decode(&p); err == nil {
			err = b.compiler.checkUnique(p)
		}
		exports = append(exports, symbols.Export{Path: p.ImportPath, File: p.Export, Named: !p.DepOnly})
	}
	if err != nil {
		return nil, err
	}
	b.resolved = append(b.resolved, exports...)
	return b.resolved, b.compiler.importer.Extend(exports)
}

// patterns are what go list does not take for the path of one package.
var patterns = []string{"all", "cmd", "main", "std", "tool", "work"}

func (b *Build) isUnresolved(path string) bool {
	return !slices.ContainsFunc(b.resolved, func(e symbols.Export) bool { return e.Path == path })
}

// checkUnique refuses a second version of a package. A process holds one, and
// Go's own check misses a change inside a function, which would go unused.
func (c *Compiler) checkUnique(p listed) error {
	if p.Standard || p.Module == nil || p.Module.Path == source.Module {
		return nil
	}
	if earlier, ok := c.loaded[p.ImportPath]; ok && earlier != p.Export {
		return fmt.Errorf("%s has changed since it was loaded, and Go loads a package only once; restart the kernel, or use %%load -native for code that you edit", p.ImportPath)
	}
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return errors.New("this binary does not list its modules")
	}
	for _, own := range info.Deps {
		if own.Path == p.Module.Path && (own.Version != p.Module.Version || (own.Replace == nil) != (p.Module.Replace == nil)) {
			return fmt.Errorf("the cell needs another version of %s (%s) than the kernel holds (%s); choose versions that agree with %%require MODULE@VERSION",
				own.Path, p.Module.Version, own.Version)
		}
	}
	return nil
}
