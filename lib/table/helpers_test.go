package table_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/table"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func errorFrom[T any](_ T, err error) error { return err }

// single makes a table of one column, called "v".
func single(values any) *table.Table {
	return must(table.New([]string{"v"}, must(table.ColumnOf(values))))
}

func cities() *table.Table {
	return must(table.FromRows([]string{"city", "state", "people", "area"}, [][]any{
		{"Austin", "TX", 975, 845.7},
		{"Boston", "MA", 654, nil},
		{"Dallas", "TX", 1303, 999.2},
		{"Nowhere", nil, nil, 0.5},
	}))
}

// checkRows compares the rows of a table, written as "a 1; b <nil>".
func checkRows(t *testing.T, got *table.Table, want string) {
	t.Helper()
	var rows []string
	for row := range got.NumRows() {
		var cells []string
		for _, column := range got.Columns() {
			cells = append(cells, fmt.Sprint(column.Value(row)))
		}
		rows = append(rows, strings.Join(cells, " "))
	}
	if text := strings.Join(rows, "; "); text != want {
		t.Errorf("got %q, want %q", text, want)
	}
}

func checkSays(t *testing.T, got any, want string) {
	t.Helper()
	if !strings.Contains(fmt.Sprint(got), want) {
		t.Errorf("got %q, want it to say %q", fmt.Sprint(got), want)
	}
}

// foreign is a column of another package's type, as Arrow's times and decimals are.
type foreign struct {
	kind   table.Type
	values []any
}

func (c foreign) Len() int            { return len(c.values) }
func (c foreign) Type() table.Type    { return c.kind }
func (c foreign) IsNull(row int) bool { return c.values[row] == nil }
func (c foreign) Value(row int) any   { return c.values[row] }

func (c foreign) Take(rows []int) table.Column {
	taken := foreign{c.kind, make([]any, len(rows))}
	for i, row := range rows {
		if row >= 0 {
			taken.values[i] = c.values[row]
		}
	}
	return taken
}
