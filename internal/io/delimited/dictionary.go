package delimited

import (
	"fmt"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/io/pyliteral"
	"github.com/edgewise-graph/edgewise/internal/io/untyped"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// spreadDictionaries makes columns of the third field of NetworkX's edge lists: a b {'weight': 3}.
func spreadDictionaries(grid *untyped.Grid) error {
	var b untyped.Builder
	texts := grid.Columns[2].Text().(*table.StringColumn)
	for row := range texts.Len() {
		if err := addDictionary(&b, texts.At(row)); err != nil {
			return fmt.Errorf("%s: %w", grid.Locate(row), err)
		}
		b.EndRow()
	}
	spread, err := b.Grid(0)
	if err != nil {
		return err
	}
	grid.Shape = untyped.Shape{Names: append([]string{"source", "target"}, spread.Names...)}
	grid.Columns = append(grid.Columns[:2], spread.Columns...)
	return nil
}

func addDictionary(b *untyped.Builder, text string) error {
	if text == "" {
		return nil
	}
	for rest := strings.TrimSuffix(text[1:], "}"); strings.TrimSpace(rest) != "" || !pyliteral.IsDictionary(text); {
		key, after, ok := pyliteral.Cut(rest, ':')
		if !ok || !pyliteral.IsDictionary(text) {
			return fmt.Errorf("%s is not a dictionary of attributes, as the first row has", phrase.Quote(text))
		}
		var value string
		if value, rest, _ = pyliteral.Cut(after, ','); value != "None" {
			if err := b.Set(b.Named(pyliteral.Text(key)), pyliteral.Text(value)); err != nil {
				return err
			}
		}
	}
	return nil
}

// findDictionaries reports whether the third field is NetworkX's dictionary of attributes.
func findDictionaries(sample *reading, layout untyped.Layout) (bool, error) {
	rows := slices.DeleteFunc(slices.Clone(sample.rows[layout.First:]), func(row []string) bool { return len(row) < 2 })
	if len(rows) == 0 || layout.Header >= 0 || len(layout.Names) < 3 {
		return false, nil
	}
	if sample.separator != spaces {
		return len(layout.Names) == 3 && !slices.ContainsFunc(rows, func(row []string) bool {
			return len(row) != 3 || !pyliteral.IsDictionary(row[2]) || row[2][1] == '"' // that is JSON
		}), nil
	}
	if first := rows[0]; len(first) > 3 && len(layout.Names) > 3 && layout.Headerless && pyliteral.IsDictionary(first[len(first)-1]) {
		return false, fmt.Errorf("it is an edge list of NetworkX whose ids hold spaces, so the ends of %s cannot be told apart: "+
			`write it with delimiter="\t", or choose two fields with Source and Target`, phrase.Quote(strings.Join(first, " ")))
	}
	return len(layout.Names) == 3 && len(rows[0]) == 3 && pyliteral.IsDictionary(rows[0][2]), nil
}
