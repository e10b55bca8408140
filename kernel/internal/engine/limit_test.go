package engine

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestLimitKeepsBothEndsHoweverTextIsWritten(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var lines []string
		for i := range maxLines + rapid.IntRange(-2, 3000).Draw(t, "extra lines") {
			lines = append(lines, fmt.Sprintln(i))
		}
		var stdout, stderr strings.Builder
		limit := NewLimit(Front{Stdout: &stdout, Stderr: &stderr})
		piece := rapid.IntRange(1, 100_000).Draw(t, "bytes a write")
		for text := strings.Join(lines, ""); text != ""; text = text[min(piece, len(text)):] {
			_, _ = io.WriteString(limit.Front().Stdout, text[:min(piece, len(text))])
		}
		limit.Finish()

		head := min(len(lines), maxLines)
		want := strings.Join(lines[:head], "") + strings.Join(lines[max(head, len(lines)-tailLines):], "")
		if stdout.String() != want {
			t.Fatalf("printed %d bytes, want %d", stdout.Len(), len(want))
		}
		if noted := strings.Contains(stderr.String(), "cut off"); noted != (len(lines) > maxLines) {
			t.Fatalf("%d lines gave the notes %q", len(lines), stderr.String())
		}
	})
}

func TestLimitCutsOneLongLineAndManyValues(t *testing.T) {
	var stdout, stderr strings.Builder
	shown := 0
	limit := NewLimit(Front{Stdout: &stdout, Stderr: &stderr, Show: func(any) { shown++ }})
	fmt.Fprint(limit.Front().Stdout, strings.Repeat("x", 3*maxBytes), "end")
	for range 2 * maxShown {
		limit.Front().Show(1)
	}
	limit.Finish()
	if stdout.Len() > maxBytes+2*tailBytes || !strings.HasSuffix(stdout.String(), "end\n") {
		t.Errorf("printed %d bytes", stdout.Len())
	}
	if shown != maxShown || strings.Count(stderr.String(), "cut off") != 2 {
		t.Errorf("showed %d values, with the notes %q", shown, stderr.String())
	}
}
