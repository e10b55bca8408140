package mirror

import (
	"go/types"
	"reflect"
	"slices"
	"sync/atomic"
)

// Dynamic follows the outer type of a type as later cells give it methods.
// Running code may use it while a cell is being prepared.
type Dynamic struct {
	versions atomic.Pointer[[]reflect.Type] // newest first
}

// Type is the present outer type.
func (d *Dynamic) Type() reflect.Type { return (*d.versions.Load())[0] }

// Is reports whether t is, or has been, the outer type.
func (d *Dynamic) Is(t reflect.Type) bool { return slices.Contains(*d.versions.Load(), t) }

// Dynamic returns the follower of t.
func (m *Types) Dynamic(t types.Type) *Dynamic {
	if known := m.dynamics.At(t); known != nil {
		return known.(*Dynamic)
	}
	d := new(Dynamic)
	d.versions.Store(&[]reflect.Type{m.Outer(t)})
	m.dynamics.Set(t, d)
	return d
}

// Extend takes note that the method sets of some types have changed. The
// followers move to the new outer types when publish is called.
func (m *Types) Extend(changed []*types.Named) (publish func()) {
	affected := func(t types.Type) bool {
		return m.reaches(t, func(n *types.Named) bool { return slices.Contains(changed, n) })
	}
	for _, t := range changed {
		if m.first.At(t) != nil {
			if m.extended == nil {
				m.extended = map[*types.Named]bool{}
			}
			m.extended[t] = true
		}
	}
	for _, t := range m.latest.Keys() {
		if affected(t) {
			m.latest.Delete(t)
		}
	}
	next := map[*Dynamic][]reflect.Type{}
	for _, t := range m.dynamics.Keys() {
		if d := m.dynamics.At(t).(*Dynamic); affected(t) {
			next[d] = append([]reflect.Type{m.Outer(t)}, *d.versions.Load()...)
		}
	}
	return func() {
		for d, versions := range next {
			d.versions.Store(&versions)
		}
	}
}
