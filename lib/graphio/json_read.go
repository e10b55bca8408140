package graphio

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"regexp"
	"strings"
)

// jsonReader walks JSON, and knows where in the text it is.
type jsonReader struct {
	*source
	decoder *json.Decoder
}

// jsonText is a list or an object, as its JSON.
type jsonText string

func newJSONReader(s *source) *jsonReader {
	r := &jsonReader{s, json.NewDecoder(strings.NewReader(maskNonFinite(s.text)))}
	r.decoder.UseNumber()
	return r
}

// within reads a value of the file again, in more detail.
func (s *source) within(text jsonText) *jsonReader {
	return newJSONReader(&source{ctx: s.ctx, name: s.name, text: string(text), task: s.task, reported: len(text)})
}

var stringOrNonFinite = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\bNaN\b|\bInfinity\b`)

// maskNonFinite hides Python's NaN and Infinity, which are not JSON, behind
// numbers of the same length. value finds them again by their place.
func maskNonFinite(text string) string {
	if !strings.Contains(text, "NaN") && !strings.Contains(text, "Infinity") {
		return text
	}
	return stringOrNonFinite.ReplaceAllStringFunc(text, func(match string) string {
		if match[0] == '"' {
			return match
		}
		return "0.000000"[:len(match)]
	})
}

// offset is where the next value starts.
func (r *jsonReader) offset() int {
	return len(r.text) - len(strings.TrimLeft(r.text[r.decoder.InputOffset():], " \t\r\n,:"))
}

func (r *jsonReader) peek() byte {
	if at := r.offset(); at < len(r.text) {
		return r.text[at]
	}
	return 0
}

func (r *jsonReader) check(err error) {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		r.failAtEnd("the JSON ends inside a value")
	} else if err != nil {
		r.failAt(r.offset(), "not valid JSON: %w", err)
	}
}

func (r *jsonReader) token() json.Token {
	token, err := r.decoder.Token()
	r.check(err)
	return token
}

// members yields the keys of an object. The caller reads the value of each.
func (r *jsonReader) members(what string) iter.Seq[string] {
	return func(yield func(string) bool) {
		if offset := r.offset(); r.token() != json.Delim('{') {
			r.failAt(offset, "%s must be an object", what)
		}
		for r.decoder.More() {
			if key, _ := r.token().(string); !yield(key) {
				return
			}
		}
		r.token()
	}
}

// value reads any value. A list or an object is kept as its JSON.
func (r *jsonReader) value() any {
	start := r.offset()
	written := func() string { return r.text[start:r.decoder.InputOffset()] }
	if first := r.peek(); first == '{' || first == '[' {
		var raw json.RawMessage
		var compact bytes.Buffer
		r.check(r.decoder.Decode(&raw))
		if json.Compact(&compact, []byte(written())) != nil {
			return jsonText(written()) // it holds a NaN
		}
		return jsonText(compact.String())
	}
	token := r.token()
	if _, isDelimiter := token.(json.Delim); isDelimiter {
		r.failAt(r.offset(), "not valid JSON: a value is missing")
	}
	if _, ok := token.(json.Number); ok {
		if token, ok = parseNumber(written()); !ok {
			r.failAt(start, "%s is not a number", clip(written()))
		}
	}
	return token
}

// list reads a list, each element of which read must consume.
func list[T any](r *jsonReader, what string, read func() T) []T {
	if offset := r.offset(); r.token() != json.Delim('[') {
		r.failAt(offset, "%s must be a list", what)
	}
	all := []T{}
	for r.decoder.More() {
		r.reached(r.offset())
		all = append(all, read())
	}
	r.token()
	return all
}

func (r *jsonReader) elements() []any { return list(r, "it", r.value) }

// readObject returns the members of an object that are not null.
func (r *jsonReader) readObject(what string) []pair {
	var pairs []pair
	for key := range r.members(what) {
		if value := r.value(); value != nil {
			pairs = append(pairs, pair{key, value})
		}
	}
	return pairs
}
