package markup

import (
	"strings"
	"testing"
)

func TestClipCountsTerminalCells(t *testing.T) {
	for text, want := range map[string]string{
		"sixsix": "sixsix", "seventy": "seven…", "東京都庁": "東京…", "a\tb": `a\tb`, "\xff": "\ufffd",
		"x" + strings.Repeat("\u0301", 100): "x" + strings.Repeat("\u0301", 23) + "…",
	} {
		if got := Clip(text, 6); got != want || Width(got) > 6 {
			t.Errorf("Clip(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestEscapeLeavesNoMarkupOrMathematics(t *testing.T) {
	want := `&lt;b a=&#34;1&#34;&gt;<span>$</span>5 &amp; <span>\</span>(`
	if got := Escape(`<b a="1">$5 & \(`); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
