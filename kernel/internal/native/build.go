package native

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
	"github.com/edgewise-graph/edgewise/kernel/internal/source"
)

// Build is the work on one cell. It is done in the library's module, with a
// go.mod of its own and with the cells laid over it, so that the shared copy
// of the source never changes. Until Load has compiled, the Compiler does not either.
type Build struct {
	compiler *Compiler
	dir      string // "" until the toolchain is needed
	resolved []symbols.Export
}

// Begin starts a build, which the caller must close.
func (c *Compiler) Begin() *Build { return &Build{compiler: c} }

// Close removes the build's files.
func (b *Build) Close() {
	if b.dir != "" {
		_ = os.RemoveAll(b.dir)
	}
}

func (b *Build) open(ctx context.Context) (err error) {
	if b.dir != "" {
		return nil
	}
	if err := b.compiler.init(ctx); err != nil {
		return err
	}
	library, err := source.Dir() // again, in case the cache was cleared
	if err != nil {
		return err
	}
	// The cache, unlike the temporary folder, is seldom mounted so that code cannot be loaded from it.
	if b.dir, err = os.MkdirTemp(filepath.Dir(library), "building-"); err != nil {
		return err
	}
	return b.compiler.module.write(b.dir)
}

// keep makes what the build has added to the module hold for later ones.
func (b *Build) keep() error {
	m, err := readModule(b.dir)
	if err != nil {
		return err
	}
	b.compiler.module = m
	for _, export := range b.resolved {
		b.compiler.loaded[export.Path] = export.File
	}
	return nil
}

// plugin compiles the first of the cells, and returns the path of the result.
func (b *Build) plugin(ctx context.Context, cells []Cell) (string, error) {
	// A main package cannot be imported, so the plugin's own only passes the cell on.
	main := Cell{Path: cells[0].Path + "-plugin", Source: fmt.Sprintf("package main\nimport cell %q\nvar %s = cell.%[2]s\n", cells[0].Path, symbolsName)}
	overlay := map[string]string{}
	for _, cell := range append(cells, main) {
		file := filepath.Join(b.dir, path.Base(cell.Path)+".go")
		overlay[filepath.Join(b.compiler.toolchain.dir, path.Base(cell.Path), "cell.go")] = file
		if err := os.WriteFile(file, []byte(cell.Source), 0o600); err != nil {
			return "", err
		}
	}
	overlayFile, result := filepath.Join(b.dir, "overlay.json"), filepath.Join(b.dir, "cell.so")
	encoded, err := json.Marshal(map[string]any{"Replace": overlay})
	if err = errors.Join(err, os.WriteFile(overlayFile, encoded, 0o600)); err != nil {
		return "", err
	}
	_, err = b.compile(ctx, "build", "-overlay", overlayFile, "-ldflags=-w", "-o", result, main.Path)
	return result, err
}

// compile runs a go command that compiles as for a plugin.
func (b *Build) compile(ctx context.Context, verb string, args ...string) ([]byte, error) {
	return b.run(ctx, verb, slices.Concat([]string{"-v", "-mod=mod", "-buildmode=plugin", "-buildvcs=false"}, b.compiler.toolchain.flags, args)...)
}

func (b *Build) run(ctx context.Context, verb string, args ...string) ([]byte, error) {
	command := b.compiler.toolchain.command(ctx, append([]string{verb, "-modfile", filepath.Join(b.dir, "go.mod")}, args...)...)
	command.Env = append(command.Env, "GOTMPDIR="+b.dir) // so an interrupted build leaves nothing
	var printed bytes.Buffer
	command.Stdout = &printed
	output, err := command.StderrPipe()
	if err != nil {
		return nil, err
	}
	if err := command.Start(); err != nil {
		return nil, err
	}
	complaints := follow(ctx, bufio.NewScanner(output))
	if err := command.Wait(); err != nil {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		return nil, fmt.Errorf("go %s failed (%w):\n%s", verb, err, generated.ReplaceAllString(strings.Join(complaints, "\n"), ""))
	}
	return printed.Bytes(), nil
}

var (
	packageLine = regexp.MustCompile(`^[\w./~-]+$`)
	generated   = regexp.MustCompile(`_import\d+\.|` + tripwire.ExportPrefix + `|\S*` + tripwire.CellPrefix + `\w*/`)
)

// follow reports the packages that go names as progress, and returns its other lines.
func follow(ctx context.Context, lines *bufio.Scanner) (complaints []string) {
	defer progress.Start(ctx, "Compiling the cell", 0).Finish()
	var packages *progress.Task
	defer func() { packages.Finish() }()
	for lines.Scan() {
		switch line := lines.Text(); {
		case isCell(strings.TrimPrefix(line, "# ")):
		case packageLine.MatchString(line), strings.HasPrefix(line, "go: downloading "):
			if packages == nil {
				packages = progress.Start(ctx, "Compiling packages for %%native, this time only:", 0)
			}
			packages.Add(1)
		default:
			complaints = append(complaints, line)
		}
	}
	return complaints
}
