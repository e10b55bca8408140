package fast

import (
	"go/ast"
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

// mapEntry takes m[key] apart, if m is a map.
func (c *compiler) mapEntry(x ast.Expr) (m, key place, ok bool) {
	entry, ok := x.(*ast.IndexExpr)
	if !ok || nameOf(entry.X) == "" || c.named(nameOf(entry.X)).typ.Kind() != reflect.Map {
		return m, key, false
	}
	m, key = c.named(nameOf(entry.X)), c.operand(entry.Index, nil)
	if !sameLayout(key.typ, m.typ.Key()) {
		decline("a %s as the key of %s", key.typ, m.typ)
	}
	return m, key, true
}

// lookup's second result, if it has one, is whether the key was found.
func lookup(m, key place, results []place) Step {
	raw, move, zero := forge.RawMapOf(m.typ), moverFor(m.typ.Elem()).copy, forge.RawOf(m.typ.Elem()).New()
	to, found, reports := target(results[0]), target(results[len(results)-1]), len(results) == 2
	return func(f pointer) {
		value, ok := raw.Find(*(*pointer)(m.find(f)), key.find(f))
		if !ok {
			value = zero
		}
		if move(to.at(f), value); reports {
			*(*bool)(found.at(f)) = ok
		}
	}
}

func update(m, key, value place) Step {
	if !sameLayout(value.typ, m.typ.Elem()) {
		decline("a %s as a value of %s", value.typ, m.typ)
	}
	raw, move := forge.RawMapOf(m.typ), moverFor(value.typ).copy
	return func(f pointer) { move(raw.Insert(*(*pointer)(m.find(f)), key.find(f)), value.find(f)) }
}

// locked holds the map's lock during a step, if there is a goroutine to meet.
//
//go:noinline
func locked(m place, step Step) Step {
	concurrent := machine.Concurrent()
	return func(f pointer) {
		if *concurrent {
			defer machine.LockMapAt(*(*uintptr)(m.find(f))).Unlock()
		}
		step(f)
	}
}

// Lookup is the shortcut for v, ok = m[key].
func Lookup(o *Operation) Step { return locked(o.args[0], lookup(o.args[0], o.args[1], o.results)) }

// Update is the shortcut for m[key] = v.
func Update(o *Operation) Step { return locked(o.args[0], update(o.args[0], o.args[1], o.args[2])) }

// Add is the shortcut for m[key] += v, where v is an int or a float64. It finds the key once.
func Add(o *Operation) Step {
	m, key, v, raw := o.args[0], o.args[1], o.compiler.direct(o.args[2]), forge.RawMapOf(o.args[0].typ)
	if m.typ.Elem().Kind() == reflect.Int {
		return locked(m, func(f pointer) { *(*int)(raw.Insert(*(*pointer)(m.find(f)), key.find(f))) += *(*int)(v.at(f)) })
	}
	return locked(m, func(f pointer) { *(*float64)(raw.Insert(*(*pointer)(m.find(f)), key.find(f))) += *(*float64)(v.at(f)) })
}

// Delete is the shortcut for delete(m, key).
func Delete(o *Operation) Step {
	m, key := viewOf(o.args[0]), viewOf(o.args[1].part(o.args[0].typ.Key(), 0))
	return locked(m.place, func(f pointer) { m.value(f).SetMapIndex(key.value(f), reflect.Value{}) })
}

// Next is the shortcut for key, v, ok = the next entry of a *machine.MapWalk over a t.
func Next(t reflect.Type) Shortcut {
	return func(o *Operation) Step {
		state, ok := o.args[0], target(o.results[2])
		key, value := viewOf(o.results[0].part(t.Key(), 0)), viewOf(o.results[1].part(t.Elem(), 0))
		return func(f pointer) {
			*(*bool)(ok.at(f)) = (*(*any)(state.find(f))).(*machine.MapWalk).Next(key.value(f), value.value(f))
		}
	}
}
