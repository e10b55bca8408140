package fast

import (
	"reflect"
	"sync"
	"unsafe"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
)

// view sees a place as a reflect.Value.
type view struct {
	place
	address forge.Raw
}

func viewOf(p place) view { return view{p, forge.RawOf(reflect.PointerTo(p.typ))} }

func viewsOf(places []place) (views []view) {
	for _, p := range places {
		views = append(views, viewOf(p))
	}
	return views
}

func (v *view) value(f pointer) reflect.Value {
	return reflect.ValueOf(v.address.Any(v.find(f))).Elem()
}

func (v *view) set(f pointer, value reflect.Value) {
	if kind := value.Kind(); kind != reflect.Interface && kind == v.typ.Kind() {
		value = forge.Retype(value, v.typ) // it may have the outer type
	}
	v.value(f).Set(value)
}

// tuple copies some places out of a frame, since whoever gets a reflect.Value
// may keep it. The copies and the list of them are one allocation.
type tuple struct {
	raw    forge.Raw
	from   *transfer
	copies []view
}

func tupleOf(places []place) *tuple {
	var l layout
	l.allocate(reflect.ArrayOf(len(places), reflect.TypeFor[reflect.Value]()))
	t := &tuple{from: transferOf(&l, places)}
	t.raw, t.copies = forge.RawOf(l.structType()), viewsOf(l.variables[1:])
	return t
}

func (t *tuple) values(f pointer) []reflect.Value {
	if len(t.copies) == 0 {
		return nil
	}
	memory := t.raw.New()
	t.from.pass(f, memory)
	values := unsafe.Slice((*reflect.Value)(memory), len(t.copies))
	for i := range values {
		values[i] = t.copies[i].value(memory)
	}
	return values
}

// reflectedCall can call any function. Most such calls are never made, so it
// prepares when the first is.
func reflectedCall(signature reflect.Type, args, results []place) func(f, callee pointer) {
	prepare := sync.OnceValues(func() (*tuple, []view) { return tupleOf(args), viewsOf(results) })
	raw := forge.RawOf(signature)
	return func(f, callee pointer) {
		in, out := prepare()
		returned := forge.Caller(reflect.ValueOf(raw.Any(callee)))(in.values(f))
		for i := range out {
			out[i].set(f, returned[i])
		}
	}
}
