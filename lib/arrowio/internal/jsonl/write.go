package jsonl

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"unicode/utf8"

	"github.com/edgewise-graph/edgewise/internal/host/ambient"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// Write writes an object for each row.
func Write(ctx context.Context, w io.Writer, t *table.Table) error {
	out, names, columns := bufio.NewWriter(w), t.Names(), t.Columns()
	keys := make([][]byte, len(names))
	for i, name := range names {
		keys[i], _ = json.Marshal(name)
	}
	var line []byte
	lost := 0
	for row := range t.NumRows() {
		line = append(line[:0], '{')
		for i, column := range columns {
			value := column.Value(row)
			line = append(append(line, keys[i]...), ':')
			switch x := value.(type) {
			case nil:
				line = append(line, "null"...)
			case float64:
				if math.IsNaN(x) || math.IsInf(x, 0) {
					line, lost = append(line, "null"...), lost+1
				} else {
					line = append(line, table.Text(x)...)
				}
			case int64, uint64, bool:
				line = append(line, table.Text(x)...)
			default:
				text := table.Text(x)
				if !utf8.ValidString(text) {
					return fmt.Errorf("row %s: column %q holds %s, which is not text; save as Parquet or Arrow", phrase.Int(row+1), names[i], phrase.Quote(text))
				}
				quoted, _ := json.Marshal(text)
				line = append(line, quoted...)
			}
			line = append(line, ',')
		}
		if _, err := out.Write(append(line[:len(line)-1], "}\n"...)); err != nil {
			return err
		}
		if err := context.Cause(ctx); err != nil {
			return err
		}
	}
	if lost > 0 {
		ambient.Note(ctx, fmt.Sprintf("JSON has no infinity or NaN, so null is written for %s", phrase.Count(lost, "value")))
	}
	return out.Flush()
}
