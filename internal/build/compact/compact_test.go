package compact_test

import (
	"flag"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// opaque hides the type of a column, as another package's column would.
type opaque struct{ table.Column }

func (c opaque) Take(rows []int) table.Column { return opaque{c.Column.Take(rows)} }

// draw makes a column of some type, stored in some way, and the plain list of its values.
func draw(t *rapid.T, kind table.Type, depth int) (table.Column, []any) {
	switch rapid.IntRange(0, min(2*depth, 3)).Draw(t, "form") {
	case 1:
		dictionary, entries := draw(t, kind, depth-1)
		coded := &compact.Coded{Dictionary: dictionary}
		rows := drawRows(t, len(entries))
		for _, row := range rows {
			coded.Codes = append(coded.Codes, uint32(row)) // -1 is Null
		}
		return coded, take(entries, rows)
	case 2:
		first, top := draw(t, kind, depth-1)
		second, bottom := draw(t, kind, depth-1)
		return compact.Concat(first, second), append(top, bottom...)
	case 3:
		inner, values := draw(t, kind, depth-1)
		return opaque{inner}, values
	}
	pool := map[table.Type]table.Column{
		table.Int64: table.Ints(math.MinInt32, 0, math.MaxInt32), table.Float64: table.Floats(-1, 0, 0.5),
		table.String: table.Strings("", "a", "bc"), table.Bool: table.Bools(true, false, true),
	}[kind]
	rows := drawRows(t, 3)
	values := take([]any{pool.Value(0), pool.Value(1), pool.Value(2)}, rows)
	if kind != table.Int64 {
		return pool.Take(rows), values
	}
	narrow := &compact.Ints[int32]{}
	for _, value := range values {
		whole, ok := value.(int64)
		narrow.Values, narrow.Nulls = append(narrow.Values, int32(whole)), append(narrow.Nulls, !ok)
	}
	return narrow, values
}

func drawRows(t *rapid.T, n int) []int {
	return rapid.SliceOfN(rapid.IntRange(-1, n-1), 0, 6).Draw(t, "rows")
}

func take(values []any, rows []int) []any {
	taken := make([]any, len(rows))
	for i, row := range rows {
		if row >= 0 {
			taken[i] = values[row]
		}
	}
	return taken
}

func TestEveryFormBehavesAsAList(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		kind := rapid.SampledFrom([]table.Type{table.Int64, table.Float64, table.String, table.Bool}).Draw(t, "type")
		column, want := draw(t, kind, 3)
		for range 3 {
			for _, c := range []table.Column{column, table.Plain(column)} {
				if c.Len() != len(want) || c.Type() != kind {
					t.Fatalf("%T has %d rows of %s, want %d of %s", c, c.Len(), c.Type(), len(want), kind)
				}
				for row, value := range want {
					if c.Value(row) != value || c.IsNull(row) != (value == nil) {
						t.Fatalf("%T has %v in row %d, want %v", c, c.Value(row), row, value)
					}
				}
			}
			rows := drawRows(t, len(want))
			column, want = column.Take(rows), take(want, rows)
		}
	})
}
