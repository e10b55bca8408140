package mirror

import (
	"reflect"
	"sync"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// Update gives the present outer type to each value in an interface that the
// variables lead to, once Extend has replaced some. Otherwise it would lack the
// new methods, and differ from an equal value that is made later.
func (m *Types) Update(variables []reflect.Value, lock func(aMap reflect.Value) *sync.Mutex) {
	u := updater{present: map[reflect.Type]reflect.Type{}, lock: lock, seen: map[reference]bool{}, holds: map[reflect.Type]bool{}}
	for _, t := range m.dynamics.Keys() {
		versions := *m.dynamics.At(t).(*Dynamic).versions.Load()
		for _, earlier := range versions {
			if earlier != versions[0] {
				u.present[earlier] = versions[0]
			}
		}
	}
	if len(u.present) == 0 {
		return
	}
	for _, v := range append(variables, m.captured.living()...) {
		u.follow(v.Addr())
	}
	for len(u.waiting) > 0 {
		next := u.waiting[len(u.waiting)-1]
		u.waiting = u.waiting[:len(u.waiting)-1]
		u.updateBehind(next)
	}
}

type updater struct {
	present map[reflect.Type]reflect.Type // by earlier outer type
	lock    func(reflect.Value) *sync.Mutex
	waiting []reflect.Value // in place of recursion, since a list may be long
	seen    map[reference]bool
	holds   map[reflect.Type]bool
}

type reference struct {
	typ     reflect.Type
	address uintptr
	length  int
}

// follow notes a pointer, slice or map whose contents are to be updated.
func (u *updater) follow(v reflect.Value) {
	key := reference{typ: v.Type(), address: v.Pointer()}
	if v.Kind() == reflect.Slice {
		key.length = v.Len()
	}
	if !v.IsNil() && u.mayHold(v.Type()) && !u.seen[key] {
		u.seen[key], u.waiting = true, append(u.waiting, copyOf(v))
	}
}

func (u *updater) updateBehind(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		u.update(v.Elem())
	case reflect.Slice:
		for i := range v.Len() {
			u.update(v.Index(i))
		}
	case reflect.Map:
		defer u.lock(v).Unlock()
		for _, old := range v.MapKeys() {
			if !old.Equal(old) { // a NaN, which cannot be looked up
				continue
			}
			key, value := copyOf(old), copyOf(v.MapIndex(old))
			moved := u.update(key)
			if moved {
				v.SetMapIndex(old, reflect.Value{})
			}
			if u.update(value) || moved {
				v.SetMapIndex(key, value)
			}
		}
	}
}

// update reports whether it has changed the addressable value v itself.
func (u *updater) update(v reflect.Value) (changed bool) {
	if !u.mayHold(v.Type()) {
		return false
	}
	switch v.Kind() {
	case reflect.Interface:
		return !v.IsNil() && u.updateInterface(v)
	case reflect.Array:
		for i := range v.Len() {
			changed = u.update(v.Index(i)) || changed
		}
	case reflect.Struct:
		if shared, ok := v.Addr().Interface().(*sync.Map); ok {
			u.updateShared(shared)
			return false
		}
		for i := range v.NumField() {
			if field := v.Type().Field(i); isOpen(field) {
				changed = u.update(reflect.NewAt(field.Type, v.Field(i).Addr().UnsafePointer()).Elem()) || changed
			}
		}
	default:
		u.follow(v)
	}
	return changed
}

func (u *updater) updateInterface(v reflect.Value) (changed bool) {
	held := v.Elem()
	if u.mayHold(held.Type()) {
		held = copyOf(held)
		changed = u.update(held)
	}
	if present := u.present[held.Type()]; present != nil && present.Implements(v.Type()) {
		held, changed = forge.Retype(held, present), true
	}
	if changed {
		v.Set(held)
	}
	return changed
}

func (u *updater) updateShared(shared *sync.Map) {
	moved := map[any][2]any{}
	for key, value := range shared.Range {
		if entry := [2]any{key, value}; u.update(reflect.ValueOf(&entry).Elem()) {
			moved[key] = entry
		}
	}
	for key, entry := range moved {
		shared.Delete(key)
		shared.Store(entry[0], entry[1])
	}
}

// mayHold reports whether a value of t can lead to an interface.
func (u *updater) mayHold(t reflect.Type) bool {
	holds, known := u.holds[t]
	if !known {
		holds = leadsTo(t, func(t reflect.Type) bool { return t.Kind() == reflect.Interface || t == sharedMap }, map[reflect.Type]bool{})
		u.holds[t] = holds
	}
	return holds
}

func copyOf(v reflect.Value) reflect.Value {
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	return c
}
