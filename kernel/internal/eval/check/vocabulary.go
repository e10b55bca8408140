package check

import (
	_ "embed"
	"slices"
	"strings"
)

//go:embed vocabulary.txt
var vocabulary string

// ourWords lists Edgewise's names for what another library calls word. Some may not exist.
func ourWords(word string) (names []string) {
	for line := range strings.Lines(vocabulary) {
		line, _, _ = strings.Cut(line, "#")
		if row := strings.Fields(line); len(row) > 1 && slices.ContainsFunc(row[1:], func(other string) bool { return folded(other) == folded(word) }) {
			names = append(names, row[0])
		}
	}
	return names
}

func folded(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }
