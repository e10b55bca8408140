// Command generate writes the symbol tables and type data of
// package symbols into the working directory.
package main

import (
	"bytes"
	"errors"
	"go/token"
	"go/types"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols/datafile"
)

func main() {
	if err := write(); err != nil {
		log.Fatal(err)
	}
}

func write() error {
	if !datafile.IsRelease() {
		return errors.New("only " + datafile.Release + " writes tables that every supported release can build; run make generate")
	}
	loaded, err := load()
	if err != nil {
		return err
	}
	files, err := generate(loaded)
	if err != nil {
		return err
	}
	old, _ := filepath.Glob("data/*")
	for _, name := range old {
		if files[filepath.ToSlash(name)] == nil {
			err = errors.Join(err, os.Remove(name))
		}
	}
	for name, content := range files {
		err = errors.Join(err, os.WriteFile(name, content, 0o644))
	}
	return err
}

func load() ([]*packages.Package, error) {
	config := &packages.Config{Mode: packages.NeedName | packages.NeedFiles | packages.NeedImports | packages.NeedTypes}
	loaded, err := packages.Load(config, slices.Concat(own, automatic, explicit)...)
	if err != nil {
		return nil, err
	}
	loaded = slices.DeleteFunc(loaded, func(p *packages.Package) bool {
		return strings.Contains(p.PkgPath+"/", "/internal/") || p.Name == "main" || len(p.GoFiles) == 0 && strings.HasPrefix(p.ID, module)
	})
	if packages.PrintErrors(loaded) > 0 {
		return nil, errors.New("the packages do not build")
	}
	slices.SortFunc(loaded, func(a, b *packages.Package) int { return strings.Compare(a.PkgPath, b.PkgPath) })
	return loaded, nil
}

func generate(loaded []*packages.Package) (map[string][]byte, error) {
	source, err := tables(loaded)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{"tables.go": source}
	for _, p := range loaded {
		// A file also has copies of the types that its package refers to. Writing
		// it again for their sake would spread one change over many files.
		if kept := currentFile(p.Types); kept != nil {
			files[datafile.Name(p.PkgPath)] = kept
			continue
		}
		// An empty file set leaves out positions, which differ between machines.
		var encoded bytes.Buffer
		if err := gcexportdata.Write(&encoded, token.NewFileSet(), p.Types); err != nil {
			return nil, err
		}
		files[datafile.Name(p.PkgPath)] = encoded.Bytes()
	}
	return files, nil
}

// currentFile returns the type data on disk if it still describes p, or else nil.
func currentFile(p *types.Package) []byte {
	content, err := os.ReadFile(datafile.Name(p.Path()))
	if err != nil {
		return nil
	}
	stored, err := gcexportdata.Read(bytes.NewReader(content), token.NewFileSet(), map[string]*types.Package{}, p.Path())
	if err != nil || !slices.Equal(exported(stored), exported(p)) {
		return nil
	}
	return content
}
