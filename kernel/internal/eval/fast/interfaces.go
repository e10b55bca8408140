package fast

import (
	"reflect"
	"slices"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// The shortcuts here know nothing of which type has which methods. They let the
// slow operation decide once for each type, and then do as it did.

// dataWord returns what an interface that holds the operand has after its table.
func dataWord(from place) func(f pointer) pointer {
	raw, move := forge.RawOf(from.typ), moverFor(from.typ).copy
	if raw.Direct() {
		return func(f pointer) pointer { return *(*pointer)(from.find(f)) }
	}
	return func(f pointer) pointer {
		held := raw.New()
		move(held, from.find(f))
		return held
	}
}

// Box is the shortcut for putting a value in an interface, as the type that outer gives.
func Box(outer func() reflect.Type) Shortcut {
	type seen struct {
		outer reflect.Type
		table pointer
	}
	return func(o *Operation) Step {
		var last atomic.Pointer[seen]
		data, to, slow := dataWord(o.args[0]), target(o.results[0]), o.slow
		return func(f pointer) {
			t, result := outer(), (*forge.Pair)(to.at(f))
			if known := last.Load(); known != nil && known.outer == t {
				*result = forge.Pair{Table: known.table, Data: data(f)}
				return
			}
			if slow(f); t == outer() {
				last.Store(&seen{t, result.Table})
			}
		}
	}
}

// verdict is what an assertion made of an interface that had the table from.
type verdict struct {
	from, to pointer
	ok       bool
}

// Assert is the shortcut for v, ok = x.(T), and for converting x to another interface.
func Assert(o *Operation) Step {
	const mostVerdicts = 8
	from, t, slow := o.args[0], o.results[0].typ, o.slow
	to, ok, reports := target(o.results[0]), target(o.results[len(o.results)-1]), len(o.results) == 2
	raw, move := forge.RawOf(t), moverFor(t).copy
	toInterface, direct, zero := t.Kind() == reflect.Interface, raw.Direct(), raw.New()
	var verdicts atomic.Pointer[[]verdict]
	verdicts.Store(new([]verdict))
	return func(f pointer) {
		x, known := *(*forge.Pair)(from.find(f)), *verdicts.Load()
		for _, v := range known {
			if v.from != x.Table {
				continue
			}
			switch result := to.at(f); {
			case !v.ok:
				move(result, zero)
			case toInterface:
				*(*forge.Pair)(result) = forge.Pair{Table: v.to, Data: x.Data}
			case direct:
				*(*pointer)(result) = x.Data
			default:
				move(result, x.Data)
			}
			if reports {
				*(*bool)(ok.at(f)) = v.ok
			}
			return
		}
		slow(f)
		v := verdict{from: x.Table, ok: !reports || *(*bool)(ok.at(f))}
		if toInterface {
			v.to = (*forge.Pair)(to.at(f)).Table
		}
		// A type that lacks a method may get it in a later cell.
		if len(known) < mostVerdicts && (v.ok || !toInterface) {
			verdicts.Store(new(append(slices.Clip(known), v)))
		}
	}
}

// Method is the shortcut for calling the index'th method of a non-nil interface.
func Method(index int) Shortcut {
	return func(o *Operation) Step {
		receiver := o.args[0]
		byRegisters := registersFor(append([]place{receiver.part(pointerType, wordSize)}, o.args[1:]...), o.results)
		if byRegisters == nil {
			return nil
		}
		return func(f pointer) { byRegisters.call(f, (*forge.Pair)(receiver.find(f)).Method(index)) }
	}
}
