package machine

import (
	"fmt"
	"io"
	"reflect"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/host/display"
)

// Package fmt follows a slice or map that holds itself until the stack
// overflows, which ends the process. So a cell's calls look first.
var printReplacements = map[string]any{
	"fmt.Sprint":   func(a ...any) string { return fmt.Sprint(printable(a)...) },
	"fmt.Sprintln": func(a ...any) string { return fmt.Sprintln(printable(a)...) },
	"fmt.Sprintf":  func(format string, a ...any) string { return fmt.Sprintf(format, formattable(format, a)...) },
	"fmt.Errorf":   func(format string, a ...any) error { return fmt.Errorf(format, formattable(format, a)...) },
	"fmt.Append":   func(b []byte, a ...any) []byte { return fmt.Append(b, printable(a)...) },
	"fmt.Appendln": func(b []byte, a ...any) []byte { return fmt.Appendln(b, printable(a)...) },
	"fmt.Appendf": func(b []byte, format string, a ...any) []byte {
		return fmt.Appendf(b, format, formattable(format, a)...)
	},
	"fmt.Fprint":   func(w io.Writer, a ...any) (int, error) { return fmt.Fprint(w, printable(a)...) },
	"fmt.Fprintln": func(w io.Writer, a ...any) (int, error) { return fmt.Fprintln(w, printable(a)...) },
	"fmt.Fprintf": func(w io.Writer, format string, a ...any) (int, error) {
		return fmt.Fprintf(w, format, formattable(format, a)...)
	},
}

const endlessPrint = "the value holds itself, and printing it would never end; lab.Show cuts it off"

func printable(a []any) []any {
	if slices.ContainsFunc(a, holdsItself) {
		panic(&Failure{Kind: Failed, Value: endlessPrint})
	}
	return a
}

// formattable lets a value that holds itself pass if its verb, such as %T, does not look into it.
func formattable(format string, a []any) []any {
	if !slices.ContainsFunc(a, holdsItself) {
		return a
	}
	var used witness
	standIns := slices.Clone(a)
	for i := range a {
		if holdsItself(a[i]) {
			standIns[i] = &used
		}
	}
	if fmt.Fprintf(io.Discard, format, standIns...); used {
		panic(&Failure{Kind: Failed, Value: endlessPrint})
	}
	return a
}

// witness turns true when it is formatted.
type witness bool

func (w *witness) Format(fmt.State, rune) { *w = true }

func holdsItself(x any) bool {
	v := reflect.ValueOf(x)
	if v.Kind() == reflect.Pointer && !display.PrintsItself(v) {
		v = v.Elem() // fmt follows no other pointer
	}
	return v.IsValid() && mayNest(v.Type()) && isEndless(v, nil)
}

func mayNest(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Slice, reflect.Array, reflect.Map, reflect.Struct, reflect.Interface:
		return true
	}
	return false
}

// isEndless is given the slices and maps that v is inside of.
func isEndless(v reflect.Value, around []reflect.Value) bool {
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if !v.IsValid() || !mayNest(v.Type()) || v.Kind() != reflect.Struct && !mayNest(v.Type().Elem()) || display.PrintsItself(v) {
		return false
	}
	if v.Kind() == reflect.Slice || v.Kind() == reflect.Map {
		// As in Floyd's search for a cycle, a path that repeats comes to equal its own middle.
		if middle := len(around) / 2; len(around) > 0 && around[middle].Type() == v.Type() && around[middle].Pointer() == v.Pointer() && around[middle].Len() == v.Len() {
			return true
		}
		around = append(around, v)
	}
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			if isEndless(v.Field(i), around) {
				return true
			}
		}
	case reflect.Map:
		for walk := v.MapRange(); walk.Next(); {
			if isEndless(walk.Value(), around) {
				return true
			}
		}
	default:
		for i := range v.Len() {
			if isEndless(v.Index(i), around) {
				return true
			}
		}
	}
	return false
}
