package fast

import (
	"go/ast"
	"go/token"
	"reflect"
	"strconv"
	"unsafe"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// ref is an offset from base, which is a constant or a variable of a cell, or
// else from the frame.
type ref struct {
	base   pointer
	offset uintptr
}

func (r ref) at(f pointer) pointer {
	if r.base != nil {
		f = r.base
	}
	return unsafe.Add(f, r.offset)
}

// place is where an operand is. An indirect one lies index*scale + displacement
// bytes after where the pointer at ref points.
type place struct {
	typ reflect.Type
	ref
	indirect            bool
	index               ref
	scale, displacement int
	// constant marks a symbol or a literal.
	constant bool
	// local marks what is indirect and yet lies in the frame.
	local bool
}

func (p *place) inFrame() bool { return p.local || !p.indirect && p.base == nil }

var (
	intType     = reflect.TypeFor[int]()
	pointerType = reflect.TypeFor[pointer]()
	zeroWord    = ref{base: pointer(new(int))}
)

func (p *place) follow(f pointer) pointer {
	return unsafe.Add(*(*pointer)(p.at(f)), *(*int)(p.index.at(f))*p.scale+p.displacement)
}

func (p *place) find(f pointer) pointer {
	if p.indirect {
		return p.follow(f)
	}
	return p.at(f)
}

// part is a field of p, or a word of it.
func (p place) part(t reflect.Type, offset uintptr) place {
	if p.typ = t; p.indirect {
		p.displacement += int(offset)
	} else {
		p.offset += offset
	}
	return p
}

func constant(v reflect.Value) place {
	held := reflect.New(v.Type())
	held.Elem().Set(v)
	return place{typ: v.Type(), ref: ref{base: held.UnsafePointer()}, constant: true}
}

// direct loads an operand into the frame if it is indirect.
func (c *compiler) direct(p place) ref {
	if !p.indirect {
		return p.ref
	}
	loaded := c.scratch(p.typ)
	c.move(loaded, p)
	return loaded.ref
}

// pointee is the t that the first word of p points to.
func (c *compiler) pointee(p place, t reflect.Type) place {
	if p.constant && *(*pointer)(p.at(nil)) != nil {
		return place{typ: t, ref: ref{base: *(*pointer)(p.at(nil))}}
	}
	return place{typ: t, ref: c.direct(p.part(pointerType, 0)), indirect: true, index: zeroWord}
}

// operand finds the place of x. A literal gets the wanted type.
func (c *compiler) operand(x ast.Expr, wanted reflect.Type) place {
	switch x := ast.Unparen(x).(type) {
	case *ast.Ident:
		return c.named(x.Name)
	case *ast.BasicLit:
		return literal(x.Value, wanted)
	case *ast.UnaryExpr:
		if digits, ok := x.X.(*ast.BasicLit); ok && x.Op == token.SUB {
			return literal("-"+digits.Value, wanted)
		}
	case *ast.StarExpr:
		p := c.operand(x.X, nil)
		return c.pointee(p, p.typ.Elem())
	case *ast.SelectorExpr:
		return c.field(x)
	case *ast.IndexExpr:
		return c.element(c.operand(x.X, nil), c.operand(x.Index, intType))
	case *ast.CallExpr:
		if word := map[string]uintptr{"len": 1, "cap": 2}[nameOf(x.Fun)]; word > 0 {
			return c.length(c.operand(x.Args[0], nil), word)
		}
	}
	decline("the operand %T", x)
	return place{}
}

func nameOf(x ast.Expr) string {
	if name, ok := x.(*ast.Ident); ok {
		return name.Name
	}
	return ""
}

func (c *compiler) named(name string) place {
	if _, known := c.names[name]; !known {
		switch symbol := c.Symbols[name]; {
		case symbol.IsValid():
			c.names[name] = constant(symbol)
		case name == "true" || name == "false":
			c.names[name] = constant(reflect.ValueOf(name == "true"))
		default:
			decline("the name %s", name)
		}
	}
	return c.names[name]
}

func literal(text string, t reflect.Type) place {
	n, err := strconv.Atoi(text)
	if err != nil || t == nil || !reflect.Zero(t).CanInt() && !reflect.Zero(t).CanUint() {
		decline("the literal %s", text)
	}
	return constant(reflect.ValueOf(n).Convert(t))
}

func (c *compiler) field(x *ast.SelectorExpr) place {
	p := c.operand(x.X, nil)
	if nameOf(x.X) == "f" {
		p = place{typ: p.typ.Elem()} // a frame starts with it
	} else if p.typ.Kind() == reflect.Pointer {
		p = c.pointee(p, p.typ.Elem())
	}
	field, ok := p.typ.FieldByName(x.Sel.Name)
	if !ok {
		decline("the field %s", x.Sel.Name)
	}
	for _, i := range field.Index {
		if p.typ.Kind() == reflect.Pointer {
			p = c.pointee(p, p.typ.Elem())
		}
		p = p.part(p.typ.Field(i).Type, p.typ.Field(i).Offset)
	}
	return p
}

func (c *compiler) element(list, i place) place {
	if list.typ.Kind() == reflect.Pointer {
		list = c.pointee(list, list.typ.Elem())
	}
	var first place
	switch list.typ.Kind() {
	case reflect.String:
		first = c.pointee(list, reflect.TypeFor[byte]())
	case reflect.Slice:
		first = c.pointee(list, list.typ.Elem())
	case reflect.Array:
		first = list.part(list.typ.Elem(), 0)
	}
	if first.typ == nil || i.typ.Kind() != reflect.Int {
		decline("an element of %s", list.typ)
	}
	if i.constant {
		return first.part(first.typ, uintptr(*(*int)(i.at(nil)))*first.typ.Size())
	}
	if !first.indirect || first.index != zeroWord {
		address, local := c.scratch(pointerType), first.inFrame()
		c.emit(addressOf(address.ref, first))
		first = c.pointee(address, first.typ)
		first.local = local
	}
	first.index, first.scale = c.direct(i), int(first.typ.Size())
	return first
}

//go:noinline
func addressOf(to ref, p place) Step {
	return func(f pointer) { *(*pointer)(to.at(f)) = p.find(f) }
}

// length is len(x) if word is 1, and cap(x) if it is 2.
func (c *compiler) length(x place, word uintptr) place {
	if kind := x.typ.Kind(); kind == reflect.Slice || kind == reflect.String {
		return x.part(intType, word*wordSize)
	}
	result, raw, measure := c.scratch(intType), forge.RawOf(x.typ), reflect.Value.Len
	if word == 2 {
		measure = reflect.Value.Cap
	}
	if !raw.Direct() {
		decline("the length of %s", x.typ)
	}
	c.emit(func(f pointer) { *(*int)(result.at(f)) = measure(reflect.ValueOf(raw.Any(*(*pointer)(x.find(f))))) })
	return result
}
