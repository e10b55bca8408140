package engine

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
)

// transcript runs cells, each with a pattern for all that it prints, shows or fails with.
func transcript(t *testing.T, cellsAndPatterns ...string) {
	t.Helper()
	e := New()
	defer e.Close()
	for i := 0; i < len(cellsAndPatterns); i += 2 {
		var out strings.Builder
		show := func(value any) { fmt.Fprintln(&out, Text(value)) }
		values, err := e.Run(t.Context(), cellsAndPatterns[i], Front{Stdout: &out, Stderr: &out, Show: show})
		for _, value := range values {
			show(value)
		}
		if err != nil {
			fmt.Fprintln(&out, Explain(err))
		}
		if got := strings.TrimSpace(out.String()); !regexp.MustCompile("(?s)^(?:" + cellsAndPatterns[i+1] + ")$").MatchString(got) {
			t.Errorf("%s\ngave\n%s\nwant\n%s", cellsAndPatterns[i], got, cellsAndPatterns[i+1])
		}
	}
}

func TestTheLastValueShown(t *testing.T) {
	transcript(t,
		"_ + 1", ".*_ is the last value shown, and there is none.*",
		"6 * 7", "42",
		"_ + 1", "43",
		"1.5; // hidden", "",
		"nowhere", ".*undefined.*",
		"for _, _ = range []int{1} { _ = func(_ int) {} }\nvar _, kept = _, _", "",
		"_.Top(3)", `.*_\.Top undefined.*`,
		"type P struct{ x int }\nfunc (p P) String() string { return fmt.Sprint(p.x) }\nP{kept}", "43",
		"_.x++\nfmt.Stringer(_)", "44",
		"_.String() + `!`", "44!",
		"strconv.Atoi(`7`)", "7",
		"math.Modf(float64(_) / 2)", "3\n0.5",
		"%time _ * 4", "Wall time.*\n2",
		"_", "2",
		"big := []int{1}; big", `\[1\]`,
		"big = nil", "",
		"_", ".*there is none.*",
	)
}

func TestFunctionsAreShownByTheirTypes(t *testing.T) {
	transcript(t,
		"new(strings.Builder).Len", `func\(\) int \(a function: .*`,
		"maps.Keys(map[string]int{})", `iter.Seq\[string\] \(an iterator: .*`,
		"var f func(); f", "<nil>",
	)
}

func TestCommandsOfIPythonNameOurs(t *testing.T) {
	transcript(t, "%pwd", ".*use %cd", "%whos", `.*did you mean "%who"\?`)
}

func TestTimeit(t *testing.T) {
	transcript(t,
		"calls := 0\nfunc f() (int, error) { calls++; fmt.Println(`call`); return 1, nil }", "",
		"%timeit -n 5 -r 2 f()", `call\n\S+s ± \S+s per loop \(.* of 2 runs, 5 loops each\)`,
		"calls", "11",
		"%%timeit -r 1 -n 3\nx := calls\nx + 1 // unused", `.* of 1 run, 3 loops each\)`,
		"%timeit -r 1 time.Sleep(time.Millisecond)", `[\d.]+ms ± .*`,
		"%timeit -n 2 nowhere", ".*line 1, column 14.*",
		"%timeit", ".*needs statements.*",
	)
}

func TestEnvironmentAndHistory(t *testing.T) {
	t.Setenv("EDGEWISE_A", "")
	t.Setenv("EDGEWISE_TOKEN", "private")
	transcript(t,
		"%env EDGEWISE_A=b=c d", "",
		"os.Getenv(`EDGEWISE_A`)", "b=c d",
		"%history", "// .1.\n%env EDGEWISE_A=b=c d\n// .2.\nos.Getenv.`EDGEWISE_A`.",
		"%history 1", "// .3.\n%history",
		"%env EDGEWISE_A e\n%env EDGEWISE_A", "e",
		"%env", ".*EDGEWISE_A=e\n.*EDGEWISE_TOKEN=<hidden>.*",
		"%env EDGEWISE_UNSET", ".*is not set",
		"%history all", ".*takes the number.*",
	)
}

func TestLoad(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, code := range map[string]string{
		"a b.go": "package main\nimport \"fmt\"\nvar n = 20\nfunc init() { n++ }\nfunc twice() int { return 2 * n }\nfunc main() { fmt.Println(`ran`) }",
		"bad.go": "package p\n\nvar x = nowhere\n",
	} {
		if err := os.WriteFile(name, []byte(code), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	transcript(t,
		"%load \"a b.go\"\ntwice()", "note: main is defined[^\n]*\n42",
		"main()", "ran",
		"%load bad.go", ".*line 3, column 9 of bad.go:.*",
		"%load absent.go", ".*absent.go.*",
	)
}
