package eval

import (
	"strings"
	"testing"
)

func TestValuesLast(t *testing.T) {
	s, _ := New()
	var out strings.Builder
	for _, code := range []string{"x := 2", "fmt.Println(strings.Repeat(\"a\", x))"} {
		if _, err := s.Run(t.Context(), code, Output{Stdout: &out, Stderr: &out}); err != nil {
			t.Fatal(err)
		}
	}
	if out.String() != "aa\n" {
		t.Fatalf("got %q", out.String())
	}
	if tv, _ := s.ScopeAt("for _, w := range strings.Fields(`a`) { w", 41).Describe("strconv.Atoi(w)"); tv.Type.String() != "int" {
		t.Fatal(tv.Type)
	}
}
