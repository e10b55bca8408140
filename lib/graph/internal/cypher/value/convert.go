package value

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// FromGo converts a parameter, or a cell of a table. A column is a list, and a table is its first column.
func FromGo(x any) (Value, error) { return fromGo(x, 0) }

func fromGo(x any, depth int) (Value, error) {
	if depth > maxDepth {
		return Value{}, ErrTooDeep
	}
	v := reflect.ValueOf(x)
	if x == nil || v.Kind() == reflect.Pointer && argument.IsNil(x) {
		return Value{}, nil
	}
	switch x := x.(type) {
	case time.Time:
		return OfTime(x), nil
	case time.Duration:
		return OfDuration(0, int64(x)), nil
	case []byte:
		return OfString(table.Text(x)), nil
	case table.Column:
		items, reader := make([]Value, x.Len()), ReaderOf(x)
		for row := range items {
			items[row] = reader.At(row)
		}
		return OfItems(List, items), nil
	case table.Tabular:
		if t := x.AsTable(); t != nil && len(t.Columns()) > 0 {
			return fromGo(t.Columns()[0], depth)
		}
	}
	var err error
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		return OfBool(v.Bool()), nil
	case kind == reflect.String:
		return OfString(v.String()), nil
	case v.CanInt():
		return Of(Int, v.Int()), nil
	case v.CanUint() && v.Uint() > math.MaxInt64:
		return OfFloat(float64(v.Uint())), nil
	case v.CanUint():
		return Of(Int, int64(v.Uint())), nil
	case v.CanFloat():
		return OfFloat(v.Float()), nil
	case kind == reflect.Slice || kind == reflect.Array:
		items := make([]Value, v.Len())
		for i := 0; i < len(items) && err == nil; i++ {
			items[i], err = fromGo(v.Index(i).Interface(), depth+1)
		}
		return OfItems(List, items), err
	case kind == reflect.Map && v.Type().Key().Kind() == reflect.String:
		entries := map[string]Value{}
		for each := v.MapRange(); err == nil && each.Next(); {
			entries[each.Key().String()], err = fromGo(each.Value().Interface(), depth+1)
		}
		return OfMap(entries), err
	}
	return Value{}, fmt.Errorf("a query cannot use a %T", x)
}

// Reader reads a column in place.
type Reader struct {
	Kind Kind // or Any
	At   func(row int) Value
}

// ReaderOf returns the reader of a column. Decimals are read as floats, and types that Cypher lacks as text.
func ReaderOf(column table.Column) Reader {
	switch c := column.(type) {
	case *table.IntColumn:
		values := c.Values()
		return nullable(Int, c.Nulls(), func(row int) Value { return Of(Int, values[row]) })
	case *table.FloatColumn:
		values := c.Values()
		return nullable(Float, c.Nulls(), func(row int) Value { return OfFloat(values[row]) })
	case *table.StringColumn:
		return nullable(String, c.Nulls(), func(row int) Value { return OfString(c.At(row)) })
	case *compact.Coded:
		entries := ReaderOf(c.Dictionary)
		return Reader{entries.Kind, func(row int) Value {
			if c.Codes[row] == compact.Null {
				return Value{}
			}
			return entries.At(int(c.Codes[row]))
		}}
	}
	name, _, _ := strings.Cut(strings.ReplaceAll(string(column.Type()), "(", "["), "[")
	kind := map[string]Kind{"int": Int, "float": Float, "decimal": Float, "string": String, "bool": Bool, "date": Date, "timestamp": Time}[strings.TrimRight(name, "0123456789")]
	return Reader{kind, func(row int) Value { return fromCell(column.Value(row), kind) }}
}

func fromCell(cell any, kind Kind) Value {
	v, err := FromGo(cell)
	if err != nil {
		v = OfString(table.Text(cell))
	}
	if kind == Date && v.Kind == Time {
		return OfDate(v.Time())
	} else if kind == Date && v.Kind == String {
		if t, err := ParseTime(v.Str(), time.UTC); err == nil {
			return OfDate(t)
		}
	} else if kind == Float && v.Kind == String {
		if x, err := strconv.ParseFloat(v.Str(), 64); err == nil {
			return OfFloat(x)
		}
	}
	return v
}

func nullable(kind Kind, nulls []bool, at func(int) Value) Reader {
	if nulls == nil {
		return Reader{kind, at}
	}
	return Reader{kind, func(row int) Value {
		if nulls[row] {
			return Value{}
		}
		return at(row)
	}}
}

// Text is toString, of a value that is a string, number, boolean, date, time or duration.
func (v Value) Text() string {
	switch v.Kind {
	case String:
		return v.Str()
	case Int:
		return strconv.FormatInt(v.N, 10)
	case Bool:
		return strconv.FormatBool(v.IsTrue())
	case Date:
		return v.Time().Format(time.DateOnly)
	case Time:
		return table.Text(v.Time())
	case Duration:
		return durationText(v)
	}
	text := table.Text(v.Float())
	if !strings.ContainsAny(text, ".eIN") {
		text += ".0"
	}
	return text
}
