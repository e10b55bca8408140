package value

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/edgewise-graph/edgewise/internal/argument"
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
