package table_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestReshapingLeavesTheOriginalAlone(t *testing.T) {
	original := cities().WithCaption("Cities").WithNotes("in thousands")
	before := original.String()
	picked := must(must(original.Select("PEOPLE", "city")).Rename("city", "name"))
	checkRows(t, picked.Head(2), "975 Austin; 654 Boston")
	checkRows(t, picked.Head(-1), "")
	checkRows(t, must(picked.Take([]int{2, -1, 2})), "1303 Dallas; <nil> <nil>; 1303 Dallas")
	checkRows(t, must(picked.WithColumn("people", []uint8{1, 2, 3, 4})).Head(1), "1 Austin")
	checkSays(t, picked.Names(), "[people name]")
	checkSays(t, []any{picked.Caption(), picked.Notes()}, "[Cities [in thousands]]")
	original.Names()[0], original.Columns()[0], must(original.Floats("area"))[0] = "", nil, 0
	if original.String() != before {
		t.Errorf("the table changed to\n%v", original)
	}
}

func TestColumnOfTakesItsTypeFromTheValues(t *testing.T) {
	type label string
	for _, c := range []struct {
		values any
		kind   table.Type
		rows   string
	}{
		{[]int8{-1, 2}, table.Int64, "-1; 2"},
		{[]float32{0.5}, table.Float64, "0.5"},
		{[]label{"a"}, table.String, "a"},
		{[]bool{}, table.Bool, ""},
		{[]any{1, nil, 2.5, 3}, table.Float64, "1; <nil>; 2.5; 3"},
		{[]any{nil, true}, table.Bool, "<nil>; true"},
	} {
		made := single(c.values)
		checkRows(t, made, c.rows)
		checkSays(t, made.Columns()[0].Type(), string(c.kind))
	}
	values := []float64{1}
	copied := single(values)
	values[0] = 2
	checkRows(t, copied, "1")
}

func TestColumnsAsSlices(t *testing.T) {
	c := cities()
	checkSays(t, must(c.Floats("people")), "[975 654 1303 NaN]")
	checkSays(t, must(c.Head(2).Ints("people")), "[975 654]")
	checkSays(t, must(single([]bool{true, false}).Bools("v")), "[true false]")
	if got := must(c.Strings("area")); !slices.Equal(got, []string{"845.7", "", "999.2", "0.5"}) {
		t.Errorf("got %q", got)
	}
}

func TestFunctionsOfRows(t *testing.T) {
	dense := must(cities().Filter(func(r table.Row) bool { return r.Float("people")/r.Float("area") > 1.2 }))
	checkRows(t, dense, "Dallas TX 1303 999.2")
	for want, of := range map[string]any{
		"1":     func(r table.Row) int { return r.Index() + 1 },
		"2606":  func(r table.Row) int64 { return 2 * r.Int("people") },
		"499.6": func(r table.Row) float64 { return r.Float("area") / 2 },
		"TX!":   func(r table.Row) string { return r.Text("state") + "!" },
		"false": func(r table.Row) bool { return r.Value("city") == nil },
		"<nil>": func(table.Row) any { return nil },
	} {
		checkRows(t, must(must(dense.WithColumn("new", of)).Select("new")), want)
	}
}

func TestAnInterruptStopsAFilter(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer ambient.Enter(ambient.Host{Context: ctx})()
	calls := 0
	_, err := single(make([]int, 50_000)).Filter(func(table.Row) bool { calls++; interrupt(); return true })
	if !errors.Is(err, context.Canceled) || calls == 50_000 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}

func TestMistakesAreErrorsThatSayWhatToDo(t *testing.T) {
	c := cities()
	groups := must(c.GroupBy("state"))
	filter := func(keep func(table.Row) bool) error { return errorFrom(c.Filter(keep)) }
	for want, err := range map[string]error{
		"got 1 name for 0 columns":           errorFrom(table.New([]string{"a"})),
		`column "a" is nil`:                  errorFrom(table.New([]string{"a"}, nil)),
		`two columns are called "city"`:      errorFrom(c.Rename("state", "city")),
		`column "new" has 1 row, but`:        errorFrom(c.WithColumn("new", []int{1})),
		`column "area" has 1 row, but`:       errorFrom(c.WithColumn("area", []int{1})),
		"must take a table.Row":              errorFrom(c.WithColumn("new", func() int { return 1 })),
		"the function is nil":                errorFrom(c.WithColumn("new", (func(table.Row) int)(nil))),
		"rows[0] has 1 value for 2 columns":  errorFrom(table.FromRows([]string{"a", "b"}, [][]any{{1}})),
		"element 1 is of type string":        errorFrom(table.ColumnOf([]any{1, "1"})),
		"cannot hold 18446744073709551615":   errorFrom(table.ColumnOf([]uint64{math.MaxUint64})),
		"give a slice":                       errorFrom(table.ColumnOf(nil)),
		"string offset 1 is 5":               errorFrom(table.PackedStrings([]byte("ab"), []int64{0, 5})),
		`did you mean "people"`:              errorFrom(c.Sort("-peple")),
		"name a column to sort by":           errorFrom(c.Sort()),
		"no row 4 in a table of 4 rows":      errorFrom(c.At(4, "city")),
		"no row -2":                          errorFrom(c.Take([]int{-2})),
		`leave them out with Where("people"`: errorFrom(c.Ints("people")),
		"of type float64, not int64":         errorFrom(c.Ints("area")),
		"of type string, not numbers":        errorFrom(single([]string{"1"}).Floats("v")),
		`unknown comparison "="`:             errorFrom(c.Where("city", "=", "Austin")),
		`type int64 with the string "975"`:   errorFrom(c.Where("people", "==", "975")),
		"nothing compares with NaN":          errorFrom(c.Where("area", "==", math.NaN())),
		`"in" needs a slice`:                 errorFrom(c.Where("city", "in", "Austin")),
		`"contains" looks for a string`:      errorFrom(c.Where("people", "contains", "9")),
		"the predicate is nil":               filter(nil),
		`no column "town"`:                   filter(func(r table.Row) bool { return r.Float("town") > 0 }),
		"has a null in row 3":                filter(func(r table.Row) bool { return r.Int("people") > 0 }),
		`the string "Austin", not a number`:  filter(func(r table.Row) bool { return r.Float("city") > 0 }),
		"name what to aggregate":             errorFrom(groups.Aggregate()),
		"the functions are count, distinct":  errorFrom(groups.Aggregate("avg(area)")),
		"type string are not numbers":        errorFrom(groups.Aggregate("mean(city)")),
		"does not fit in an int64":           errorFrom(must(single([]int64{math.MaxInt64, 1}).GroupBy()).Aggregate("sum(v)")),
		"the table to join is nil":           errorFrom(c.Join((*table.Table)(nil), "city")),
		`the other table: no column "city"`:  errorFrom(c.Join(single([]int{1}), "city")),
	} {
		checkSays(t, err, want)
	}
}

func TestTextReadsBackAsTheSameValue(t *testing.T) {
	for want, value := range map[string]any{
		"": nil, "0.30000000000000004": math.Nextafter(0.3, 1), "1000000": 1e6, "1e-07": 1e-7, "1e+21": 1e21,
		"-9223372036854775808": int64(math.MinInt64), "NaN": math.NaN(), "00ff": []byte{0, 255}, "true": true,
	} {
		if got := table.Text(value); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
