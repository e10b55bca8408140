// Package testenv finds what tests need from outside the Go module. A test
// whose need is not met is skipped, or fails when CI=true.
package testenv

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Root returns the folder of the module under test.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		if filepath.Dir(dir) == dir {
			t.Fatal("no go.mod above the working directory")
		}
		dir = filepath.Dir(dir)
	}
}

// Shared returns the path of a file, such as "data/mtx/karate.mtx", in the
// folder of public test data that lies beside the checkout.
func Shared(t testing.TB, name string) string {
	t.Helper()
	return require(t, filepath.Join(Root(t), "..", "shared", filepath.FromSlash(name)), "see docs/test-data.md")
}

// HasShared reports whether [Shared] has a file. If not, it says so in a skipped subtest, and the test goes on.
func HasShared(t *testing.T, name string) bool {
	t.Helper()
	if _, err := os.Stat(filepath.Join(Root(t), "..", "shared", filepath.FromSlash(name))); err != nil {
		t.Run(name, func(t *testing.T) { Shared(t, name) })
		return false
	}
	return true
}

// Python runs the interpreter of the project's venv, which has the reference
// libraries, and returns what it prints. stdin may be nil.
func Python(t testing.TB, stdin []byte, args ...string) []byte {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), require(t, filepath.Join(Root(t), ".venv", "bin", "python"), "run make venv"), args...)
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = bytes.NewReader(stdin), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("python: %v\n%s", err, &stderr)
	}
	return out
}

// Postgres returns the folder of the programs of a PostgreSQL server.
func Postgres(t testing.TB) string {
	t.Helper()
	initdb := "initdb"
	if debian, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb"); debian != nil {
		initdb = debian[0]
	} else if found, err := exec.LookPath(initdb); err == nil {
		initdb = found
	}
	return filepath.Dir(require(t, initdb, "install PostgreSQL"))
}

func require(t testing.TB, path, hint string) string {
	t.Helper()
	if _, err := os.Stat(path); err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatalf("%s is missing: %s", path, hint)
		}
		t.Skipf("%s is missing: %s", path, hint)
	}
	return path
}
