// Package source puts the library's embedded source on disk, for the Go toolchain.
package source

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/edgewise-graph/edgewise"
)

// Module is the path of this module.
const Module = "github.com/edgewise-graph/edgewise"

// Cache returns a path in Edgewise's part of the user's cache.
func Cache(name string) (string, error) {
	dir, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("no cache folder: %w", err)
	}
	dir = filepath.Join(dir, "edgewise")
	return filepath.Join(dir, name), os.MkdirAll(dir, 0o755)
}

// Dir returns a folder in the user's cache with the module that this binary
// was built from, as far as the library goes.
func Dir() (string, error) {
	dir, err := Cache("source-" + digest())
	if err != nil || isModule(dir) {
		return dir, err
	}
	staging, err := os.MkdirTemp(filepath.Dir(dir), "unpacking-")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(staging)
	err = eachFile(func(name string, content []byte) error {
		path := filepath.Join(staging, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		return os.WriteFile(path, content, 0o444)
	})
	if err != nil {
		return "", err
	}
	// Another kernel may get there first, with the same files.
	if err := os.Rename(staging, dir); err != nil && !isModule(dir) {
		return "", fmt.Errorf("%s is damaged; delete it: %w", dir, err)
	}
	return dir, nil
}

func isModule(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, "go.mod"))
	return err == nil
}

var digest = sync.OnceValue(func() string {
	hash := sha256.New()
	_ = eachFile(func(name string, content []byte) error {
		fmt.Fprintln(hash, name, len(content))
		hash.Write(content)
		return nil
	})
	return hex.EncodeToString(hash.Sum(nil)[:8])
})

func eachFile(visit func(name string, content []byte) error) error {
	return fs.WalkDir(edgewise.Files, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "testdata":
			return fs.SkipDir
		case entry.IsDir(), strings.HasSuffix(name, "_test.go"):
			return nil
		}
		content, err := edgewise.Files.ReadFile(name)
		if err != nil {
			return err
		}
		return visit(name, content)
	})
}
