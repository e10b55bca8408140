package generic

import (
	"reflect"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

var labFunctions = map[string]implementation{
	"Must": func(_ Instance, a values) values {
		if !a[1].IsNil() {
			machine.Panic(a[1].Interface())
		}
		return a[:1]
	},
}

var gciFunctions = map[string]implementation{
	"FromStructs": func(_ Instance, a values) values {
		edge := mapping(detached(a[1]))
		options := a[2].Interface().([]gci.EdgeOptions)
		return built(gci.FromStructs(items(a[0]), func(v value) gci.Edge { return edge(v).Interface().(gci.Edge) }, options...))
	},
}

func built(g gci.Graph, err error) values {
	return values{reflect.ValueOf(&g).Elem(), reflect.ValueOf(&err).Elem()}
}
