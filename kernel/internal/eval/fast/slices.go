package fast

import (
	"go/ast"
	"reflect"
	"unsafe"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// slice is list[low:high] or list[low:high:max], whose bounds have been checked.
func (c *compiler) slice(result place, x *ast.SliceExpr) Step {
	list := c.operand(x.X, nil)
	if x.Low == nil || x.High == nil || list.typ.Kind() != result.typ.Kind() {
		return nil
	}
	bound := func(x ast.Expr) ref { return c.direct(c.operand(x, intType)) }
	to, from, low, high := target(result), c.direct(list), bound(x.Low), bound(x.High)
	if list.typ.Kind() == reflect.String {
		return func(f pointer) {
			*(*string)(to.at(f)) = (*(*string)(from.at(f)))[*(*int)(low.at(f)):*(*int)(high.at(f))]
		}
	}
	limit, size := c.direct(c.length(list, 2)), int(list.typ.Elem().Size())
	if x.Slice3 {
		limit = bound(x.Max)
	}
	return func(f pointer) {
		start := *(*int)(low.at(f))
		s := forge.Slice{Data: *(*pointer)(from.at(f)), Len: *(*int)(high.at(f)) - start, Cap: *(*int)(limit.at(f)) - start}
		if s.Cap > 0 { // or it would point past the end
			s.Data = unsafe.Add(s.Data, start*size)
		}
		*(*forge.Slice)(to.at(f)) = s
	}
}

// Append is the shortcut for append(list, element).
func Append(o *Operation) Step {
	list, element, to := o.compiler.direct(o.args[0]), o.args[1], target(o.results[0])
	t := o.results[0].typ.Elem()
	if !sameLayout(t, element.typ) {
		return nil
	}
	raw, size, move := forge.RawOf(t), int(t.Size()), moverFor(t).copy
	return func(f pointer) {
		s := *(*forge.Slice)(list.at(f))
		if s.Len == s.Cap {
			s = raw.Grow(s, 1)
		}
		move(unsafe.Add(s.Data, s.Len*size), element.find(f))
		s.Len++
		*(*forge.Slice)(to.at(f)) = s
	}
}

// AppendSlice is the shortcut for append(list, more...).
func AppendSlice(o *Operation) Step {
	list, more, to, slow := o.args[0], o.args[1], target(o.results[0]), o.slow
	raw, size := forge.RawOf(list.typ.Elem()), int(list.typ.Elem().Size())
	return func(f pointer) {
		s, added := *(*forge.Slice)(list.find(f)), *(*forge.Slice)(more.find(f))
		switch {
		case s.Len+added.Len < 0:
			slow(f)
			return
		case added.Len > s.Cap-s.Len:
			s = raw.Grow(s, added.Len)
		}
		if added.Len > 0 {
			raw.Copy(forge.Slice{Data: unsafe.Add(s.Data, s.Len*size), Len: added.Len, Cap: added.Len}, added)
		}
		s.Len += added.Len
		*(*forge.Slice)(to.at(f)) = s
	}
}

// Copy is the shortcut for copy(to, from).
func Copy(o *Operation) Step {
	to, from, count := o.args[0], o.args[1], target(o.results[0])
	if from.typ.Kind() != reflect.Slice {
		return nil
	}
	raw := forge.RawOf(to.typ.Elem())
	return func(f pointer) {
		*(*int)(count.at(f)) = raw.Copy(*(*forge.Slice)(to.find(f)), *(*forge.Slice)(from.find(f)))
	}
}

// Make is the shortcut for make. Its operands are 0, and then the sizes.
func Make(o *Operation) Step {
	t, to, slow := o.results[0].typ, target(o.results[0]), o.slow
	if t.Kind() != reflect.Slice {
		return nil
	}
	const surelyFits = 1 << 20
	length, capacity := o.compiler.direct(o.args[1]), o.compiler.direct(o.args[len(o.args)-1])
	raw, most := forge.RawOf(t.Elem()), surelyFits/max(int(t.Elem().Size()), 1)
	return func(f pointer) {
		if n, room := *(*int)(length.at(f)), *(*int)(capacity.at(f)); 0 <= n && n <= room && room <= most {
			*(*forge.Slice)(to.at(f)) = forge.Slice{Data: raw.NewArray(room), Len: n, Cap: room}
		} else {
			slow(f)
		}
	}
}

// WholeArray is the shortcut for array[:], given the array's address.
func WholeArray(o *Operation) Step {
	array, to, n := o.args[0], target(o.results[0]), o.args[0].typ.Elem().Len()
	return func(f pointer) {
		*(*forge.Slice)(to.at(f)) = forge.Slice{Data: *(*pointer)(array.find(f)), Len: n, Cap: n}
	}
}

// ElementAddress is the shortcut for &array[i], given the array's address.
func ElementAddress(o *Operation) Step {
	return addressOf(target(o.results[0]), o.compiler.element(o.args[0], o.args[1]))
}

// Text is the shortcut for the usual conversions to and from strings.
func Text(o *Operation) Step {
	from, to := o.args[0], o.results[0]
	isBytes := func(t reflect.Type) bool { return t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Uint8 }
	switch {
	case from.typ.Kind() == reflect.String && isBytes(to.typ):
		return func(f pointer) { *(*[]byte)(to.find(f)) = []byte(*(*string)(from.find(f))) }
	case to.typ.Kind() != reflect.String:
	case isBytes(from.typ):
		return func(f pointer) { *(*string)(to.find(f)) = string(*(*[]byte)(from.find(f))) }
	case from.typ.Kind() == reflect.Int32:
		return func(f pointer) { *(*string)(to.find(f)) = string(*(*rune)(from.find(f))) }
	}
	return nil
}
