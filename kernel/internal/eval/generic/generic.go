// Package generic implements compiled generic functions by reflection, since a
// running program cannot instantiate them with a cell's types.
package generic

import (
	"cmp"
	"iter"
	"reflect"
	"strings"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/generic/instances"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/mirror"
)

type (
	value  = reflect.Value
	values = []reflect.Value
)

// Instance is a generic function with its type arguments.
type Instance struct {
	// Signature is made of inner types.
	Signature reflect.Type
	// Arguments are the type arguments, if NeedsArguments says so.
	Arguments []*mirror.Dynamic
}

type implementation func(in Instance, a values) values

var packages = map[string]map[string]implementation{
	"slices": sliceFunctions, "maps": mapFunctions, "cmp": cmpFunctions, "iter": iterFunctions,
	"errors": errorFunctions, "reflect": reflectFunctions, "sync": syncFunctions, "math/rand/v2": randFunctions,
	"github.com/edgewise-graph/edgewise/lib/csr": csrFunctions,
	"github.com/edgewise-graph/edgewise/lib/gci": gciFunctions,
	"github.com/edgewise-graph/edgewise/lib/lab": labFunctions,
}

// Has reports whether the function is implemented here.
func Has(path, name string) bool { return packages[path][name] != nil || isPrecompiled(path, name) }

func isPrecompiled(path, name string) bool {
	return path == "github.com/edgewise-graph/edgewise/lib/grb" && strings.HasPrefix(name, "New")
}

// NeedsArguments reports whether a package's functions look at their type arguments.
func NeedsArguments(path string) bool {
	return path == "errors" || path == "reflect" || strings.HasSuffix(path, "/gci")
}

// Instantiate returns the instance as a function.
func Instantiate(path, name string, in Instance) reflect.Value {
	if isPrecompiled(path, name) {
		function := instances.Find(in.Signature)
		if !function.IsValid() {
			panic(mirror.Unsupported("grb." + name + " for these types (it has " + instances.Types + ")"))
		}
		return function
	}
	for _, f := range typed[path+"."+name] {
		if reflect.TypeOf(f) == in.Signature {
			return reflect.ValueOf(f)
		}
	}
	body := packages[path][name]
	return reflect.MakeFunc(in.Signature, func(a values) values { return body(in, a) })
}

func (in Instance) result() reflect.Type { return in.Signature.Out(0) }

func results(list ...any) values {
	out := make(values, len(list))
	for i, x := range list {
		out[i] = reflect.ValueOf(x)
	}
	return out
}

// detached copies a value out of the slice or variable that holds it.
func detached(v value) value {
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	return c
}

func equal(a, b value) bool { return a.Interface() == b.Interface() }

func compare(a, b value) int {
	switch {
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	}
	return cmp.Compare(a.String(), b.String())
}

func comparison(f value) func(a, b value) int {
	call := forge.Caller(f)
	return func(a, b value) int { return int(call(values{a, b})[0].Int()) }
}

func relation(f value) func(a, b value) bool {
	call := forge.Caller(f)
	return func(a, b value) bool { return call(values{a, b})[0].Bool() }
}

func predicate(f value) func(value) bool {
	call := forge.Caller(f)
	return func(v value) bool { return call(values{v})[0].Bool() }
}

func mapping(f value) func(value) value {
	call := forge.Caller(f)
	return func(v value) value { return call(values{v})[0] }
}

// steps reads an iter.Seq or iter.Seq2.
func steps(sequence value) iter.Seq[values] {
	return func(yield func(values) bool) {
		forge.Caller(sequence)(values{reflect.MakeFunc(sequence.Type().In(0), func(step values) values {
			kept := make(values, len(step))
			for i, v := range step {
				kept[i] = detached(v)
			}
			return results(yield(kept))
		})})
	}
}

// sequence returns an iter.Seq or iter.Seq2 as the instance's result.
func (in Instance) sequence(produce func(yield func(...value) bool)) values {
	return values{reflect.MakeFunc(in.result(), func(a values) values {
		yield := forge.Caller(a[0])
		produce(func(step ...value) bool { return yield(step)[0].Bool() })
		return nil
	})}
}

// Extreme is the built-in max, or min if the sign is negative.
func Extreme(sign int, a, b reflect.Value) reflect.Value {
	if a.CanFloat() {
		result := max(a.Float(), b.Float())
		if sign < 0 {
			result = min(a.Float(), b.Float())
		}
		return reflect.ValueOf(result).Convert(a.Type())
	}
	if compare(b, a)*sign > 0 {
		return b
	}
	return a
}
