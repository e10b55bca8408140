// Package promise holds the listings in the folder api to the promise that what
// was released keeps working.
package promise

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
)

var update = flag.Bool("update", false, "write the listings in the folder api again")

// Check fails the test unless lines are what api/NAME lists, and include every
// line of api/released/NAME. With -update it writes api/NAME first.
func Check(t *testing.T, name string, lines []string) {
	t.Helper()
	lines = slices.Compact(slices.Sorted(slices.Values(lines)))
	folder := filepath.Join(testenv.Root(t), "api")
	if *update {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(strings.Join(lines, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for _, line := range missing(read(t, folder, "released", name), lines) {
		t.Errorf("released, and now gone or changed: %s", line)
	}
	listed := read(t, folder, name)
	if stale := append(missing(listed, lines), missing(lines, listed)...); len(stale) > 0 {
		t.Errorf("api/%s is stale in %d lines, such as %q; run make generate", name, len(stale), stale[0])
	}
}

func missing(want, from []string) []string {
	return slices.DeleteFunc(slices.Clone(want), func(line string) bool { return slices.Contains(from, line) })
}

func read(t *testing.T, path ...string) []string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(strings.ReplaceAll(string(text), "\r", "")), "\n")
}
