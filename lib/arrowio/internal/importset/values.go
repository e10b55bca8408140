package importset

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/apache/arrow-go/v18/arrow"
	"github.com/apache/arrow-go/v18/arrow/array"

	"github.com/edgewise-graph/edgewise/internal/io/arrowcol"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

var statedTypes = map[string]arrow.DataType{
	"date":          arrow.FixedWidthTypes.Date32,
	"datetime":      &arrow.TimestampType{Unit: arrow.Microsecond, TimeZone: "UTC"},
	"localdatetime": &arrow.TimestampType{Unit: arrow.Microsecond},

	"string": arrow.BinaryTypes.String, "char": arrow.BinaryTypes.String,
	"byte": arrow.PrimitiveTypes.Int64, "short": arrow.PrimitiveTypes.Int64, "int": arrow.PrimitiveTypes.Int64, "long": arrow.PrimitiveTypes.Int64,
	"float": arrow.PrimitiveTypes.Float64, "double": arrow.PrimitiveTypes.Float64,
	"bool": arrow.FixedWidthTypes.Boolean, "boolean": arrow.FixedWidthTypes.Boolean,
}

// Typed makes dates, times or arrays of a column whose header says that it has them.
// If a value would be lost or changed the column stays as it is, and the note says why.
func (f File) Typed(at int, column table.Column) (typed table.Column, note string, err error) {
	field := f.Header[at]
	name, isList := strings.CutSuffix(field.Type, "[]")
	kind := statedTypes[name]
	if kind == nil || !isList && !strings.Contains(name, "date") {
		return column, "", nil
	}
	subject := "column " + phrase.Quote(field.Name)
	lists := array.NewListBuilder(arrowcol.Allocator, kind)
	defer lists.Release()
	p := &parser{items: lists.ValueBuilder(), needsOffset: strings.Contains(strings.ToLower(strings.Join(f.Names, "")), "timezone:")}
	out := p.items
	if isList {
		out = lists
	}
	for row := range column.Len() {
		if column.IsNull(row) {
			out.AppendNull()
			continue
		}
		text := table.Text(column.Value(row))
		items := []string{text}
		if isList {
			lists.Append(true)
			items = strings.Split(text, ";")
		}
		for _, item := range items {
			if text != "" && (strings.Contains(text, `\;`) || !p.add(item)) {
				return column, fmt.Sprintf("%s is not read as %s, since it has %s", subject, field.Type, phrase.Quote(text)), nil
			} else if text == "" && !isList {
				out.AppendNull()
			}
		}
	}
	if p.shifted {
		note = subject + " has times in other zones, which are now the same instants in UTC"
	}
	values := out.NewArray()
	defer values.Release()
	typed, err = arrowcol.From(values.DataType(), values)
	return typed, note, err
}

type parser struct {
	items       array.Builder
	needsOffset bool // the header names some zone for the times that have none
	shifted     bool
}

// add appends a value, and reports whether the text is one.
func (p *parser) add(text string) bool {
	var err error
	switch bare := strings.TrimSpace(text); b := p.items.(type) {
	case *array.StringBuilder:
		b.Append(text)
	case *array.Int64Builder:
		var n int64
		n, err = strconv.ParseInt(bare, 10, 64)
		b.Append(n)
	case *array.Date32Builder:
		var t time.Time
		t, err = time.Parse(time.DateOnly, bare)
		b.Append(arrow.Date32FromTime(t))
	case *array.TimestampBuilder:
		return p.addTime(b, strings.Replace(bare, " ", "T", 1))
	default:
		return bare != array.NullValueStr && b.AppendValueFromString(bare) == nil
	}
	return err == nil
}

func (p *parser) addTime(b *array.TimestampBuilder, text string) bool {
	isLocal := b.Type().(*arrow.TimestampType).TimeZone == ""
	for _, layout := range [...]string{time.RFC3339, "2006-01-02T15:04:05", "2006-01-02T15:04:05Z0700", "2006-01-02T15:04Z07:00", "2006-01-02T15:04", time.DateOnly} {
		t, err := time.Parse(layout, text)
		if err != nil {
			continue
		}
		_, offset := t.Zone()
		p.shifted = p.shifted || offset != 0
		b.Append(arrow.Timestamp(t.UnixMicro()))
		hasOffset := strings.Contains(layout, "Z")
		return t.Nanosecond()%1000 == 0 && (hasOffset && !isLocal || !hasOffset && !p.needsOffset)
	}
	return false
}
