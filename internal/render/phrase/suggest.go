package phrase

import (
	"iter"
	"slices"
	"strconv"
	"strings"
)

const (
	mostSuggestions = 3
	longestCompared = 200
)

// Suggest returns a clause that offers the candidates nearest to name, such as
// `; did you mean "ATL" or "ABL"?`, or "" if none is near.
func Suggest(name string, candidates []string) string {
	near := Near(name, slices.Values(candidates))
	if len(near) == 0 {
		return ""
	}
	for i, candidate := range near {
		near[i] = strconv.Quote(candidate)
	}
	return "; did you mean " + strings.Join(near, " or ") + "?"
}

// Near returns up to three candidates that differ from name in case or by a
// few slips of the hand, or that contain it. The nearest come first.
func Near(name string, candidates iter.Seq[string]) []string {
	if name == "" || len(name) > longestCompared {
		return nil
	}
	folded := strings.ToLower(name)
	allowed := min(1+len(name)/5, 3)
	byDistance := make([][]string, allowed+2)
	for candidate := range candidates {
		other := strings.ToLower(candidate)
		distance := allowed + 1
		if max(len(other)-len(folded), len(folded)-len(other)) <= allowed {
			distance = min(distance, editDistance(folded, other))
		}
		related := distance <= allowed || len(folded) >= 3 && strings.Contains(other, folded)
		if related && len(byDistance[distance]) < mostSuggestions {
			byDistance[distance] = append(byDistance[distance], candidate)
		}
	}
	if len(byDistance[0]) > 0 {
		return byDistance[0]
	}
	near := slices.Concat(byDistance...)
	return near[:min(len(near), mostSuggestions)]
}

// editDistance counts insertions, deletions, changes and swaps of neighbors.
func editDistance(a, b string) int {
	var rows [3][longestCompared + 4]uint8
	older, previous, row := &rows[0], &rows[1], &rows[2]
	for j := range len(b) + 1 {
		row[j] = uint8(j)
	}
	for i := 1; i <= len(a); i++ {
		older, previous, row = previous, row, older
		row[0] = uint8(i)
		for j := 1; j <= len(b); j++ {
			change := previous[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(change, previous[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return int(row[len(b)])
}
