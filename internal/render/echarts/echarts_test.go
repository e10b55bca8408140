//go:build unix

package echarts

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const library = "var echarts = {};"

// offline pins a stand-in library, and leaves only an empty cache and the returned folder as PATH.
func offline(t *testing.T) (bin string) {
	pinned := slices.Clone(sources)
	t.Cleanup(func() { sources = pinned })
	for i := range sources {
		sources[i].sha256 = fmt.Sprintf("%x", sha256.Sum256([]byte(library)))
	}
	bin = t.TempDir()
	t.Setenv("PATH", bin)
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	t.Setenv(override, "")
	return bin
}

// fakeClient makes a command that leaves an archive in its working folder.
func fakeClient(t *testing.T, path string, archive []byte) {
	script := "#!/bin/sh\n/bin/cp \"$0.archive\" .\n"
	if err := errors.Join(os.WriteFile(path+".archive", archive, 0o600), os.WriteFile(path, []byte(script), 0o700)); err != nil {
		t.Fatal(err)
	}
}

func tarball(script string) []byte {
	var out bytes.Buffer
	zipped := gzip.NewWriter(&out)
	files := tar.NewWriter(zipped)
	_ = files.WriteHeader(&tar.Header{Name: sources[0].member, Size: int64(len(script))})
	_, _ = io.WriteString(files, script)
	_ = errors.Join(files.Close(), zipped.Close())
	return out.Bytes()
}

func wheel(script string) []byte {
	var out bytes.Buffer
	files := zip.NewWriter(&out)
	file, _ := files.Create(sources[1].member)
	_, _ = io.WriteString(file, script)
	_ = files.Close()
	return out.Bytes()
}

func mustInstall(t *testing.T) {
	t.Helper()
	dir := t.TempDir()
	if err := Install(t.Context(), dir); err != nil {
		t.Fatal(err)
	}
	if script, _ := os.ReadFile(filepath.Join(dir, FileName)); string(script) != library {
		t.Errorf("installed %q", script)
	}
}

func TestEitherClientFillsTheCache(t *testing.T) {
	for client, archive := range map[string][]byte{"npm": tarball(library), "python3": wheel(library)} {
		t.Run(client, func(t *testing.T) {
			fakeClient(t, filepath.Join(offline(t), client), archive)
			mustInstall(t)
			t.Setenv("PATH", "")
			mustInstall(t)
		})
	}
}

func TestAChangedLibraryIsRefused(t *testing.T) {
	fakeClient(t, filepath.Join(offline(t), "npm"), tarball(library+" "))
	dir := t.TempDir()
	err := Install(t.Context(), dir)
	if err == nil || !strings.Contains(err.Error(), "checksum") || !strings.Contains(err.Error(), "static pictures") {
		t.Errorf("got %v", err)
	}
	if files, _ := os.ReadDir(dir); len(files) != 0 {
		t.Errorf("installed %v", files)
	}
	if _, err := Cached(); err == nil {
		t.Error("it was cached")
	}
}

func TestALocalCopyNeedsNoClient(t *testing.T) {
	path := filepath.Join(offline(t), "copy.js")
	if err := os.WriteFile(path, []byte(library), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv(override, path)
	mustInstall(t)
}
