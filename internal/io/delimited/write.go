// Package delimited reads and writes text whose fields are set apart by commas,
// tabs, spaces or the like.
package delimited

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/edgewise-graph/edgewise/internal/build/compact"
	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/table"
)

const writeGrain = 1 << 14

// Write writes a header and all rows in UTF-8, at full precision, on all cores.
// A null is an empty field, and an empty string is "".
func Write(ctx context.Context, w io.Writer, t *table.Table, separator byte) error {
	names, columns := t.Names(), t.Columns()
	var header []byte
	for _, name := range names {
		header = append(appendText(header, name, false), separator)
	}
	if len(header) == 0 {
		return nil
	}
	header[len(header)-1] = '\n'
	if _, err := w.Write(header); err != nil {
		return err
	}
	task := progress.Start(ctx, "writing", int64(t.NumRows()))
	defer task.Finish()
	texts := make([][]byte, 4*parallel.Workers())
	for start := 0; start < t.NumRows(); start += len(texts) * writeGrain {
		round := texts[:min(len(texts), parallel.Chunks(t.NumRows()-start, writeGrain))]
		err := parallel.Each(ctx, len(round), func(_, i int) (err error) {
			lo := start + i*writeGrain
			round[i], err = appendRows(round[i][:0], names, columns, lo, min(lo+writeGrain, t.NumRows()), separator)
			return err
		})
		for i := 0; i < len(round) && err == nil; i++ {
			_, err = w.Write(round[i])
		}
		if err != nil {
			return err
		}
		task.Add(int64(len(round) * writeGrain))
	}
	return nil
}

func appendRows(out []byte, names []string, columns []table.Column, lo, hi int, separator byte) ([]byte, error) {
	for row := lo; row < hi; row++ {
		start := len(out)
		for i, column := range columns {
			at := row
			if coded, ok := column.(*compact.Coded); ok && coded.Codes[row] != compact.Null {
				column, at = coded.Dictionary, int(coded.Codes[row])
			}
			if ints, ok := column.(*table.IntColumn); ok && !ints.IsNull(at) {
				out = strconv.AppendInt(out, ints.Values()[at], 10)
			} else if !column.IsNull(at) {
				text := textOf(column, at)
				if !utf8.ValidString(text) || strings.Contains(text, "\x00") {
					return nil, fmt.Errorf("row %s: column %q holds %s, which is not text; save as Parquet or Arrow", phrase.Int(row+1), names[i], phrase.Quote(text))
				}
				out = appendText(out, text, text == names[i]) // or the row could pass for a repeated header
			}
			out = append(out, separator)
		}
		if len(out) == start+len(columns) {
			out = slices.Insert(out, start, '"', '"') // readers skip an empty row
		}
		out[len(out)-1] = '\n'
	}
	return out, nil
}

func textOf(column table.Column, row int) string {
	if texts, ok := column.(*table.StringColumn); ok {
		return texts.At(row)
	}
	return table.Text(column.Value(row))
}

// appendText quotes whatever any reader could take for something else.
func appendText(out []byte, text string, quote bool) []byte {
	guard := isFormula(strings.TrimLeft(text, "'")) && (text[0] == '\'' || !isSignedNumber(text))
	if !quote && !guard && text != "" && text != `\N` && !strings.ContainsAny(text, "\",;|\t\r\n\x1a") &&
		!strings.ContainsAny(text[:1], "#%/{[<") && strings.Trim(text, padding) == text {
		return append(out, text...)
	}
	if out = append(out, '"'); guard {
		out = append(out, '\'')
	}
	return append(append(out, strings.ReplaceAll(text, `"`, `""`)...), '"')
}

func isFormula(text string) bool { return text != "" && strings.ContainsAny(text[:1], "=+-@\t\r") }

func isSignedNumber(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil && (strings.Trim(text, "+-.0123456789eE") == "" || text[1:] == "Inf")
}

// padding is no part of a field without quotes: spaces, tabs, and the invisible marks that pasting leaves.
const padding = " \t\u00a0\u200b\ufeff"
