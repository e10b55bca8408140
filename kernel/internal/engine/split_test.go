package engine

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/edgewise-graph/edgewise/kernel/internal/assist"
)

func TestSplitTellsCommandsFromGo(t *testing.T) {
	for cell, want := range map[string][]step{
		"a\n!ls -l\nb":          {{code: "a\n"}, {command: "!", argument: "ls -l"}, {code: "\n\nb"}},
		"x := a &&\n!b":         {{code: "x := a &&\n!b"}},
		"s := `\n%who\n`":       {{code: "s := `\n%who\n`"}},
		"/*\nwhy?\n*/":          {{code: "/*\nwhy?\n*/"}},
		"g.BFS?\r\n":            {{command: "?", argument: "g.BFS"}},
		"%time f(\n1)\ng":       {{command: "%time", argument: "f(", code: "      f(\n1)\n"}, {code: "\n\ng"}},
		"\n%%native\nvar a = 1": {{command: "%%native", code: "\n        \nvar a = 1"}},
	} {
		if got := split(cell); !slices.Equal(got, want) {
			t.Errorf("split(%q) = %q, want %q", cell, got, want)
		}
	}
}

// It calls package assist itself, since the engine would hide a panic.
func TestHalfTypedCodeNeverPanics(t *testing.T) {
	session, err := New().session()
	if err != nil {
		t.Fatal(err)
	}
	pieces := strings.Split("strings|.|Builder|graph|PageRankOptions|(|)|{|}|[|]|,|:|\n| |\"|`|'|//|/*|if |for |func |x|:=|é|%time |?|1|len|error|nil", "|")
	rapid.Check(t, func(t *rapid.T) {
		typed := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 12).Draw(t, "typed"), "")
		Completeness(typed)
		_, _ = assist.Describe(session, typed)
		for cursor := range typed + " " {
			assist.Help(session, onlyGo(typed), cursor)
			if start, _ := assist.Complete(session, onlyGo(typed), cursor); start < 0 || start > cursor {
				t.Fatalf("completion at %d starts at %d", cursor, start)
			}
		}
	})
}
