package forge

import (
	"go/token"
	"math/rand/v2"
	"reflect"
	"unsafe"
)

// clone copies the descriptor of shape under a new name, with room for methods.
func clone(shape reflect.Type, name, pkgPath string, methods int) reflect.Type {
	size := descriptorSize(shape.Kind())
	beforeMethods := unsafe.Sizeof(uncommon{})
	if shape.Kind() == reflect.Func {
		beforeMethods += uintptr(shape.NumIn()+shape.NumOut()) * word
	}
	memory := make([]uint64, (size+beforeMethods+uintptr(methods)*unsafe.Sizeof(method{}))/8+1)
	retain(memory)
	retain(shape)
	h := (*header)(unsafe.Pointer(&memory[0]))
	copy(bytesOf(h, size), bytesOf(headerOf(shape), size))
	h.flags = h.flags&^(flagExtraStar|flagNamed) | flagUncommon
	h.hash, h.name, h.pointerToThis = rand.Uint32(), nameOffset(name), 0
	t := toType(h)
	*uncommonOf(t) = uncommon{pkgPath: nameOffset(pkgPath), offset: uint32(beforeMethods)}
	if shape.Kind() == reflect.Func {
		copy(parametersOf(t), parametersOf(shape))
	}
	return t
}

func bytesOf(h *header, size uintptr) []byte { return unsafe.Slice((*byte)(unsafe.Pointer(h)), size) }

// Declaration describes a type whose parts may refer back to it.
type Declaration struct {
	// Name is what %T prints.
	Name, PkgPath string
	// Unnamed marks a struct literal type, which has methods by embedding.
	Unnamed bool
	// Shape has the kind and memory layout of the type. If it is a function, it
	// has as many parameters and results.
	Shape reflect.Type
	// Methods is the size of the pointer type's method set.
	Methods int
}

// Declare returns a type that others can be built from. Define completes it.
func Declare(d Declaration) reflect.Type {
	t := clone(d.Shape, d.Name, d.PkgPath, d.Methods)
	if !d.Unnamed {
		headerOf(t).flags |= flagNamed
	}
	if d.Methods > 0 {
		pointer := clone(reflect.TypeFor[*byte](), "*"+d.Name, d.PkgPath, d.Methods)
		(*elementType)(unsafe.Pointer(headerOf(pointer))).element = headerOf(t)
		headerOf(t).pointerToThis = typeOffset(pointer)
	}
	return t
}

// Define gives a declared type its underlying type.
func Define(t, underlying reflect.Type) {
	retain(underlying)
	size, common := descriptorSize(t.Kind()), unsafe.Sizeof(header{})
	copy(bytesOf(headerOf(t), size)[common:], bytesOf(headerOf(underlying), size)[common:])
	if t.Kind() == reflect.Func {
		copy(parametersOf(t), parametersOf(underlying))
	}
}

// Method is a method of a declared type or an interface.
type Method struct {
	Name string
	// Signature has no receiver.
	Signature reflect.Type
	// OnPointer and OnValue are functions that take the receiver first. OnValue
	// is the zero Value if only the pointer type has the method.
	OnPointer, OnValue reflect.Value
}

// SetMethods fills the method sets of a declared type and its pointer type.
// Exported methods come first, and each group is sorted by name.
func SetMethods(t reflect.Type, methods []Method) error {
	for _, m := range methods {
		onPointer, err := entryPoint(m.OnPointer)
		if err != nil {
			return err
		}
		entry := method{nameOffset(m.Name), typeOffset(m.Signature), onPointer, onPointer}
		addMethod(reflect.PointerTo(t), m.Name, entry)
		if !m.OnValue.IsValid() {
			continue
		}
		if entry.direct, err = entryPoint(m.OnValue); err != nil {
			return err
		}
		if headerOf(t).flags&flagDirect != 0 {
			entry.viaInterface = entry.direct
		}
		addMethod(t, m.Name, entry)
	}
	return nil
}

func addMethod(t reflect.Type, name string, entry method) {
	u := uncommonOf(t)
	u.count++
	if token.IsExported(name) {
		u.exported++
	}
	methodsOf(t)[u.count-1] = entry
}

// Interface returns an interface type. Its methods are ordered as for SetMethods.
func Interface(name, pkgPath string, methods []Method) reflect.Type {
	if len(methods) == 0 {
		return reflect.TypeFor[any]()
	}
	table := make([]interfaceMethod, len(methods))
	for i, m := range methods {
		table[i] = interfaceMethod{nameOffset(m.Name), typeOffset(m.Signature)}
	}
	retain(table)
	t := clone(reflect.TypeFor[error](), name, "", 0)
	descriptor := (*interfaceType)(unsafe.Pointer(headerOf(t)))
	descriptor.pkgPath, descriptor.methods = encodeName(pkgPath, "", false), table
	return t
}

// Struct is reflect.StructOf without its limits on embedded fields. It promotes no methods.
func Struct(fields []reflect.StructField) reflect.Type {
	plain, embeds := make([]reflect.StructField, len(fields)), false
	for i, field := range fields {
		plain[i], embeds = field, embeds || field.Anonymous
		plain[i].Anonymous = false
	}
	t := reflect.StructOf(plain)
	if !embeds {
		return t
	}
	t = clone(t, t.String(), "", 0)
	descriptor := (*structType)(unsafe.Pointer(headerOf(t)))
	marked := append([]structField(nil), descriptor.fields...)
	for i, field := range fields {
		marked[i].name = encodeName(field.Name, string(field.Tag), field.Anonymous)
	}
	retain(marked)
	descriptor.fields = marked
	return t
}

// HashedLike returns the map type t with the hash function of model, so that
// one map can be used through both.
func HashedLike(t, model reflect.Type) reflect.Type {
	retain(model)
	t = clone(t, t.String(), "", 0)
	(*mapType)(unsafe.Pointer(headerOf(t))).hasher = (*mapType)(unsafe.Pointer(headerOf(model))).hasher
	return t
}

// Compiled finds a named type of the running program by what %T prints, or
// returns nil. A type whose exported methods were not all linked is not found.
func Compiled(name, pkgPath string) reflect.Type {
	for _, h := range typesByString("*" + name) {
		if pointer := toType(h); pointer.Elem().PkgPath() == pkgPath && linked(pointer) && linked(pointer.Elem()) {
			return pointer.Elem()
		}
	}
	return nil
}

// HasHiddenMethods reports whether t has methods that package reflect does not list.
func HasHiddenMethods(t reflect.Type) bool { return len(methodsOf(t)) > t.NumMethod() }

func linked(t reflect.Type) bool {
	for i, m := range methodsOf(t) {
		if i < int(uncommonOf(t).exported) && (m.signature == pruned || m.direct == pruned || m.viaInterface == pruned) {
			return false
		}
	}
	return true
}
