package eval

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"hash/crc32"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

var (
	goTests = flag.String("go-tests", "", "the `folder` $GOROOT/test, whose programs are then run as cells")
	goShare = flag.Uint("go-share", 1, "run only one in `n` of Go's tests")
	goYaegi = flag.Bool("go-yaegi", false, "run Go's tests without the fast path")
	goLimit = flag.Duration("go-limit", 30*time.Second, "interrupt one of Go's tests after this time")
)

const (
	programVariable = "EDGEWISE_GO_TEST"
	cellFailed      = 3 // an exit status that the Go runtime does not use
)

// TestGoRunTests runs the compiler's own tests, each in a process of its own so
// that a crash is seen as one.
func TestGoRunTests(t *testing.T) {
	if path := os.Getenv(programVariable); path != "" {
		os.Exit(runAsCell(t, path))
	}
	if *goTests == "" {
		t.Skip("make test-language runs these")
	}
	known := map[string]string{}
	for _, group := range readCases(t, "testdata/go-differences.txt") {
		for name := range strings.FieldsSeq(group.text) {
			known[name] = group.name
		}
	}
	var ran, agreed atomic.Int64
	t.Cleanup(func() { fmt.Printf("%d of %d programs agree\n", agreed.Load(), ran.Load()) })
	for _, name := range runnablePrograms(t) {
		t.Run(strings.ReplaceAll(name, "/", ":"), func(t *testing.T) {
			t.Parallel()
			ran.Add(1)
			switch difference := differenceOf(t, name); {
			case difference == "" && known[name] != "":
				fmt.Printf("%s agrees, though it is listed under %q\n", name, known[name])
				fallthrough
			case difference == "":
				agreed.Add(1)
			case known[name] == "":
				t.Errorf("%.600s", difference)
			default:
				t.Logf("%s: %.600s", known[name], difference)
			}
		})
	}
}

// runnablePrograms lists the tests that are one file, need no flags, suit this
// platform, and import only what a cell can. Those with os/exec test the go command.
func runnablePrograms(t *testing.T) (names []string) {
	folder, offered := os.DirFS(*goTests), slices.DeleteFunc(PackagePaths(), func(path string) bool { return path == "os/exec" })
	err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.Contains(name, ".dir/") || uint(crc32.ChecksumIEEE([]byte(name)))%*goShare != 0 {
			return err
		}
		text, err := fs.ReadFile(folder, name)
		if err != nil || !slices.Contains(strings.SplitN(string(text), "\n", 6), "// run") {
			return err
		}
		if suits, err := build.Default.MatchFile(filepath.Join(*goTests, filepath.Dir(name)), entry.Name()); !suits {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
		for _, spec := range file.Imports {
			if !slices.Contains(offered, strings.Trim(spec.Path.Value, "\"`")) {
				return err
			}
		}
		names = append(names, name)
		return err
	})
	if err != nil || names == nil {
		t.Fatalf("no tests in %s (a toolchain that GOTOOLCHAIN fetched has none): %v", *goTests, err)
	}
	return names
}

// differenceOf compares a program's output with its .out file. Most have none, and must print nothing.
func differenceOf(t *testing.T, name string) string {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(*goTests, name)
	ctx, cancel := context.WithTimeout(t.Context(), *goLimit+time.Minute)
	defer cancel()
	command := exec.CommandContext(ctx, self, "-test.run=^TestGoRunTests$", "-go-limit="+goLimit.String(), fmt.Sprint("-go-yaegi=", *goYaegi))
	command.Dir, command.Env = t.TempDir(), append(os.Environ(), programVariable+"="+path, "GOROOT="+filepath.Dir(*goTests))
	got, err := command.CombinedOutput()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == cellFailed {
		return "the cell failed: " + string(got)
	} else if err != nil {
		t.Fatalf("the kernel crashed or hung: %v\n%.2000s", err, got)
	}
	if want, _ := os.ReadFile(strings.TrimSuffix(path, ".go") + ".out"); string(got) != string(want) {
		return firstDifference(string(got), string(want))
	}
	return ""
}

func runAsCell(t *testing.T, path string) (status int) {
	code, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	os.Args = os.Args[:1]
	ctx, cancel := context.WithTimeout(t.Context(), *goLimit)
	defer cancel()
	n := newNotebook(t)
	if *goYaegi {
		n.UseYaegiAlone()
	}
	_, err = n.Run(ctx, string(code), Output{Stdout: os.Stdout, Stderr: os.Stdout})
	if err != nil && !strings.Contains(err.Error(), "os.Exit(0) ended") {
		fmt.Println(err)
		return cellFailed
	}
	return 0
}
