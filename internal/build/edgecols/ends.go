package edgecols

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/edgewise-graph/edgewise/internal/build/typedheader"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Choice is what is known of the columns of an edge table, beside their names. Any may be empty.
type Choice struct {
	Source, Target, Weight string
	Headerless             bool
	// NoIndex says that the values show that no column is a row index.
	NoIndex bool
}

// Chosen is the ends of an edge table.
type Chosen struct {
	Source, Target int
	// Headerless says that the names, if any, only count the columns.
	Headerless bool
	// Guess is the reason for the choice, if the user should check it.
	Guess string
}

// ErrEndsInDoubt is in the error for columns of which any two may be the ends.
var ErrEndsInDoubt = errors.New("choose two with Source and Target (--source and --target), by name or by position from 1")

// Choose is [Ends] for a caller that can tell the user of a guess. It reads made-up names as no header.
func Choose(names []string, c Choice) (Chosen, error) {
	chosen, err := choose(names, c)
	if errors.Is(err, ErrEndsInDoubt) && c.Source+c.Target == "" {
		var others []string
		for _, at := range WithoutIndex(names) {
			others = append(others, names[at])
		}
		if c.Headerless, _ = MadeUp(others); c.Headerless {
			return choose(names, c)
		}
	}
	return chosen, err
}

// Ends returns the columns of the source and the target.
func Ends(names []string, c Choice) (source, target int, err error) {
	chosen, err := choose(names, c)
	return chosen.Source, chosen.Target, err
}

func choose(names []string, c Choice) (chosen Chosen, err error) {
	if len(names) < 2 {
		return chosen, fmt.Errorf("an edge table needs two columns, a source and a target, but this has %s", phrase.Quoted(names))
	}
	ends := [2]int{-1, -1}
	for end, choice := range [2]string{c.Source, c.Target} {
		if choice != "" {
			if ends[end], err = Find(names, [2]string{"Source", "Target"}[end], choice); err != nil {
				return chosen, err
			}
		}
	}
	if ends[0] >= 0 && ends[0] == ends[1] {
		return chosen, fmt.Errorf("both Source and Target are column %q: choose two of %s", names[ends[0]], phrase.Quoted(names))
	}
	if ends[0] >= 0 && ends[1] >= 0 {
		return Chosen{Source: ends[0], Target: ends[1], Headerless: c.Headerless}, nil
	}
	if usual, ok := byUsualNames(names, ends); ok && !c.Headerless {
		return Chosen{Source: usual[0], Target: usual[1]}, nil
	}
	return byPosition(names, ends, c)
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
	pairs = append(pairs, [2]string{"startid", "endid"}, [2]string{"startnode", "endnode"})
	for _, word := range placeWords {
		for _, pair := range placeEnds {
			pairs = append(pairs, [2]string{pair[0] + word, pair[1] + word})
		}
	}
	return pairs
})

// byUsualNames completes ends, in which -1 is open, from the roles that the names state, or else their usual pairs.
func byUsualNames(names []string, ends [2]int) ([2]int, bool) {
	var candidates [][2]int
	if h := typedheader.Parse(names); h.IsEdges() {
		candidates = append(candidates, [2]int{h.Index(typedheader.Start), h.Index(typedheader.End)})
	}
	bared := make([]string, len(names))
	for i, name := range names {
		bared[i] = bare(name)
	}
	pairs := usualPairs()
	if slices.ContainsFunc(names, IsRelation) {
		pairs = slices.Concat(pairs, tripleEnds)
	}
	for _, pair := range pairs {
		if found := [2]int{slices.Index(bared, pair[0]), slices.Index(bared, pair[1])}; found[0] >= 0 && found[1] >= 0 {
			candidates = append(candidates, found)
		}
	}
	for _, found := range candidates {
		for _, try := range [][2]int{found, {found[1], found[0]}} {
			if (ends[0] < 0 || ends[0] == try[0]) && (ends[1] < 0 || ends[1] == try[1]) {
				return try, true
			}
		}
	}
	return ends, false
}

// HasUsualEnds reports whether two of the names are usual for a source and a target.
func HasUsualEnds(names []string) bool {
	_, ok := byUsualNames(names, [2]int{-1, -1})
	return ok
}

// NamedAfter returns the two columns that are named after the kinds of the ends, as customer_id is
// after Customer. Both are "" unless there is just one for each, and no pair with usual names.
func NamedAfter(names []string, kinds [2]string) (source, target string) {
	if bare(kinds[0]) == "" || bare(kinds[1]) == "" || HasUsualEnds(names) {
		return "", ""
	}
	var ends [2][]string
	for end, kind := range kinds {
		ends[end] = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return bare(name) != bare(kind) && bare(name) != bare(kind)+"id" })
	}
	if len(ends[0]) != 1 || len(ends[1]) != 1 || ends[0][0] == ends[1][0] {
		return "", ""
	}
	return ends[0][0], ends[1][0]
}

// byPosition fills the open ends from the left, if that leaves no column in doubt.
func byPosition(names []string, ends [2]int, c Choice) (chosen Chosen, err error) {
	weight, err := NamedWeight(names, c.Weight)
	if err != nil {
		return chosen, err
	}
	var free []int
	for i := range names {
		if i != ends[0] && i != ends[1] && (i != weight || len(names) == 2) {
			free = append(free, i)
		}
	}
	open := 2
	if ends != [2]int{-1, -1} {
		open = 1
	}
	if at := slices.IndexFunc(free, func(i int) bool { return IsIndex(names, i) }); at >= 0 && !c.NoIndex {
		others := slices.DeleteFunc(slices.Clone(free), func(i int) bool { return IsIndex(names, i) })
		if len(others) >= open {
			chosen.Guess, free = fmt.Sprintf("column %d is taken as a row index", free[at]+1), others
		} else {
			chosen.Guess = fmt.Sprintf("column %d may be a row index, but is taken as an end", free[at]+1)
		}
	}
	if len(free) == 3 && open == 2 && len(names[free[1]]) > 1 && IsRelation(names[free[1]]) {
		chosen.Guess, free = fmt.Sprintf("column %q is taken as the relation between the ends", names[free[1]]), []int{free[0], free[2]}
	}
	if len(free) < open || len(free) > open && !c.Headerless {
		return Chosen{}, fmt.Errorf("cannot tell which of the columns %s are the ends of an edge: %w", phrase.Quoted(names), ErrEndsInDoubt)
	}
	for end := range ends {
		if ends[end] < 0 {
			ends[end], free = free[0], free[1:]
		}
	}
	chosen.Source, chosen.Target, chosen.Headerless = ends[0], ends[1], c.Headerless
	return chosen, nil
}

// Third returns the column that follows the two ends if, but for a row index, there are only those three. Otherwise it is -1.
func Third(names []string, source, target int) int {
	if others := WithoutIndex(names); len(others) == 3 && others[2] > max(source, target) {
		return others[2]
	}
	return -1
}

// GuessNote tells the user of a guess at the ends, with the first edges that it gives. The columns may be nil.
func GuessNote(guess string, sources, targets table.Column) string {
	var edges []string
	for row := 0; sources != nil && targets != nil && row < min(sources.Len(), 2); row++ {
		edges = append(edges, phrase.Quote(table.Text(sources.Value(row)))+" → "+phrase.Quote(table.Text(targets.Value(row))))
	}
	if len(edges) > 0 {
		guess += " (the first edges: " + strings.Join(edges, ", ") + ")"
	}
	return guess + "; choose other ends with Source and Target (--source and --target)"
}
