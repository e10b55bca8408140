package eval

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/symbols"
)

// A program is declarations, a line "// run", and statements.
func parts(program testCase) (declarations, statements string) {
	declarations, statements, found := strings.Cut(program.text, "// run\n")
	if !found {
		return "", declarations
	}
	return declarations, statements
}

// bothWays runs a test on the fast path, which must cover it all, and on yaegi alone.
func bothWays(t *testing.T, name string, test func(*testing.T, *notebook)) {
	t.Run(name+"/fast", func(t *testing.T) {
		n := newNotebook(t)
		if test(t, n); n.program.Declined != nil {
			t.Error(n.program.Declined)
		}
	})
	t.Run(name+"/yaegi", func(t *testing.T) {
		n := newNotebook(t)
		n.UseYaegiAlone()
		test(t, n)
	})
}

// TestAgreesWithTheCompiler runs each program in three arrangements of cells.
func TestAgreesWithTheCompiler(t *testing.T) {
	programs := readCases(t, "testdata/programs/*.txt")
	expected := compileAndRun(t, programs)
	for i, program := range programs {
		testReruns(t, program, expected[i])
		declarations, statements := parts(program)
		for name, cells := range map[string][]string{
			"one cell":      {program.text},
			"two cells":     {declarations, statements},
			"in a function": {declarations + "func main() {\n" + statements + "}"},
		} {
			bothWays(t, program.name+"/"+name, func(t *testing.T, n *notebook) {
				got := ""
				for _, cell := range cells {
					got += n.run(cell + "\n{}") // so that no last expression is shown
				}
				if got != expected[i] || got == "" {
					t.Error(firstDifference(got, expected[i]))
				}
			})
		}
	}
}

func firstDifference(got, want string) string {
	a, b := strings.Split(got, "\n"), strings.Split(want, "\n")
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return fmt.Sprintf("on line %d, cells print\n%s\nand the compiled program prints\n%s", i+1, a[i], b[i])
		}
	}
	return fmt.Sprintf("cells print %d bytes, and the compiled program %d", len(got), len(want))
}

var (
	qualifier  = regexp.MustCompile(`(?:^|[^.\w])([a-z]\w*)\.[A-Z]`)
	ownPackage = regexp.MustCompile(`(programs/p\d+|\bmayn)\.`)
)

// compileAndRun builds all programs into one binary, each as a package.
func compileAndRun(t *testing.T, programs []testCase) []string {
	root, _ := filepath.Abs("../../..")
	dir := t.TempDir()
	write := func(name, text string) {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	var imports, calls strings.Builder
	for i, program := range programs {
		header := "package mayn\n"
		for name, path := range symbols.Automatic() {
			for _, match := range qualifier.FindAllStringSubmatch(program.text, -1) {
				if match[1] == name {
					header += fmt.Sprintf("import %q\n", path)
					break
				}
			}
		}
		declarations, statements := parts(program)
		write(fmt.Sprintf("p%d/p.go", i), header+declarations+"func Run() {\n"+statements+"}\n")
		fmt.Fprintf(&imports, "import p%d \"programs/p%[1]d\"\n", i)
		fmt.Fprintf(&calls, "p%d.Run()\nos.Stdout.WriteString(\"\\f\")\n", i)
	}
	write("main.go", "package main\nimport \"os\"\n"+imports.String()+"func main() {\n"+calls.String()+"}\n")
	write("go.mod", "module programs\ngo 1.26.0\n")
	write("go.work", fmt.Sprintf("go 1.26.0\nuse .\nuse %q\n", root))

	command := exec.CommandContext(t.Context(), "go", "run", ".")
	command.Dir, command.Env = dir, append(os.Environ(), "GOWORK="+filepath.Join(dir, "go.work"))
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	outputs := strings.Split(ownPackage.ReplaceAllString(string(output), "main."), "\f")
	for i := range outputs {
		outputs[i] = strings.TrimSpace(outputs[i])
	}
	return outputs
}
