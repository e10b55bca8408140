// Package nothing finds the nil in an argument of interface type, such as the
// result of a call whose error was ignored, before a method call panics on it.
package nothing

import "reflect"

// Is reports whether value is nil, a nil pointer, or a pointer to a struct that
// starts with an embedded pointer of which that is true.
func Is(value any) bool {
	v := reflect.ValueOf(value)
	for v.Kind() == reflect.Pointer && !v.IsNil() {
		inner := v.Elem()
		if inner.Kind() != reflect.Struct || inner.NumField() == 0 || !inner.Type().Field(0).Anonymous {
			return false
		}
		v = inner.Field(0)
	}
	return value == nil || v.Kind() == reflect.Pointer
}
