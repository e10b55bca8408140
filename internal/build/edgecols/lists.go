package edgecols

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/io/pyliteral"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// listItem matches the next item of a list as JSON, Python, NumPy or DuckDB print it: quoted, a number, or bare.
var listItem = regexp.MustCompile(`^\s*(?:np\.\w+\()?(?:("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|(-?\d[\d.eE+-]*|null|None|NULL))\)?(?:\s*,|\s+|$)`)

// listItems splits "[…]". plain says that each item is a quoted string, a number or a null, which is "".
func listItems(cell string) (items []string, plain bool) {
	inner := strings.TrimSpace(cell[1 : len(cell)-1])
	plain = true
	for rest := inner; rest != ""; rest = strings.TrimSpace(rest) {
		found := listItem.FindStringSubmatch(rest)
		switch {
		case found == nil:
			var item string
			item, rest, _ = strings.Cut(rest, ",")
			items, plain = append(items, item), false
			continue
		case found[1] != "":
			items = append(items, unquote(found[1]))
		case found[2][0]|0x20 == 'n':
			items = append(items, "")
		default:
			items = append(items, found[2])
		}
		rest = rest[len(found[0]):]
	}
	if !plain && !strings.ContainsAny(inner, `"'`) { // "[5 Main St, 7 Quay]" has two items
		items = strings.Split(inner, ", ")
	}
	return items, plain
}

func unquote(quoted string) (text string) {
	if quoted[0] == '"' && json.Unmarshal([]byte(quoted), &text) == nil {
		return text
	}
	return pyliteral.Text(quoted)
}

func isBracketed(cell string) bool {
	return len(cell) > 1 && cell[0] == '[' && cell[len(cell)-1] == ']'
}

// anyText reports whether a column has a string that matches, without boxing any.
func anyText(c table.Column, matches func(string) bool) bool {
	switch c := c.(type) {
	case *compact.Chunks:
		return slices.ContainsFunc(c.Parts, func(part table.Column) bool { return anyText(part, matches) })
	case *compact.Coded:
		return anyText(c.Dictionary, matches)
	case *table.StringColumn:
		for row := range c.Len() {
			if matches(c.At(row)) {
				return true
			}
		}
	}
	return false
}

// HoldsLists reports whether a column is of a list type, or is untyped text that can only be lists: "[deleted]" is an id.
func HoldsLists(c table.Column, untyped bool) bool {
	if kind, _, _ := strings.Cut(string(c.Type()), "<"); strings.Contains(kind, "list") {
		return true
	}
	if !untyped || c.Type() != table.String || !anyText(c, isBracketed) {
		return false
	}
	all := allBracketed(c)
	isBare := func(cell string) bool {
		if !isBracketed(cell) {
			return false
		}
		_, plain := listItems(cell)
		return !plain
	}
	return all && !anyText(c, isBare) || anyText(c, func(cell string) bool {
		return isBracketed(cell) && (all && strings.Contains(cell, ", ") || strings.ContainsAny(cell, `,"'`) && !isBare(cell))
	})
}

func allBracketed(c table.Column) bool {
	return !anyText(c, func(cell string) bool { return cell != "" && !isBracketed(cell) })
}

// SpreadLists returns the items of a column that [HoldsLists], and the row of each. An empty list gives one empty item.
func SpreadLists(c table.Column) (items table.Column, rows []int) {
	all := allBracketed(c)
	var texts []string
	for row := range c.Len() {
		cell := table.Text(c.Value(row))
		some := []string{cell}
		if isBracketed(cell) {
			if listed, plain := listItems(cell); len(listed) == 0 {
				some[0] = ""
			} else if plain || all {
				some = listed
			}
		}
		texts, rows = append(texts, some...), append(rows, slices.Repeat([]int{row}, len(some))...)
	}
	return table.Strings(texts...), rows
}
