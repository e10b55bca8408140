package delimited

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/io/untyped"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func isDictionary(cell string) bool {
	return cell == "{}" || (strings.HasPrefix(cell, "{'") || strings.HasPrefix(cell, `{"`)) && strings.HasSuffix(cell, "}")
}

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
	grid.Names, grid.Headerless = append([]string{"source", "target"}, spread.Names...), false
	grid.Columns = append(grid.Columns[:2], spread.Columns...)
	return nil
}

func addDictionary(b *untyped.Builder, text string) error {
	if text == "" {
		return nil
	}
	for rest := strings.TrimSuffix(text[1:], "}"); strings.TrimSpace(rest) != "" || !isDictionary(text); {
		key, after, ok := cutLiteral(rest, ':')
		if !ok || !isDictionary(text) {
			return fmt.Errorf("%s is not a dictionary of attributes, as the first row has", phrase.Quote(text))
		}
		var value string
		if value, rest, _ = cutLiteral(after, ','); value != "None" {
			if err := b.Set(b.Named(literalText(key)), literalText(value)); err != nil {
				return err
			}
		}
	}
	return nil
}

// cutLiteral is strings.Cut that passes over quotes and brackets.
func cutLiteral(text string, mark byte) (before, after string, found bool) {
	var quote byte
	for at, depth := 0, 0; at < len(text); at++ {
		switch c := text[at]; {
		case quote != 0 && c == '\\':
			at++
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '\'' || c == '"':
			quote = c
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		case c == mark && depth == 0:
			return strings.TrimSpace(text[:at]), text[at+1:], true
		}
	}
	return strings.TrimSpace(text), "", false
}

var numPyScalar = regexp.MustCompile(`^np\.\w+\((.*)\)$`)

func literalText(literal string) string {
	if strings.HasPrefix(literal, "np.") {
		literal = numPyScalar.ReplaceAllString(literal, "$1")
	}
	if len(literal) < 2 || literal[0] != '\'' && literal[0] != '"' {
		return literal
	}
	var text strings.Builder
	for rest := literal[1 : len(literal)-1]; rest != ""; {
		r, _, tail, err := strconv.UnquoteChar(rest, literal[0])
		if err != nil {
			return literal
		}
		text.WriteRune(r)
		rest = tail
	}
	return text.String()
}
