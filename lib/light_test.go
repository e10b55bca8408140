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
	heavy := regexp.MustCompile(`(?i)^net/http(/|$)|arrow|parquet|yaegi|grpc`)
	heavyImports := func(name string) (found []string) {
		out, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "./"+name).Output()
		if err != nil {
			t.Fatalf("go list %s: %v", name, err)
		}
		for path := range strings.FieldsSeq(string(out)) {
			if heavy.MatchString(path) {
				found = append(found, path)
			}
		}
		return found
	}
	for _, name := range []string{"gci", "csr", "algo", "grb", "table", "graph"} {
		if found := heavyImports(name); len(found) > 0 {
			t.Errorf("lib/%s depends on %v", name, found)
		}
	}
	if len(heavyImports("arrowio")) == 0 {
		t.Error("the check does not notice that lib/arrowio imports Arrow")
	}
}
