package table_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestCast(t *testing.T) {
	for _, c := range []struct {
		from table.Column
		to   table.Type
		want string
	}{
		{table.Strings(" 9.5", "", "1e3"), table.Float64, "[9.5 <nil> 1000]"},
		{table.Strings("9007199254740993", "-2.00", "007"), table.Int64, "[9007199254740993 -2 7]"},
		{table.Strings("True", "0"), table.Bool, "[true false]"},
		{table.Floats(2, 1e18).WithNulls([]bool{true, false}), table.Int64, "[<nil> 1000000000000000000]"},
		{table.Bools(true, false), table.Int64, "[1 0]"},
		{table.Ints(7), table.String, "[7]"},
		{table.Floats(1, 1.5), table.Int64, `row 1 has "1.5"`},
		{table.Strings("[5, 6]"), table.Float64, `row 0 has "[5, 6]"`},
		{table.Ints(7), "date", "choose int64"},
	} {
		before, _ := table.New([]string{"x"}, c.from)
		after, err := before.Cast("x", c.to)
		if err != nil {
			if !strings.Contains(err.Error(), c.want) {
				t.Errorf("%v to %s: %v", c.from, c.to, err)
			}
			continue
		}
		column, values := after.Columns()[0], []any{}
		for row := range column.Len() {
			values = append(values, column.Value(row))
		}
		if column.Type() != c.to || fmt.Sprint(values) != c.want {
			t.Errorf("%v to %s: got %v of type %s", c.from, c.to, values, column.Type())
		}
	}
}

func TestErrorsAboutNumbersAsTextNameCast(t *testing.T) {
	for text, named := range map[string]bool{"9.5": true, "oak": false} {
		roads, _ := table.New([]string{"length"}, table.Strings(text))
		_, asFloats := roads.Floats("length")
		_, asInts := roads.Ints("length")
		_, compared := roads.Where("length", ">", 5)
		for _, err := range []error{asFloats, asInts, compared} {
			if err == nil || strings.Contains(err.Error(), "Cast(") != named {
				t.Errorf("%s: %v", text, err)
			}
		}
	}
}
