package native

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"

	"github.com/edgewise-graph/edgewise"
	"github.com/edgewise-graph/edgewise/kernel/internal/source"
)

// moduleFiles are the contents of go.mod and go.sum.
type moduleFiles struct{ mod, sum []byte }

func ownModule() moduleFiles {
	m, _ := readModuleFrom(edgewise.Files) // they are embedded
	return m
}

func readModule(dir string) (moduleFiles, error) { return readModuleFrom(os.DirFS(dir)) }

func readModuleFrom(dir fs.FS) (m moduleFiles, err error) {
	m.sum, _ = fs.ReadFile(dir, "go.sum") // a module without dependencies has none
	m.mod, err = fs.ReadFile(dir, "go.mod")
	return m, err
}

func (m moduleFiles) write(dir string) error {
	return errors.Join(os.WriteFile(filepath.Join(dir, "go.mod"), m.mod, 0o600), os.WriteFile(filepath.Join(dir, "go.sum"), m.sum, 0o600))
}

func parseModule(dir string) (moduleFiles, *modfile.File, error) {
	m, err := readModule(dir)
	if err != nil {
		return m, nil, fmt.Errorf("%s is not the folder of a Go module: %w", dir, err)
	}
	file, err := modfile.Parse(filepath.Join(dir, "go.mod"), m.mod, nil)
	if err == nil && file.Module == nil {
		err = fmt.Errorf("%s has no module line", file.Syntax.Name)
	}
	return m, file, err
}

// Require lets later cells import from the module in a folder, or from MODULE[@VERSION].
func (c *Compiler) Require(ctx context.Context, what string) (err error) {
	b := c.Begin()
	defer b.Close()
	if err := b.open(ctx); err != nil {
		return err
	}
	if info, missing := os.Stat(what); modfile.IsDirectoryPath(what) || missing == nil && info.IsDir() {
		err = b.adopt(what)
	} else {
		_, err = b.run(ctx, "get", "--", what)
	}
	if err != nil {
		return err
	}
	return b.keep()
}

// adoptSurroundingModule adopts the module around the working folder, if it or one that it requires has any of the paths.
func (b *Build) adoptSurroundingModule(paths []string) error {
	dir, _ := os.Getwd()
	for ; ; dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		} else if dir == filepath.Dir(dir) {
			return nil
		}
	}
	_, file, err := parseModule(dir)
	if err != nil || file.Module.Mod.Path == source.Module {
		return err
	}
	provides := func(module string) bool {
		return module != source.Module && slices.ContainsFunc(paths, func(path string) bool { return strings.HasPrefix(path+"/", module+"/") })
	}
	if provides(file.Module.Mod.Path) || slices.ContainsFunc(file.Require, func(r *modfile.Require) bool { return provides(r.Mod.Path) }) {
		return b.adopt(dir)
	}
	return nil
}

// adopt requires the module in dir, with its replacements, which Go heeds only in the main module.
func (b *Build) adopt(dir string) error {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	theirFiles, theirs, err := parseModule(dir)
	if err != nil {
		return err
	}
	files, ours, err := parseModule(b.dir)
	if err != nil {
		return err
	}
	path := theirs.Module.Mod.Path
	if path == source.Module {
		return fmt.Errorf("%s is Edgewise itself, whose source the kernel carries", dir)
	}
	_, major, _ := module.SplitPathVersion(path)
	err = errors.Join(ours.AddRequire(path, cmp.Or(module.PathMajorPrefix(major), "v0")+".0.0"), ours.AddReplace(path, "", dir, ""))
	for _, r := range theirs.Replace {
		if r.New.Version == "" && !filepath.IsAbs(r.New.Path) {
			r.New.Path = filepath.Join(dir, r.New.Path)
		}
		err = errors.Join(err, ours.AddReplace(r.Old.Path, r.Old.Version, r.New.Path, r.New.Version))
	}
	if err != nil {
		return err
	}
	ours.Cleanup()
	return moduleFiles{modfile.Format(ours.Syntax), slices.Concat(files.sum, theirFiles.sum)}.write(b.dir)
}
