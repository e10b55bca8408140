package table

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/edgewise-graph/edgewise/internal/build/duration"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

// accepted gives, for each comparison, whether it holds of less, equal and greater.
var accepted = map[string][3]bool{
	"==": {false, true, false}, "!=": {true, false, true},
	"<": {true, false, false}, "<=": {true, true, false},
	">": {false, false, true}, ">=": {false, true, true},
}

// Where keeps the rows in which a column compares so with a value:
// Where("count", ">=", 100). op is one of
//
//	==  !=  <  <=  >  >=   with a number, string, bool or time
//	in                     with a slice or column of those
//	contains               with a string
//
// A null or NaN passes no test but Where(name, "==", nil), and fails
// Where(name, "!=", nil). A time may be written as "2024-01-31", and a
// duration as "1h30m" or a number of seconds.
func (t *Table) Where(name, op string, value any) (*Table, error) {
	c, err := t.Column(name)
	if err != nil {
		return nil, err
	}
	passes, err := condition(c, op, value)
	if err != nil {
		return nil, fmt.Errorf("column %q: %w", name, err)
	}
	var rows []int
	for row := range t.rows {
		if passes(row) {
			rows = append(rows, row)
		}
	}
	return t.take(rows), nil
}

func condition(c Column, op string, value any) (func(row int) bool, error) {
	plain := Plain(c)
	absent := plain.IsNull
	if floats, ok := plain.(*FloatColumn); ok {
		absent = floats.absent
	}
	holds, isComparison := accepted[op]
	switch {
	case value == nil && (op == "==" || op == "!="):
		return func(row int) bool { return absent(row) == (op == "==") }, nil
	case isComparison:
		compare, err := comparison(c, plain, value)
		return func(row int) bool { return !absent(row) && holds[compare(row)+1] }, err
	case op == "in":
		member, err := membership(c, plain, value)
		return func(row int) bool { return !absent(row) && member(row) }, err
	case op == "contains":
		text, isText := plain.(*StringColumn)
		part, ok := value.(string)
		if !ok || !isText {
			return nil, fmt.Errorf(`"contains" looks for a string in strings, not for a %T in values of type %s`, value, c.Type())
		}
		return func(row int) bool { return !absent(row) && strings.Contains(text.At(row), part) }, nil
	}
	return nil, fmt.Errorf("unknown comparison %s: use ==, !=, <, <=, >, >=, in or contains", phrase.Quote(op))
}

// comparison returns a function that gives -1, 0 or 1 as a row is below, at or above a value.
func comparison(c, plain Column, value any) (func(row int) int, error) {
	if _, isTime := firstValue(c).(time.Time); isTime {
		if when, ok := asTime(value); ok {
			return func(row int) int { return c.Value(row).(time.Time).Compare(when) }, nil
		}
		return nil, fmt.Errorf(`cannot compare times with %#v: give a time.Time, "2024-01-31" or "2024-01-31 15:04:05"`, value)
	}
	if duration.Is(c.Type()) {
		c = asDigits(c)
		plain = Plain(c)
		if digits, ok := duration.Given(value); ok {
			value = digits
		} else if _, isText := value.(string); isText {
			return nil, fmt.Errorf(`cannot compare durations with %q: give a time.Duration, "1h30m" or a number of seconds`, value)
		}
	}
	widened, kind := scalar(value)
	if x, ok := widened.(float64); ok && math.IsNaN(x) {
		return nil, fmt.Errorf(`nothing compares with NaN: find nulls and NaNs with "==" and nil`)
	}
	if large, ok := value.(uint64); ok && kind == "" && plain.Type() == Int64 {
		widened = float64(large)
	}
	if digits, isText := plain.(*StringColumn); isText && (kind != String || isDecimal(widened.(string))) {
		if floats, ok := numbers(c); ok {
			if text, ok := widened.(string); ok {
				return compareDigits(digits, floats.values, text), nil
			}
			if whole := reflect.ValueOf(value); whole.CanInt() || whole.CanUint() {
				return compareDigits(digits, floats.values, fmt.Sprintf("%d", value)), nil
			}
			plain = floats
		}
	}
	switch plain := plain.(type) {
	case *IntColumn:
		switch x := widened.(type) {
		case int64:
			return func(row int) int { return cmp.Compare(plain.values[row], x) }, nil
		case float64:
			return func(row int) int { return compareMixed(plain.values[row], x) }, nil
		}
	case *FloatColumn:
		switch x := widened.(type) {
		case int64:
			return func(row int) int { return -compareMixed(x, plain.values[row]) }, nil
		case float64:
			return func(row int) int { return cmp.Compare(plain.values[row], x) }, nil
		}
	case *StringColumn:
		if x, ok := widened.(string); ok {
			return func(row int) int { return strings.Compare(plain.At(row), x) }, nil
		}
	case *BoolColumn:
		if x, ok := widened.(bool); ok {
			return func(row int) int { return compareBools(plain.values[row], x) }, nil
		}
	}
	if firstValue(c) == nil && kind != "" { // no row is compared, whatever the type
		return func(int) int { return 0 }, nil
	}
	return nil, fmt.Errorf("cannot compare values of type %s with the %T %#v%s", c.Type(), value, value, castHint(c))
}

var isDecimal = regexp.MustCompile(`^-?\d+(\.\d+)?$`).MatchString

// compareDigits compares decimals with a number, by their digits where they round to one float.
func compareDigits(digits *StringColumn, rounded []float64, number string) func(row int) int {
	exact, _ := new(big.Rat).SetString(number)
	near, _ := exact.Float64()
	return func(row int) int {
		if rounded[row] == near {
			if x, ok := new(big.Rat).SetString(digits.At(row)); ok {
				return x.Cmp(exact)
			}
		}
		return cmp.Compare(rounded[row], near)
	}
}

// compareMixed is exact also for integers that a float would round.
func compareMixed(whole int64, x float64) int {
	if float64(whole) != x || math.Abs(x) < 1<<53 {
		return cmp.Compare(float64(whole), x)
	}
	return new(big.Float).SetInt64(whole).Cmp(big.NewFloat(x))
}

func asTime(value any) (time.Time, bool) {
	if text, ok := value.(string); ok {
		for _, layout := range []string{time.DateOnly, time.DateTime, "2006-01-02T15:04:05", time.RFC3339} {
			if when, err := time.Parse(layout, text); err == nil {
				return when, true
			}
		}
	}
	when, ok := value.(time.Time)
	return when, ok
}

// membership returns a function that tells whether a row equals any element of a slice.
func membership(c, plain Column, values any) (func(row int) bool, error) {
	if column, ok := values.(Column); ok {
		boxes := []any{}
		for row := range column.Len() {
			if !column.IsNull(row) {
				boxes = append(boxes, column.Value(row))
			}
		}
		values = boxes
	}
	slice := reflect.ValueOf(values)
	if slice.Kind() != reflect.Slice {
		return nil, fmt.Errorf(`"in" needs a slice of values, not a %T`, values)
	}
	if members, err := ColumnOf(values); err == nil && members.Type() == c.Type() {
		codes, count := encode(plain, members)
		isMember := make([]bool, count)
		for _, code := range codes[1] {
			isMember[code] = true
		}
		return func(row int) bool { return isMember[codes[0][row]] }, nil
	}
	compares := make([]func(int) int, slice.Len())
	for i := range compares {
		var err error
		if compares[i], err = comparison(c, plain, slice.Index(i).Interface()); err != nil {
			return nil, err
		}
	}
	return func(row int) bool {
		return slices.ContainsFunc(compares, func(compare func(int) int) bool { return compare(row) == 0 })
	}, nil
}
