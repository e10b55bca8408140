package fast

import (
	"reflect"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// mover assigns values of one layout.
type mover struct {
	copy func(to, from pointer)
	step func(to, from place) Step
}

func moverOf[T any]() mover { return mover{copyAs[T], moveAs[T]} }

func copyAs[T any](to, from pointer) { *(*T)(to) = *(*T)(from) }

func moveAs[T any](to, from place) Step {
	a, b := to.ref, from.ref
	switch {
	case !to.indirect && !from.indirect:
		return func(f pointer) { *(*T)(a.at(f)) = *(*T)(b.at(f)) }
	case !to.indirect:
		return func(f pointer) { *(*T)(a.at(f)) = *(*T)(from.follow(f)) }
	case !from.indirect:
		return func(f pointer) { *(*T)(to.follow(f)) = *(*T)(b.at(f)) }
	}
	return func(f pointer) { *(*T)(to.follow(f)) = *(*T)(from.follow(f)) }
}

var (
	moversBySize = map[uintptr]mover{
		0: moverOf[struct{}](), 1: moverOf[uint8](), 2: moverOf[uint16](), 4: moverOf[uint32](), 8: moverOf[uint64](),
		16: moverOf[two[word, word]](), 24: moverOf[three[word, word, word]](), 32: moverOf[four[word, word, word, word]](),
	}
	moversByClasses = map[string]mover{
		"P": moverOf[pointer](), "PI": moverOf[two[pointer, word]](), "PP": moverOf[two[pointer, pointer]](),
		"PII": moverOf[three[pointer, word, word]](), "PIP": moverOf[three[pointer, word, pointer]](),
	}
)

func moverFor(t reflect.Type) mover {
	if m, ok := moversBySize[t.Size()]; ok && !HasPointers(t) {
		return m
	}
	if classes, ok := classesOf(t); ok && uintptr(len(classes))*wordSize == t.Size() {
		if m, ok := moversByClasses[strings.ReplaceAll(classes, "F", "I")]; ok {
			return m
		}
	}
	raw := forge.RawOf(t)
	return mover{raw.Move, func(to, from place) Step {
		return func(f pointer) { raw.Move(to.find(f), from.find(f)) }
	}}
}

// classesOf spells the parts of some values, laid out one after another as
// fields are. It reports false unless each part starts the next word.
func classesOf(list ...reflect.Type) (classes string, ok bool) {
	var offset uintptr
	for _, t := range list {
		offset = roundUp(offset, uintptr(t.Align()))
		parts, ok := partsOf(t, offset)
		if offset += t.Size(); !ok {
			return "", false
		}
		for _, p := range parts {
			if p.offset != uintptr(len(classes))*wordSize {
				return "", false
			}
			classes += string(rune(p.class))
		}
	}
	return classes, roundUp(offset, wordSize) == uintptr(len(classes))*wordSize
}

func roundUp(n, unit uintptr) uintptr { return (n + unit - 1) / unit * unit }

// move is an assignment, which may put a value in an empty interface.
func (c *compiler) move(to, from place) {
	switch same := sameLayout(to.typ, from.typ); {
	case same && isWord(to.typ) && to.indirect:
		c.add(instruction{kind: storeWord, to: c.direct(from), a: to.ref, b: to.index, scale: to.scale, displacement: to.displacement})
	case same && isWord(to.typ) && from.indirect:
		c.add(instruction{kind: loadWord, to: to.ref, a: from.ref, b: from.index, scale: from.scale, displacement: from.displacement})
	case same && isWord(to.typ):
		c.add(instruction{kind: moveWord, to: to.ref, a: from.ref})
	case same && to.typ.Size() == 1 && !to.indirect && !from.indirect:
		c.add(instruction{kind: moveByte, to: to.ref, a: from.ref})
	case same:
		c.emit(moverFor(to.typ).step(to, from))
	case to.typ.Kind() == reflect.Interface && to.typ.NumMethod() == 0 && from.typ.Kind() != reflect.Interface:
		raw, data := forge.RawOf(from.typ), dataWord(from)
		c.emit(func(f pointer) { *(*any)(to.find(f)) = raw.Any(data(f)) })
	default:
		decline("assigning %s to %s", from.typ, to.typ)
	}
}

func isWord(t reflect.Type) bool { return t.Size() == wordSize && !HasPointers(t) }

func sameLayout(a, b reflect.Type) bool {
	return a == b || a.Kind() == b.Kind() && a.Size() == b.Size() && (a.Kind() != reflect.Interface || a.NumMethod()+b.NumMethod() == 0)
}

// Same is the shortcut for a conversion that changes only the type.
func Same(o *Operation) Step {
	if to, from := o.results[0], o.args[0]; sameLayout(to.typ, from.typ) {
		return moverFor(to.typ).step(to, from)
	}
	return nil
}
