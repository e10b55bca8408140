package lib_test

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// A %%native cell links these packages. Heavy imports would make each cell take
// seconds to build, and Parquet's assembly does not build as a plugin at all.
func TestLightPackagesStayLight(t *testing.T) {
	heavy := regexp.MustCompile(`(?i)^net/http(/|$)|arrow|parquet|yaegi|grpc|duckdb`)
	imports := func(name string, pattern *regexp.Regexp) (found []string) {
		out, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "./"+name).Output()
		if err != nil {
			t.Fatalf("go list %s: %v", name, err)
		}
		for path := range strings.FieldsSeq(string(out)) {
			if pattern.MatchString(path) {
				found = append(found, path)
			}
		}
		return found
	}
	for _, name := range []string{"gci", "csr", "algo", "grb", "table", "graph"} {
		if found := imports(name, heavy); len(found) > 0 {
			t.Errorf("lib/%s depends on %v", name, found)
		}
	}
	if len(imports("arrowio", heavy)) == 0 {
		t.Error("the check does not notice that lib/arrowio imports Arrow")
	}
	// DuckDB adds seconds to every link, and needs cgo.
	for _, name := range []string{"lab", "spark", "../plots"} {
		if found := imports(name, regexp.MustCompile(`/duck`)); len(found) > 0 {
			t.Errorf("%s depends on %v", name, found)
		}
	}
}
