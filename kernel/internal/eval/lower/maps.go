package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/fast"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

// either writes an operation on a map twice. yaegi's own is quicker, but the
// runtime ends the process if two goroutines meet in it.
func (f *function) either(key operand, direct, locked func()) {
	if types.IsInterface(key.typ) {
		locked()
		return
	}
	shared, end := f.newName("L"), f.newName("L")
	f.emit("if *%s { goto %s }", f.symbol(machine.Concurrent()), shared)
	direct()
	f.emit("goto %s", end)
	f.label(shared)
	locked()
	f.label(end)
}

func (f *function) lookup(m, key operand, withOK bool, pos token.Pos) []operand {
	t := elementOf(m.typ)
	if !is[*types.Basic](key.typ) {
		f.at(pos) // the key may hold something that cannot be hashed
	}
	m, key = f.simple(m), f.varying(f.simple(key))
	zero := reflect.Zero(f.inner(t))
	locked := func() []operand {
		return f.quick(fast.Lookup).hostCall([]operand{m, key}, []types.Type{t, boolType}, func(a values) values {
			defer machine.LockMap(a[0]).Unlock()
			if v := a[0].MapIndex(a[1]); v.IsValid() {
				return values{v, reflect.ValueOf(true)}
			}
			return values{zero, reflect.ValueOf(false)}
		})
	}
	if withOK {
		return locked()
	}
	result := f.temp(t)
	f.either(key, func() { f.emit("%s = %s[%s]", result, m, key) }, func() { f.store(result, locked()[0]) })
	return []operand{result}
}

func (f *function) update(m, key, v operand, pos token.Pos) {
	m, key, v = f.simple(m), f.varying(f.simple(key)), f.varying(f.simple(v))
	f.failIf(pos, machine.NilMap, "%s == nil", m)
	if !is[*types.Basic](key.typ) {
		f.at(pos)
	}
	f.either(key, func() { f.emit("%s[%s] = %s", m, key, v) }, func() { f.lockedUpdate(m, key, v) })
}

func (f *function) lockedUpdate(m, key, v operand) {
	f.quick(fast.Update).hostCall([]operand{m, key, v}, nil, func(a values) values {
		defer machine.LockMap(a[0]).Unlock()
		a[0].SetMapIndex(a[1], a[2])
		return nil
	})
}

// add is m[key] += v as one operation, which is how maps count and sum. It
// reports false, and writes nothing, unless the fast path has a shortcut for it.
func (f *function) add(d destination, v ast.Expr) bool {
	if kind := f.inner(d.typ).Kind(); f.YaegiAlone || kind != reflect.Int && kind != reflect.Float64 {
		return false
	}
	amount := f.usable(f.valueAs(v, d.typ))
	f.failIf(d.pos, machine.NilMap, "%s == nil", d.m)
	if !is[*types.Basic](d.key.typ) {
		f.at(d.pos)
	}
	f.quick(fast.Add).hostCall([]operand{d.m, d.key, amount}, nil, func(a values) values {
		defer machine.LockMap(a[0]).Unlock()
		sum := reflect.New(a[2].Type()).Elem()
		if old := a[0].MapIndex(a[1]); old.IsValid() {
			sum.Set(old)
		}
		if sum.CanInt() {
			sum.SetInt(sum.Int() + a[2].Int())
		} else {
			sum.SetFloat(sum.Float() + a[2].Float())
		}
		a[0].SetMapIndex(a[1], sum)
		return nil
	})
	return true
}

// entries returns an iterator over a map, and a function that emits one step of it.
func (f *function) entries(m operand) (step func() (key, v, ok operand)) {
	t, inner := m.typ.Underlying().(*types.Map), f.inner(m.typ)
	state := f.host(anyType, func(a values) value { return reflect.ValueOf(machine.NewMapWalk(a[0])) }, m)
	return func() (key, v, ok operand) {
		next := f.quick(fast.Next(inner)).hostCall([]operand{state}, []types.Type{t.Key(), t.Elem(), boolType}, func(a values) values {
			key, v := reflect.New(inner.Key()).Elem(), reflect.New(inner.Elem()).Elem()
			return values{key, v, reflect.ValueOf(a[0].Interface().(*machine.MapWalk).Next(key, v))}
		})
		return next[0], next[1], next[2]
	}
}
