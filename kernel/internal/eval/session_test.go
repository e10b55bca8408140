package eval

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
)

// notebook is a session that keeps what its cells print.
type notebook struct {
	*Session
	t       *testing.T
	mutex   sync.Mutex
	printed strings.Builder
}

func newNotebook(t *testing.T) *notebook {
	t.Helper()
	s, err := New()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return &notebook{Session: s, t: t}
}

func (n *notebook) Write(p []byte) (int, error) {
	n.mutex.Lock()
	defer n.mutex.Unlock()
	return n.printed.Write(p)
}

func (n *notebook) take() string {
	n.mutex.Lock()
	defer n.mutex.Unlock()
	defer n.printed.Reset()
	return n.printed.String()
}

// try returns what a cell prints and shows.
func (n *notebook) try(ctx context.Context, code string) (string, *Error) {
	shown, err := n.Run(ctx, code, Output{Stdout: n, Stderr: n})
	for _, value := range shown {
		fmt.Fprintln(n, value)
	}
	var failure *Error
	if err != nil && !errors.As(err, &failure) {
		n.t.Fatalf("%T is not an *Error", err)
	}
	return strings.TrimSpace(n.take()), failure
}

func (n *notebook) run(code string) string {
	n.t.Helper()
	output, err := n.try(n.t.Context(), code)
	if err != nil {
		n.t.Fatalf("%s\n%s", output, err)
	}
	return output
}

type testCase struct{ name, text string }

var caseHeading = regexp.MustCompile(`(?m)^# (.*)\n`)

// readCases splits files at the lines that start with "# ".
func readCases(t *testing.T, pattern string) (cases []testCase) {
	t.Helper()
	paths, _ := filepath.Glob(pattern)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		bodies := caseHeading.Split(string(text), -1)[1:]
		for i, heading := range caseHeading.FindAllStringSubmatch(string(text), -1) {
			cases = append(cases, testCase{heading[1], bodies[i]})
		}
	}
	if len(cases) == 0 {
		t.Fatalf("no cases in %s", pattern)
	}
	return cases
}

// runCases runs cells separated by "---". A cell may end in "=> OUTPUT" or in
// "=> error: PART OF THE REPORT"; one that does not is free to fail.
func runCases(t *testing.T, pattern string) {
	for _, c := range readCases(t, pattern) {
		t.Run(c.name, func(t *testing.T) {
			n := newNotebook(t)
			if !strings.Contains(c.text, "\n=>") {
				t.Fatal("the case expects nothing")
			}
			for cell := range strings.SplitSeq(c.text, "\n---\n") {
				code, want, expects := strings.Cut(cell, "\n=>")
				got, err := n.try(t.Context(), code)
				want, fails := strings.CutPrefix(strings.TrimSpace(want), "error: ")
				switch {
				case fails && (err == nil || !strings.Contains(err.Error(), want)):
					t.Fatalf("%s\nprinted %q and failed with\n%v\nwant an error with\n%s", code, got, err, want)
				case expects && !fails && (err != nil || got != want):
					t.Fatalf("%s\nprinted\n%s\nand failed with %v\nwant\n%s", code, got, err, want)
				}
			}
		})
	}
}

func TestSharedCases(t *testing.T) { runCases(t, testenv.Shared(t, "cases/cells.txt")) }

func TestTextFromWindows(t *testing.T) {
	if got := newNotebook(t).run("\ufefffunc f() int {\r\n\treturn 2\r\n}\r\nf()\r\n"); got != "2" {
		t.Fatalf("got %s", got)
	}
}

func TestCells(t *testing.T) { runCases(t, "testdata/cells/*.txt") }
