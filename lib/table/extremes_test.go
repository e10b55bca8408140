package table_test

import (
	"math"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/table"
)

func alone(c table.Column) *table.Table { return must(table.New([]string{"x"}, c)) }

func TestStatisticsOfExtremeValues(t *testing.T) {
	const ns = 1700000000000000001
	for _, c := range []struct {
		function string
		column   table.Column
		want     float64
	}{
		{"mean", table.Floats(1e308, 1e308), 1e308},
		{"median", table.Floats(1e308, 1.5e308), 1.25e308},
		{"sum", table.Floats(1e308, 1e308, -1e308), 1e308},
		{"sum", table.Floats(1e17, 1, -1e17), 1},
		{"sum", table.Floats(1, math.Inf(1)), math.Inf(1)},
		{"mean", table.Floats(1, math.Inf(-1)), math.Inf(-1)},
		{"std", table.Floats(1e-200, 3e-200), math.Sqrt2 * 1e-200},
		{"std", table.Floats(1e200, 3e200), math.Sqrt2 * 1e200},
		{"std", table.Ints(ns, ns+2), math.Sqrt2},
		{"std", table.Ints(math.MinInt64, math.MaxInt64), math.Sqrt2 * (1 << 63)},
	} {
		got := []*table.Table{must(must(alone(c.column).GroupBy()).Aggregate(c.function + "(x)"))}
		if c.function != "sum" {
			got = append(got, must(alone(c.column).Describe().Select(c.function)))
		}
		for _, summary := range got {
			if x := summary.Columns()[0].Value(0).(float64); x != c.want && !(math.Abs(x/c.want-1) < 1e-15) {
				t.Errorf("%s of %v: got %v, want %v", c.function, c.column, x, c.want)
			}
		}
	}
}

func TestASumOverflowsOnlyIfItsTotalDoes(t *testing.T) {
	total := func(c table.Column) (*table.Table, error) { return must(alone(c).GroupBy()).Aggregate("sum(x)") }
	for want, c := range map[int64]table.Column{math.MaxInt64 - 1: table.Ints(math.MaxInt64, 1, -2), math.MinInt64: table.Ints(math.MinInt64, -5, 5)} {
		if got := must(must(total(c)).At(0, "sum_x")); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	for _, c := range []table.Column{table.Ints(math.MaxInt64, 1), table.Ints(math.MinInt64, math.MinInt64), table.Floats(1e308, 1e308)} {
		if _, err := total(c); err == nil || !strings.Contains(err.Error(), "does not fit") {
			t.Errorf("%v: got %v", c, err)
		}
	}
}

func TestJoinMatchesEqualNumbersOfAnyType(t *testing.T) {
	floats := alone(table.Floats(math.Copysign(0, -1), 1<<60, math.NaN()))
	for _, c := range []struct {
		other   table.Column
		matches int
	}{
		{table.Ints(0), 1}, {table.Floats(0), 1}, {table.Strings("0"), 1}, {table.Ints(1 << 60), 1},
		{table.Ints(1152921504606847000), 0}, {table.Strings("NaN"), 0},
	} {
		if got := must(floats.Join(alone(c.other), "x", table.JoinOptions{Inner: true})).NumRows(); got != c.matches {
			t.Errorf("%v: got %d rows", c.other, got)
		}
	}
}

// decimals is a column of a type that only its digits hold exactly.
type decimals struct{ table.Column }

func (decimals) Type() table.Type               { return "decimal" }
func (c decimals) Take(rows []int) table.Column { return decimals{c.Column.Take(rows)} }

func TestWhereComparesDecimalsWithIntegersExactly(t *testing.T) {
	large := alone(decimals{table.Strings("1700000000000000000", "1700000000000000001", "18446744073709551614", "18446744073709551615")})
	for want, value := range map[string]any{"1700000000000000001": 1700000000000000001, "18446744073709551615": uint64(math.MaxUint64)} {
		if got := must(must(large.Where("x", "==", value)).Strings("x")); len(got) != 1 || got[0] != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}
