package cypher

import (
	"bytes"
	"context"
	"encoding/json"
	"math"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/cypher/value"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func (w writer) text(ctx context.Context, values *value.Vector) (table.Column, error) {
	var data []byte
	offsets, nulls := make([]int64, values.Len()+1), make([]bool, values.Len())
	for row, room := 0, 1<<20; row < values.Len(); row++ {
		if row%4096 == 0 && ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if len(data) > room {
			room = len(data) + len(data)/4
			if err := memory.Check("the text of the result", int64(len(data)), 2); err != nil {
				return nil, err
			}
		}
		v := values.At(row)
		if nulls[row] = v.IsNull(); !nulls[row] {
			data = w.appendText(data, v)
		}
		offsets[row+1] = int64(len(data))
	}
	column, err := table.PackedStrings(data, offsets)
	if err != nil {
		return nil, err
	}
	return column.WithNulls(nulls), nil
}

func (w writer) appendText(out []byte, v value.Value) []byte {
	switch v.Kind {
	case value.Vertex:
		return w.appendText(out, w.keys.At(int(v.N)))
	case value.Edge:
		source, target := w.g.CSR.Ends(int(v.N))
		return w.appendPath(out, []value.Value{value.Of(value.Vertex, source), v, value.Of(value.Vertex, target)})
	case value.Path:
		return w.appendPath(out, v.Items())
	case value.List, value.Map:
		return w.appendJSON(out, v)
	}
	return append(out, v.Text()...)
}

// appendPath writes a path as a pattern: (a)-[:PAYS]->(b)<--(c).
func (w writer) appendPath(out []byte, items []value.Value) []byte {
	for i, item := range items {
		if item.Kind == value.Vertex {
			if out = append(out, '('); w.g.SharesKeys != nil && w.g.SharesKeys() {
				out = append(append(out, w.g.Labels[w.g.CSR.PartitionOf(int(item.N))]...), ':')
			}
			out = append(w.appendText(out, item), ')')
			continue
		}
		forward := int64(w.g.CSR.Targets()[item.N]) == items[i+1].N
		if w.g.CSR.Directed() && !forward {
			out = append(out, '<')
		}
		if out = append(out, '-'); !w.types.At(int(item.N)).IsNull() {
			out = append(append(append(out, "[:"...), w.types.At(int(item.N)).Str()...), ']')
		}
		if out = append(out, '-'); w.g.CSR.Directed() && forward {
			out = append(out, '>')
		}
	}
	return out
}

// appendJSON writes lists as those of a Parquet file are written.
func (w writer) appendJSON(out []byte, v value.Value) []byte {
	switch {
	case v.IsNull():
		return append(out, "null"...)
	case v.Kind == value.Vertex:
		return w.appendJSON(out, w.keys.At(int(v.N)))
	case v.Kind == value.Bool || v.IsNumber() && math.Abs(v.Float()) <= math.MaxFloat64:
		return append(out, v.Text()...)
	case v.Kind != value.List && v.Kind != value.Map:
		return appendQuoted(out, string(w.appendText(nil, v)))
	}
	marks := "[,,]"
	if v.Kind == value.Map {
		marks = "{,:}"
	}
	out = append(out, marks[0])
	for i, item := range v.Items() {
		if i > 0 {
			out = append(out, marks[1+i%2])
		}
		out = w.appendJSON(out, item)
	}
	return append(out, marks[3])
}

func appendQuoted(out []byte, text string) []byte {
	buffer := bytes.NewBuffer(out)
	encoder := json.NewEncoder(buffer)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // any string can be written
	return bytes.TrimSuffix(buffer.Bytes(), []byte("\n"))
}
