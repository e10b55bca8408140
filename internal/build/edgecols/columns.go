// Package edgecols chooses the columns of a table that are the ends, the weight
// and the vertex id, from their usual names or the options of the user.
package edgecols

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// usualEnds pairs the usual names of a source with those of a target, likeliest first.
var usualEnds = [][2]string{
	{"source", "target"}, {"src", "dst"}, {"from", "to"}, {"origin", "destination"},
	{"source", "destination"}, {"source", "dest"}, {"src", "dest"}, {"src", "tgt"}, {"src", "trg"},
	{"src", "target"}, {"origin", "dest"}, {"orig", "dest"}, {"sender", "receiver"}, {"sender", "recipient"},
	{"u", "v"}, {"init", "term"}, {"parent", "child"}, {"citing", "cited"}, {"follower", "followee"}, {"user", "item"},
}

// idWords may stand around a usual name, as in "FromNodeId" and "source_id".
var idWords = []string{"", "id", "node", "nodeid", "vertex", "vertexid", "key", "name"}

// vertexWords name the ends when they are numbered, as in "node1" and "node2".
var vertexWords = []string{"id", "node", "nodeid", "vertex", "v", "n", "numericid", "user", "protein", "gene", "hero", "person", "author"}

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
	if position, err := strconv.Atoi(choice); err == nil && position >= 1 && position <= len(names) {
		return position - 1, nil
	}
	return 0, fmt.Errorf("%s: no column %q; choose one of %s by name, or by position from 1%s",
		role, choice, phrase.Quoted(names), phrase.Suggest(choice, names))
}

// Choice is what a user said of the columns of an edge table. Any may be empty.
type Choice struct {
	Source, Target, Weight string
	Headerless             bool
}

// Ends returns the columns that graph.FromTable will take as source and target.
func Ends(names []string, c Choice) (source, target int, err error) {
	if len(names) < 2 {
		return 0, 0, fmt.Errorf("an edge table needs two columns, a source and a target, but this has %s", phrase.Quoted(names))
	}
	ends := [2]int{-1, -1}
	for end, choice := range [2]string{c.Source, c.Target} {
		if choice != "" {
			if ends[end], err = Find(names, [2]string{"Source", "Target"}[end], choice); err != nil {
				return 0, 0, err
			}
		}
	}
	if ends[0] >= 0 && ends[0] == ends[1] {
		return 0, 0, fmt.Errorf("both Source and Target are column %q: choose two of %s", names[ends[0]], phrase.Quoted(names))
	}
	if ends[0] >= 0 && ends[1] >= 0 {
		return ends[0], ends[1], nil
	}
	if usual, ok := byUsualNames(names, ends); ok && !c.Headerless {
		return usual[0], usual[1], nil
	}
	weight, err := NamedWeight(names, c.Weight)
	if err != nil {
		return 0, 0, err
	}
	return byPosition(names, ends, weight, c.Headerless)
}

var usualPairs = sync.OnceValue(func() [][2]string {
	var pairs [][2]string
	for _, word := range idWords {
		for _, pair := range usualEnds {
			pairs = append(pairs, [2]string{pair[0] + word, pair[1] + word}, [2]string{word + pair[0], word + pair[1]})
		}
	}
	for _, word := range vertexWords {
		pairs = append(pairs, [2]string{word + "1", word + "2"}, [2]string{word + "a", word + "b"})
	}
	return append(pairs, [2]string{"startid", "endid"}, [2]string{"startnode", "endnode"})
})

// byUsualNames completes ends, in which -1 is open, from the usual pairs of names.
func byUsualNames(names []string, ends [2]int) ([2]int, bool) {
	bared := make([]string, len(names))
	for i, name := range names {
		bared[i] = bare(name)
	}
	for _, pair := range usualPairs() {
		found := [2]int{slices.Index(bared, pair[0]), slices.Index(bared, pair[1])}
		if found[0] < 0 || found[1] < 0 {
			continue
		}
		for _, try := range [][2]int{found, {found[1], found[0]}} {
			if (ends[0] < 0 || ends[0] == try[0]) && (ends[1] < 0 || ends[1] == try[1]) {
				return try, true
			}
		}
	}
	return ends, false
}

// byPosition fills the open ends from the left, if that leaves no column in doubt.
func byPosition(names []string, ends [2]int, weight int, headerless bool) (source, target int, err error) {
	var free []int
	for i := range names {
		if i != ends[0] && i != ends[1] && (i != weight || len(names) == 2) {
			free = append(free, i)
		}
	}
	for end := range ends {
		if ends[end] < 0 && len(free) > 0 {
			ends[end], free = free[0], free[1:]
		}
	}
	if len(free) > 0 && !headerless || ends[0] < 0 || ends[1] < 0 {
		return 0, 0, fmt.Errorf("cannot tell which of the columns %s are the ends of an edge: "+
			"choose two with Source and Target (--source and --target), by name or by position from 1", phrase.Quoted(names))
	}
	return ends[0], ends[1], nil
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
	return slices.IndexFunc(names, func(name string) bool { return bare(name) == "weight" }), nil
}

// VertexID returns the column that graph.FromTable will take as the ids of a
// vertex table: the chosen one, else one with a usual name, else the first.
func VertexID(names []string, choice string) (int, error) {
	if choice != "" || len(names) == 0 {
		return Find(names, "VertexID", choice)
	}
	for _, usual := range []string{"vertex", "id", "vertexid", "nodeid", "node", "key"} {
		if i := slices.IndexFunc(names, func(name string) bool { return bare(name) == usual }); i >= 0 {
			return i, nil
		}
	}
	return 0, nil
}

// HasUsualEnds reports whether two of the names are usual for a source and a target.
func HasUsualEnds(names []string) bool {
	_, ok := byUsualNames(names, [2]int{-1, -1})
	return ok
}
