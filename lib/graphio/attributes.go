package graphio

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// attributes collects the named values of vertices or of edges. A value is an
// int64, a float64, a bool, a string, jsonText or untyped.
type attributes struct {
	list   []*attribute
	byName map[string]*attribute
}

// attribute is sparse, since a file may give each row attributes of its own.
// Of two values for one row, the later holds.
type attribute struct {
	name     string
	rows     []int
	values   []any
	fallback any // of the rows without a value
}

// untyped is text from a format without types. A column of it is a column of
// numbers if every value is one.
type untyped string

// pair is one named value, before its row is known.
type pair struct {
	name  string
	value any
}

// column returns the attribute with a name, new if need be.
func (a *attributes) column(s *source, offset int, name string) *attribute {
	column := a.byName[name]
	if column == nil {
		if len(a.list) == maxAttributes {
			s.failAt(offset, "more than %d different attributes, which is the limit", maxAttributes)
		}
		if a.byName == nil {
			a.byName = map[string]*attribute{}
		}
		column = &attribute{name: strings.Clone(name)}
		a.byName[name] = column
		a.list = append(a.list, column)
	}
	return column
}

func (a *attributes) set(s *source, offset, row int, pairs ...pair) {
	for _, p := range pairs {
		a.column(s, offset, p.name).set(row, p.value)
	}
}

func (a *attributes) remove(name string) {
	a.list = slices.DeleteFunc(a.list, func(column *attribute) bool { return column.name == name })
	delete(a.byName, name)
}

func (a *attribute) set(row int, value any) {
	a.rows, a.values = append(a.rows, row), append(a.values, value)
}

// dense returns the values of n rows, all of one type or nil.
func (a *attribute) dense(n int) []any {
	values := make([]any, n)
	for row := range values {
		values[row] = a.fallback
	}
	for i, row := range a.rows {
		values[row] = a.values[i]
	}
	for _, convert := range []func(any) (any, bool){asInt, asFloat, asBool} {
		if convertAll(values, convert) {
			return values
		}
	}
	convertAll(values, func(value any) (any, bool) { return formatValue(value), true })
	return values
}

// convertAll converts every value, or none if one does not convert.
func convertAll(values []any, convert func(any) (any, bool)) bool {
	for _, value := range values {
		if _, ok := convert(value); !ok && value != nil {
			return false
		}
	}
	for row, value := range values {
		if value != nil {
			values[row], _ = convert(value)
		}
	}
	return true
}

func asInt(value any) (any, bool) {
	if text, ok := value.(untyped); ok {
		n, err := strconv.ParseInt(string(text), 10, 64)
		return n, err == nil && strconv.FormatInt(n, 10) == string(text)
	}
	_, ok := value.(int64)
	return value, ok
}

func asFloat(value any) (any, bool) {
	if n, ok := asInt(value); ok {
		return float64(n.(int64)), -1<<53 <= n.(int64) && n.(int64) <= 1<<53
	}
	if text, ok := value.(untyped); ok {
		// Digits alone that are no int64, like 007, are a code.
		x, ok := parseFloat(string(text))
		return x, ok && strings.Trim(string(text), "0123456789") != ""
	}
	_, ok := value.(float64)
	return value, ok
}

func asBool(value any) (any, bool) {
	if text, ok := value.(untyped); ok {
		return text == "true", text == "true" || text == "false"
	}
	_, ok := value.(bool)
	return value, ok
}

// parseNumber reads a literal of a format in which 1 and 1.0 differ in type.
// An integer beyond int64 stays text, to keep its digits.
func parseNumber(text string) (any, bool) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return n, true
	}
	x, ok := parseFloat(text)
	if ok && strings.Trim(text, "+-0123456789") == "" {
		return text, true
	}
	return x, ok
}

// formatValue writes a value so that it reads back the same.
func formatValue(value any) string {
	switch v := value.(type) {
	case string:
		return v
	case int64:
		return strconv.FormatInt(v, 10)
	case float64:
		text := strconv.FormatFloat(v, 'g', -1, 64)
		if !strings.ContainsAny(text, ".eIN") {
			text += ".0"
		}
		return text
	}
	return fmt.Sprint(value)
}

// takePair removes the pair with a name and returns its value, or nil.
func takePair(pairs *[]pair, name string) any {
	for i, p := range *pairs {
		if p.name == name {
			*pairs = append((*pairs)[:i], (*pairs)[i+1:]...)
			return p.value
		}
	}
	return nil
}
