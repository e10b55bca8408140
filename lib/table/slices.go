package table

import (
	"fmt"
	"math"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// Floats returns a copy of a numeric column as a Go slice. A null becomes NaN.
func (t *Table) Floats(name string) ([]float64, error) {
	c, err := t.Column(name)
	if err != nil {
		return nil, err
	}
	floats, ok := numbers(c)
	if !ok {
		return nil, fmt.Errorf("column %q is of type %s, not numbers%s", name, c.Type(), castHint(c))
	}
	values := append([]float64{}, floats.values...)
	for row, null := range floats.nulls {
		if null {
			values[row] = math.NaN()
		}
	}
	return values, nil
}

// Ints returns a copy of an integer column as a Go slice. A null is an error.
func (t *Table) Ints(name string) ([]int64, error) {
	c, err := whole[*IntColumn](t, name, Int64)
	if err != nil {
		return nil, err
	}
	return append([]int64{}, c.values...), nil
}

// Bools returns a copy of a bool column as a Go slice. A null is an error.
func (t *Table) Bools(name string) ([]bool, error) {
	c, err := whole[*BoolColumn](t, name, Bool)
	if err != nil {
		return nil, err
	}
	return append([]bool{}, c.values...), nil
}

// Strings returns any column as a Go slice of its [Text]. A null becomes "".
func (t *Table) Strings(name string) ([]string, error) {
	c, err := t.Column(name)
	if err != nil {
		return nil, err
	}
	values := make([]string, c.Len())
	for row := range values {
		values[row] = Text(c.Value(row))
	}
	return values, nil
}

// whole returns the named column if it is a C without nulls.
func whole[C Column](t *Table, name string, want Type) (none C, err error) {
	c, err := t.Column(name)
	if err != nil {
		return none, err
	}
	typed, ok := Plain(c).(C)
	if !ok {
		return none, fmt.Errorf("column %q is of type %s, not %s%s", name, c.Type(), want, castHint(c))
	}
	if nulls := countNulls(typed); nulls > 0 {
		return none, fmt.Errorf("column %q has %s, which a []%s cannot hold: leave them out with Where(%q, \"!=\", nil)",
			name, phrase.Count(nulls, "null"), want, name)
	}
	return typed, nil
}

func countNulls(c Column) (nulls int) {
	for row := range c.Len() {
		if c.IsNull(row) {
			nulls++
		}
	}
	return nulls
}
