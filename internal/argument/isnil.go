package argument

import "reflect"

// IsNil reports whether value is nil, a nil pointer, or a pointer to a struct that
// starts with an embedded pointer of which that is true. It finds the result of
// a call whose error was ignored, before a method call panics on it.
func IsNil(value any) bool {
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
