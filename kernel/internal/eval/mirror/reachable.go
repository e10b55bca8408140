package mirror

import (
	"go/types"
	"reflect"
	"slices"
	"strings"
	"sync"
	"unsafe"
	"weak"

	"github.com/edgewise-graph/edgewise/internal/host/tripwire"
)

// This file says which values Update can reach.

var sharedMap = reflect.TypeFor[sync.Map]()

// leadsTo reports whether t, or a part of it that may be looked into, is wanted.
func leadsTo(t reflect.Type, wanted func(reflect.Type) bool, seen map[reflect.Type]bool) bool {
	if seen[t] || wanted(t) {
		return !seen[t]
	}
	seen[t] = true
	switch t.Kind() {
	case reflect.Map:
		return leadsTo(t.Key(), wanted, seen) || leadsTo(t.Elem(), wanted, seen)
	case reflect.Pointer, reflect.Slice, reflect.Array:
		return leadsTo(t.Elem(), wanted, seen)
	case reflect.Struct:
		return slices.ContainsFunc(slices.Collect(t.Fields()), func(field reflect.StructField) bool {
			return isOpen(field) && leadsTo(field.Type, wanted, seen)
		})
	}
	return false
}

// These packages keep their users' values in hidden fields.
var keepers = []string{"container/list", "container/ring", "context", "errors", "fmt", "sync/atomic"}

// isOpen reports whether a field may be looked into. The other hidden fields of
// compiled types may be in use by goroutines that no cell knows of.
func isOpen(field reflect.StructField) bool {
	return field.IsExported() || field.PkgPath == "main" || strings.Contains(field.PkgPath, "/"+tripwire.CellPrefix) ||
		slices.Contains(keepers, field.PkgPath) && field.Type.Kind() != reflect.Map
}

// Tracker returns a function that is given the address of each new local
// variable of type t, so that Update finds it inside a closure. That slows the
// function, so it is nil unless t has a map with an interface as its key.
func (m *Types) Tracker(t types.Type) func([]reflect.Value) []reflect.Value {
	keyed := func(t reflect.Type) bool {
		return t == sharedMap || t.Kind() == reflect.Map && t.Key().Kind() == reflect.Interface
	}
	inner := m.Inner(t)
	if !leadsTo(inner, keyed, map[reflect.Type]bool{}) {
		return nil
	}
	return func(address []reflect.Value) []reflect.Value {
		m.captured.add(local{inner, weak.Make((*byte)(address[0].UnsafePointer()))})
		return nil
	}
}

type local struct {
	typ     reflect.Type
	address weak.Pointer[byte]
}

type captured struct {
	sync.Mutex
	locals []local
}

func (c *captured) add(l local) {
	c.Lock()
	defer c.Unlock()
	if len(c.locals) == cap(c.locals) {
		c.locals = slices.DeleteFunc(c.locals, func(l local) bool { return l.address.Value() == nil })
		c.locals = slices.Grow(c.locals, len(c.locals))
	}
	c.locals = append(c.locals, l)
}

func (c *captured) living() (variables []reflect.Value) {
	c.Lock()
	defer c.Unlock()
	for _, l := range c.locals {
		if address := l.address.Value(); address != nil {
			variables = append(variables, reflect.NewAt(l.typ, unsafe.Pointer(address)).Elem())
		}
	}
	return variables
}
