package check

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

//go:embed vocabulary.txt
var vocabulary string

// ourWords lists Edgewise's names for what another library calls word. Some may not exist.
func ourWords(word string) []string { return slices.Clone(namesByWord()[folded(word)]) }

var namesByWord = sync.OnceValue(func() map[string][]string {
	names := map[string][]string{}
	for line := range strings.Lines(vocabulary) {
		line, _, _ = strings.Cut(line, "#")
		row := strings.Fields(line)
		for i := 1; i < len(row); i++ {
			if word := folded(row[i]); !slices.Contains(names[word], row[0]) {
				names[word] = append(names[word], row[0])
			}
		}
	}
	return names
})

func folded(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }
