package value

import (
	"encoding/json"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/build/naive"
	"github.com/edgewise-graph/edgewise/lib/table"
)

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
		return Reader{Kind: Int, At: func(row int) Value { return Of(Int, values[row]) }}.withNulls(c.Nulls())
	case *table.FloatColumn:
		values := c.Values()
		return Reader{Kind: Float, At: func(row int) Value { return OfFloat(values[row]) }}.withNulls(c.Nulls())
	case *table.StringColumn:
		return Reader{Kind: String, At: func(row int) Value { return OfString(c.At(row)) }}.withNulls(c.Nulls())
	case *compact.Coded:
		entries := ReaderOf(c.Dictionary)
		return Reader{Kind: entries.Kind, At: func(row int) Value {
			if c.Codes[row] == compact.Null {
				return Value{}
			}
			return entries.At(int(c.Codes[row]))
		}}
	}
	if parts := listType.FindStringSubmatch(string(column.Type())); parts != nil && kindOfType(parts[1]) != Any {
		item := kindOfType(parts[1])
		return Reader{Kind: List, At: func(row int) Value { return listFromCell(column.Value(row), item) }}
	}
	kind := kindOfType(string(column.Type()))
	return Reader{Kind: kind, At: func(row int) Value { return fromCell(column.Value(row), kind) }}
}

// listType matches the type of a list of plain items, such as "list<item: utf8, nullable>".
var listType = regexp.MustCompile(`^(?:large_|fixed_size_)?list<[^:<]*: (?:large_)?([a-z]+)[^<]*$`)

var kindsOfTypes = map[string]Kind{"int": Int, "float": Float, "decimal": Float, "string": String, "utf": String, "bool": Bool, "date": Date, "timestamp": Time}

func kindOfType(name string) Kind {
	name, _, _ = strings.Cut(strings.ReplaceAll(name, "(", "["), "[")
	return kindsOfTypes[strings.TrimRight(name, "0123456789")]
}

// listFromCell reads a list, which a column gives as JSON.
func listFromCell(cell any, kind Kind) Value {
	text, _ := cell.(string)
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	var cells []any
	if decoder.Decode(&cells) != nil {
		return Value{} // the cell is null
	}
	items := make([]Value, len(cells))
	for i, item := range cells {
		if number, ok := item.(json.Number); ok && kind == Int {
			item, _ = number.Int64()
		}
		items[i] = fromCell(item, kind)
	}
	return OfItems(List, items)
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
	} else if kind == Time && v.Kind == String {
		if t, err := ParseTime(v.Str(), naive.Zone); err == nil {
			return OfTime(t)
		}
	} else if kind == Float && v.Kind == String {
		if x, err := strconv.ParseFloat(v.Str(), 64); err == nil {
			return OfFloat(x)
		}
	}
	return v
}

func (r Reader) withNulls(nulls []bool) Reader {
	if nulls == nil {
		return r
	}
	return Reader{Kind: r.Kind, At: func(row int) Value {
		if nulls[row] {
			return Value{}
		}
		return r.At(row)
	}}
}
