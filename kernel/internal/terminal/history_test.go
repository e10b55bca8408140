package terminal

import (
	"slices"
	"testing"
)

func TestACellIsJoinedOnlyIfItKeepsItsMeaning(t *testing.T) {
	for code, want := range map[string][]string{
		"if a {\n\tb++\n\tf(1,\n\t\t2)\n}": {"if a { b++; f(1, 2) }"},
		"f( // why\n1)":                    {"f( // why", "1)"},
		"s := `a\nb`":                      {"s := `a", "b`"},
		"%%native\nfunc f() {}\n":          {"%%native", "func f() {}"},
		"f(\n1);":                          {"f( 1);"},
		" ":                                nil,
	} {
		if got := historyLines(code); !slices.Equal(got, want) {
			t.Errorf("historyLines(%q) = %q, want %q", code, got, want)
		}
	}
}
