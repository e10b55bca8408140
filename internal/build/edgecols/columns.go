// Package edgecols chooses the columns of a table that are the ends, the weight
// and the vertex id, from their usual names or the options of the user.
package edgecols

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/edgewise-graph/edgewise/internal/build/typedheader"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// bare reduces a name to its letters and digits, in lower case.
func bare(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// Find returns the column that a user chose by name, in any case, or by
// position from 1. role names the option, for the error.
func Find(names []string, role, choice string) (int, error) {
	if i := slices.Index(names, choice); i >= 0 {
		return i, nil
	}
	alike := func(name string) bool { return strings.EqualFold(strings.TrimSpace(name), strings.TrimSpace(choice)) }
	if i := slices.IndexFunc(names, alike); i >= 0 && !slices.ContainsFunc(names[i+1:], alike) {
		return i, nil
	}
	if i := slices.Index(names, typedheader.ParseField(choice).Name); i >= 0 { // loading takes ":int" off a name
		return i, nil
	}
	if position, err := strconv.Atoi(choice); err == nil && position >= 1 && position <= len(names) {
		return position - 1, nil
	}
	return 0, fmt.Errorf("%s: no column %q; choose one of %s by name, or by position from 1%s",
		role, choice, phrase.Quoted(names), phrase.Suggest(choice, names))
}

// NamedWeight returns the column that the user chose as the weight, else the
// one called "weight" in any case, else -1.
func NamedWeight(names []string, choice string) (int, error) {
	if choice != "" {
		return Find(names, "Weight", choice)
	}
	if i := slices.Index(names, "weight"); i >= 0 {
		return i, nil
	}
	return slices.IndexFunc(names, func(name string) bool { return bare(typedheader.ParseField(name).Name) == "weight" }), nil
}

// VertexID returns the column of ids of a vertex table, as far as the names
// tell: the chosen one, else one with a usual name, else the first.
func VertexID(names []string, choice string) (int, error) {
	if choice != "" || len(names) == 0 {
		return Find(names, "VertexID", choice)
	}
	return max(UsualVertexID(names), 0), nil
}

// UsualVertexID returns the column that is named as the ids of a vertex table are, or -1.
func UsualVertexID(names []string) int {
	if h := typedheader.Parse(names); h.Index(typedheader.ID) >= 0 {
		return h.Index(typedheader.ID)
	}
	for _, usual := range vertexIDWords {
		if i := slices.IndexFunc(names, func(name string) bool { return bare(name) == usual }); i >= 0 {
			return i
		}
	}
	return -1
}
