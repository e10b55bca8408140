package phrase

import "testing"

func TestCount(t *testing.T) {
	for _, c := range [][2]string{
		{Count(1, "vertex"), "1 vertex"},
		{Count(0, "isolated vertex"), "0 isolated vertices"},
		{Count(1234567, "edge"), "1,234,567 edges"},
		{Count(2, "community"), "2 communities"},
		{Count(2, "key"), "2 keys"},
		{Int(-123456), "-123,456"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestSuggest(t *testing.T) {
	candidates := []string{"ATL", "ABL", "origin", "destination", "SPIDER-MAN / PETER PARKER"}
	for name, want := range map[string]string{
		"atl":        `; did you mean "ATL"?`,
		"AXL":        `; did you mean "ATL" or "ABL"?`,
		"oirgin":     `; did you mean "origin"?`,
		"spider-man": `; did you mean "SPIDER-MAN / PETER PARKER"?`,
		"weight":     "",
		"":           "",
	} {
		if got := Suggest(name, candidates); got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}
