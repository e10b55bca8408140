package generic

import (
	"context"
	"errors"
	"iter"
	"math/rand/v2"
	"reflect"
	"sync"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
)

var iterFunctions = map[string]implementation{"Pull": pull, "Pull2": pull}

func pull(in Instance, a values) values {
	own, source := machine.NewRun(context.Background(), nil), steps(detached(a[0]))
	next, stop := iter.Pull(func(yield func(values) bool) {
		own.Adopt()
		source(yield)
	})
	return values{
		reflect.MakeFunc(in.result(), func(values) values {
			defer own.Serve()()
			step, ok := next()
			for i := len(step); i < in.result().NumOut()-1; i++ {
				step = append(step, reflect.Zero(in.result().Out(i)))
			}
			return append(step, reflect.ValueOf(ok))
		}),
		reflect.ValueOf(func() {
			defer own.Serve()()
			stop()
		}),
	}
}

var errorFunctions = map[string]implementation{
	"AsType": func(in Instance, a values) values {
		err, _ := a[0].Interface().(error)
		target := reflect.New(in.Arguments[0].Type())
		found := errors.As(err, target.Interface())
		return values{forge.Retype(target.Elem(), in.result()), reflect.ValueOf(found)}
	},
}

var reflectFunctions = map[string]implementation{
	"TypeFor": func(in Instance, _ values) values { return values{reflect.ValueOf(new(in.Arguments[0].Type())).Elem()} },
}

var syncFunctions = map[string]implementation{"OnceValue": once, "OnceValues": once}

func once(in Instance, a values) values {
	call := forge.Caller(detached(a[0]))
	result := sync.OnceValue(func() values { return call(nil) })
	return values{reflect.MakeFunc(in.result(), func(values) values { return append(values{}, result()...) })}
}

var randFunctions = map[string]implementation{
	"N": func(in Instance, a values) values {
		if a[0].CanInt() {
			return values{reflect.ValueOf(rand.N(a[0].Int())).Convert(in.result())}
		}
		return values{reflect.ValueOf(rand.N(a[0].Uint())).Convert(in.result())}
	},
}
