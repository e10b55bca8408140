package display

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/edgewise-graph/edgewise/internal/render/phrase"
)

const (
	mostElements = 1000
	mostBytes    = 90_000
	mostDepth    = 20
)

// Plain is the text form of x. It is what fmt prints, except that structs have
// the names of their fields, pointers are followed, and a value that is very
// large or holds itself is cut off with a note.
func Plain(x any) string {
	v, ok := x.(reflect.Value)
	if !ok {
		v = reflect.ValueOf(x)
	}
	p := printer{open: map[reference]bool{}}
	p.value(v)
	return p.String() + p.note
}

type printer struct {
	strings.Builder
	open map[reference]bool // what the present value is inside of
	note string
}

type reference struct {
	typ     reflect.Type
	address uintptr
	length  int
}

func (p *printer) cutOff(where string) {
	p.WriteString("…")
	p.note = cmp.Or(p.note, "\nnote: cut off "+where)
}

func (p *printer) value(v reflect.Value) {
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if !v.IsValid() {
		p.WriteString("<nil>")
		return
	}
	if PrintsItself(v) {
		fmt.Fprint(p, v.Interface())
		return
	}
	if v.NumMethod() > 0 && v.CanInterface() {
		if picture, ok := asImage(v.Interface()); ok {
			p.WriteString(describeImage(picture))
			return
		}
	}
	switch v.Kind() {
	case reflect.Struct:
		p.fields(v)
	case reflect.Array:
		p.list("[", v.Len(), func(i int) { p.value(v.Index(i)) })
	case reflect.Slice, reflect.Map, reflect.Pointer:
		p.behind(v)
	default:
		fmt.Fprint(p, v)
	}
}

// PrintsItself reports whether fmt leaves the printing of v to a method.
func PrintsItself(v reflect.Value) bool {
	if v.NumMethod() == 0 || !v.CanInterface() {
		return false
	}
	switch v.Interface().(type) {
	case fmt.Formatter, fmt.Stringer, error:
		return true
	}
	return false
}

// behind prints what a slice, map or pointer refers to.
func (p *printer) behind(v reflect.Value) {
	at := reference{typ: v.Type(), address: v.Pointer()}
	if v.Kind() != reflect.Pointer {
		at.length = v.Len()
	}
	switch {
	case v.Kind() == reflect.Pointer && v.IsNil():
		p.WriteString("<nil>")
		return
	case v.Kind() == reflect.Pointer && !v.CanInterface(): // the inside of a library's type
		fmt.Fprintf(p, "%#x", v.Pointer())
		return
	case p.open[at]:
		p.cutOff("where the value holds itself")
		return
	case len(p.open) == mostDepth:
		p.cutOff(phrase.Count(mostDepth, "level") + " deep")
		return
	}
	p.open[at] = true
	defer delete(p.open, at)
	switch v.Kind() {
	case reflect.Pointer:
		p.WriteByte('&')
		p.value(v.Elem())
	case reflect.Slice:
		p.list("[", v.Len(), func(i int) { p.value(v.Index(i)) })
	default:
		entries := firstEntries(v)
		p.list("map[", v.Len(), func(i int) {
			p.value(entries[i][0])
			p.WriteByte(':')
			p.value(entries[i][1])
		})
	}
}

func (p *printer) list(start string, n int, element func(i int)) {
	p.WriteString(start)
	for i := range n {
		if i > 0 {
			p.WriteByte(' ')
		}
		if i == mostElements || p.Len() > mostBytes {
			p.cutOff("after " + phrase.Int(i) + " of " + phrase.Count(n, "element"))
			break
		}
		element(i)
	}
	p.WriteByte(']')
}

func (p *printer) fields(v reflect.Value) {
	if !v.CanAddr() && v.CanInterface() {
		addressable := reflect.New(v.Type()).Elem()
		addressable.Set(v)
		v = addressable
	}
	p.WriteByte('{')
	for i := range v.NumField() {
		field, value := v.Type().Field(i), v.Field(i)
		if i > 0 {
			p.WriteByte(' ')
		}
		if p.Len() > mostBytes {
			p.cutOff("after " + phrase.Count(mostBytes, "byte"))
			break
		}
		// The user's own lower-case fields are shown as well as the others.
		if v.CanInterface() && (field.PkgPath == "main" || strings.HasPrefix(v.Type().String(), "main.")) {
			value = reflect.NewAt(field.Type, value.Addr().UnsafePointer()).Elem()
		}
		p.WriteString(field.Name + ":")
		p.value(value)
	}
	p.WriteByte('}')
}

// firstEntries returns the entries of a map that are shown, in the order of their keys.
func firstEntries(m reflect.Value) (entries [][2]reflect.Value) {
	var last reflect.Value // of those that are kept, once some are not
	sorted := func() [][2]reflect.Value {
		slices.SortFunc(entries, func(a, b [2]reflect.Value) int { return compareKeys(a[0], b[0]) })
		return entries[:min(len(entries), mostElements)]
	}
	for walk := m.MapRange(); walk.Next(); {
		if key := walk.Key(); !last.IsValid() || compareKeys(key, last) < 0 {
			entries = append(entries, [2]reflect.Value{key, walk.Value()})
		}
		if len(entries) == 2*mostElements {
			entries = sorted()
			last = entries[mostElements-1][0]
		}
	}
	return sorted()
}

func compareKeys(a, b reflect.Value) (order int) {
	if a.Kind() == reflect.Interface {
		a, b = a.Elem(), b.Elem()
		if a.Kind() != b.Kind() || !a.IsValid() {
			return cmp.Compare(a.Kind(), b.Kind())
		} else if a.Type() != b.Type() {
			return cmp.Compare(a.Type().String(), b.Type().String())
		}
	}
	switch {
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	case a.Kind() == reflect.String:
		return cmp.Compare(a.String(), b.String())
	case a.Kind() == reflect.Pointer:
		return cmp.Compare(a.Pointer(), b.Pointer())
	case a.Kind() == reflect.Struct:
		for i := 0; order == 0 && i < a.NumField(); i++ {
			order = compareKeys(a.Field(i), b.Field(i))
		}
	case a.Kind() == reflect.Array:
		for i := 0; order == 0 && i < a.Len(); i++ {
			order = compareKeys(a.Index(i), b.Index(i))
		}
	default:
		return cmp.Compare(fmt.Sprint(a), fmt.Sprint(b))
	}
	return order
}
