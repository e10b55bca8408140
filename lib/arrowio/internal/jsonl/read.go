// Package jsonl reads and writes JSON Lines: a record for each row of a table.
package jsonl

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/io/formats"
	"github.com/edgewise-graph/edgewise/internal/io/textfile"
	"github.com/edgewise-graph/edgewise/internal/io/untyped"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/table"
)

var errJSONColumns = errors.New(`it is one JSON object of whole columns or rows, not a record for each row; ` +
	`in pandas, write it with to_json(orient="records")`)

const longestJSONRecord = 64 << 20

// jsonRows gathers records, which are objects or arrays. A nested value is kept as its JSON text.
type jsonRows struct {
	untyped.Builder
	hasStrings      map[int]bool
	objects, arrays bool
	hasScalars      bool
}

// Read reads one record after another, or one array of them. Beside the grid it returns the
// columns that are text whatever they look like, and nil for the others.
func Read(ctx context.Context, from io.Reader, encoding string) (*untyped.Grid, []table.Column, error) {
	text, err := textfile.NewReader(from, encoding)
	if err != nil {
		return nil, nil, err
	}
	buffered := bufio.NewReader(text)
	head, _ := buffered.Peek(512)
	limited := &io.LimitedReader{R: &strictJSON{from: buffered}, N: longestJSONRecord}
	decoder, rows := json.NewDecoder(limited), &jsonRows{hasStrings: map[int]bool{}}
	head = bytes.Join(bytes.Fields(head), nil)
	inArray := len(head) > 1 && head[0] == '[' && bytes.ContainsAny(head[1:2], "{[]")
	if inArray {
		_, _ = decoder.Token()
	}
	var record json.RawMessage
	for n := 1; !inArray || decoder.More(); n++ {
		limited.N = longestJSONRecord
		if err = decoder.Decode(&record); errors.Is(err, io.EOF) && !inArray {
			break
		} else if err != nil && limited.N == 0 {
			err = fmt.Errorf("it is over %d MiB long, which is the limit", longestJSONRecord>>20)
		} else if err != nil {
			err = fmt.Errorf("the JSON is cut short or damaged (%w)", err)
		} else if err = rows.add(string(record)); err == nil {
			err = context.Cause(ctx)
		}
		if err != nil {
			return nil, nil, fmt.Errorf("record %s: %w", phrase.Int(n), err)
		}
	}
	if inArray {
		if _, err := decoder.Token(); err != nil {
			return nil, nil, fmt.Errorf("the JSON is cut short or damaged (%w)", err)
		}
		if _, err := decoder.Token(); err != io.EOF {
			return nil, nil, errors.New("more follows the array of records, or the file is damaged")
		}
	}
	grid, err := rows.Grid(0)
	if err != nil {
		return nil, nil, err
	}
	if len(grid.Columns) == 0 {
		return nil, nil, formats.ErrEmpty
	}
	if grid.Rows == 1 && rows.objects && !rows.hasScalars && !inArray {
		return nil, nil, errJSONColumns
	}
	grid.Headerless, grid.Notes = rows.arrays, text.Notes()
	grid.Locate = func(row int) string { return "record " + phrase.Int(row+1) }
	typed := make([]table.Column, len(grid.Columns))
	for i := range rows.hasStrings {
		typed[i] = grid.Columns[i].Text()
	}
	return grid, typed, nil
}

// add takes a record that is known to be valid JSON.
func (j *jsonRows) add(record string) error {
	isObject := record[0] == '{'
	j.objects, j.arrays = j.objects || isObject, j.arrays || record[0] == '['
	if j.objects == j.arrays || !isObject && record[0] != '[' {
		return fmt.Errorf("%s is not a row: the records must be all objects, or all arrays", phrase.Quote(record))
	}
	rest := strings.TrimSpace(record[1 : len(record)-1])
	for column := 0; rest != ""; column++ {
		var value string
		if value, rest = cutJSON(rest); isObject {
			column = j.Named(jsonText(value))
			value, rest = cutJSON(rest)
		}
		j.hasScalars = j.hasScalars || value[0] != '{' && value[0] != '['
		switch value {
		case "null":
			continue
		case jsonInfinity, "-" + jsonInfinity:
			value = strings.Replace(value, jsonInfinity, "Inf", 1)
		}
		if err := j.Set(column, jsonText(value)); err != nil {
			return err
		}
		if strings.ContainsAny(value[:1], `"[{`) {
			j.hasStrings[column] = true
		}
	}
	j.EndRow()
	return nil
}

// cutJSON returns the first key or value of valid JSON, and what follows its colon or comma.
func cutJSON(text string) (value, rest string) {
	inString := false
	for at, depth := 0, 0; at < len(text); at++ {
		switch c := text[at]; {
		case c == '"':
			inString = !inString
		case inString && c == '\\':
			at++
		case inString:
		case c == '[' || c == '{':
			depth++
		case c == ']' || c == '}':
			depth--
		case depth == 0 && (c == ',' || c == ':'):
			return strings.TrimSpace(text[:at]), text[at+1:]
		}
	}
	return strings.TrimSpace(text), ""
}

func jsonText(value string) (text string) {
	switch {
	case value[0] != '"':
		return value
	case !strings.Contains(value, `\`):
		return value[1 : len(value)-1]
	}
	_ = json.Unmarshal([]byte(value), &text) // it is valid
	return text
}
