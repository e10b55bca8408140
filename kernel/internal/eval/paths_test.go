package eval

import (
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"
)

// agree runs the cells on each path, and returns the report of the last one's failure.
func agree(t *testing.T, cells ...string) string {
	var reports []string
	bothWays(t, "", func(t *testing.T, n *notebook) {
		for _, cell := range cells[:len(cells)-1] {
			n.run(cell)
		}
		for range 2 { // the second time, frames and verdicts are used again
			output, err := n.try(t.Context(), cells[len(cells)-1])
			if err == nil {
				t.Fatal("the cell did not fail")
			}
			reports = append(reports, output+err.Error())
		}
	})
	for _, report := range reports {
		if report != reports[0] {
			t.Fatalf("the reports differ:\n%s\n\n%s", reports[0], report)
		}
	}
	return reports[0]
}

func TestBothPathsReportTheSamePlaces(t *testing.T) {
	const functions = `
		func divide(n int) int { return 6 / n }
		func down(n int) int { if n == 0 { return divide(n) }; return down(n-1) + 1 }
		func fine(n int) int { if n == 0 { return divide(1) }; return fine(n-1) }
		func cleans() { defer func() { fmt.Println(fine(2)) }(); down(1) }
		func twice() { defer func() { recover(); var m map[int]int; m[0] = 1 }(); down(1) }
		type Bad []int
		func (b Bad) Len() int { return 2 }
		func (b Bad) Less(i, j int) bool { return down(2) > 0 }
		func (b Bad) Swap(i, j int) {}`
	for cell, place := range map[string]string{
		"fine(5)\ndown(3)":                 "in divide",
		"fine(5)\n[]int{}[fine(1)]":        "line 2, column 8",
		"cleans()":                         "in cleans",
		"twice()":                          "nil map",
		"sort.Sort(&Bad{})":                "in Bad.Less",
		"var f func()\nfine(1)\nf()":       "line 3, column 2",
		"for range 2 { strconv.Atoi(``) }": "line 1, column 23",
		"for _, v := range []any{1, 1, ``} { _ = v.(int) }":                   "is string, not int",
		"slices.SortFunc([]int{1, 2}, func(a, b int) int { return down(a) })": "in down",
	} {
		if report := agree(t, functions, cell); !strings.Contains(report, place) {
			t.Errorf("%s\nis reported without %q:\n%s", cell, place, report)
		}
	}
}

func TestRecursionHasOneLimit(t *testing.T) {
	n := newNotebook(t)
	n.run("depth := 0\nfunc plain() { depth++; plain() }\nfunc deferring() { defer func() {}(); depth++; deferring() }")
	for _, cell := range []string{"plain()", "deferring()"} {
		_, err := n.try(t.Context(), "depth = 0\n"+cell)
		depth, _ := strconv.Atoi(n.run("depth"))
		if err == nil || err.Kind != "stack overflow" || depth < 90_000 || depth > 130_000 {
			t.Errorf("%s reached a depth of %d, and failed with %v", cell, depth, err)
		}
	}
}

func TestAssigningNilFreesAtOnce(t *testing.T) {
	const measure = `func held() int { var m runtime.MemStats; runtime.GC(); runtime.ReadMemStats(&m); return int(m.HeapAlloc) }
		func use(b []byte) []byte { return b[1:] }`
	const body = `
		b := make([]byte, 64<<20)
		for _, part := range [][]byte{b, use(b)} { part[0] = b[len(b)-1] }
		before := held()
		b = nil
		fmt.Println(before-held() > 32<<20)`
	n := newNotebook(t) // yaegi has temporaries of its own, which cannot be cleared
	n.run(measure)
	for _, cell := range []string{body, "func() {" + strings.Replace(body, "for _, part := range [][]byte{b, use(b)} { part", "{ use(b)", 1) + "}()"} {
		if got := n.run(cell); got != "true" {
			t.Errorf("not freed in%s", cell)
		}
	}
}

func TestEndlessGrowthFailsTheCell(t *testing.T) {
	for name, cell := range map[string]string{
		"string":       "s := `x`\nfor { s += s }",
		"append":       "var s [][64]int\nvar item [64]int\nfor { s = append(s, item) }",
		"append slice": "s := []int{1}\nfor { s = append(s, s...) }",
		"builder":      "var s strings.Builder\npart := strings.Repeat(`x`, 1<<16)\nfor { s.WriteString(part) }",
		"map":          "s := map[int][512]int{}\nvar item [512]int\nfor i := 0; ; i++ { s[i] = item }",
		"list":         "type node struct{ next *node; _ [512]int }\nvar s *node\nfor { s = &node{next: s} }",
	} {
		bothWays(t, name, func(t *testing.T, n *notebook) {
			debug.FreeOSMemory()
			var now runtime.MemStats
			runtime.ReadMemStats(&now)
			defer debug.SetMemoryLimit(debug.SetMemoryLimit(int64(now.Sys-now.HeapReleased) + 40<<20))
			if _, err := n.try(t.Context(), cell); err == nil || !strings.Contains(err.Message, "memory") {
				t.Fatalf("got %v", err)
			}
			if got := n.run("s := 0\nfor i := range 1000 { s += i }\ns"); got != "499500" {
				t.Fatalf("the next cell gives %s", got)
			}
		})
	}
}
