package generic

import (
	"iter"
	"reflect"
	_ "unsafe" // for linkname

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/machine"
	"github.com/edgewise-graph/edgewise/kernel/internal/eval/mirror"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

var labFunctions = map[string]implementation{
	"Must": func(_ Instance, a values) values {
		if !a[1].IsNil() {
			machine.Poll()
			machine.Panic(a[1].Interface())
		}
		return a[:1]
	},
}

// The adaptors of package gci are instantiated with these, which carry the
// type that the cell gave.
type (
	element struct {
		of *mirror.Dynamic
		value
	}
	node struct {
		of  *mirror.Dynamic
		key any
	}
)

func elements(of *mirror.Dynamic, s value) []element {
	list := make([]element, s.Len())
	for i := range list {
		list[i] = element{of, s.Index(i)}
	}
	return list
}

func (n node) value(t reflect.Type) value {
	if n.key == nil {
		return reflect.Zero(t)
	}
	return reflect.ValueOf(n.key).Convert(t)
}

var gciFunctions = map[string]implementation{
	"FromLists": func(in Instance, a values) values {
		return built(&lists{in.Arguments[0], detached(a[0]), mapping(detached(a[1]))}, nil)[:1]
	},
	"FromStructs": func(in Instance, a values) values {
		edge := mapping(detached(a[1]))
		return built(gci.FromStructs(elements(in.Arguments[0], a[0]),
			func(e element) gci.Edge { return edge(e.value).Interface().(gci.Edge) }, a[2].Interface().([]gci.EdgeOptions)...))
	},
	"FromLinked": func(in Instance, a values) values {
		nodeType, links, tip := a[0].Type().Elem(), mapping(detached(a[1])), mapping(detached(a[2]))
		var nodes []node
		for _, v := range items(a[0]) {
			nodes = append(nodes, node{in.Arguments[0], v.Interface()})
		}
		return built(gci.FromLinked(nodes,
			func(n node) []element { return elements(in.Arguments[1], links(n.value(nodeType))) },
			func(link element) node { return node{in.Arguments[0], tip(link.value).Interface()} }))
	},
	"GraphValue": func(in Instance, a values) values { return in.own(a[0], "GraphValue") },
	"EdgeValue": func(in Instance, a values) values {
		if e, ok := gci.EdgeValue[element](graphOf(a[0]), a[1].Interface().(gci.Edge)); ok && e.of == in.Arguments[0] {
			return values{e.value, reflect.ValueOf(true)}
		}
		return in.own(a[0], "EdgeValue", a[1])
	},
	"VertexValue": func(in Instance, a values) values {
		g, u := graphOf(a[0]), int(a[1].Int())
		if n, ok := gci.VertexValue[node](g, u); ok && n.of == in.Arguments[0] {
			return values{n.value(in.result()), reflect.ValueOf(true)}
		}
		if !gci.HasVertex(g, u) {
			return in.missing()
		}
		return in.own(a[0], "VertexValue", a[1])
	},
	"FindVertex": func(in Instance, a values) values {
		g, key := graphOf(a[0]), in.Arguments[0]
		if n, ok := gci.VertexValue[node](g, 0); ok && n.of == key {
			return results(gci.FindVertex(g, node{key, a[1].Interface()}))
		}
		if find := a[0].Elem().MethodByName("FindVertex"); find.IsValid() {
			if t := find.Type(); t.NumIn() == 1 && key.Is(t.In(0)) && t.NumOut() == 2 && t.Out(0) == in.result() && t.Out(1) == in.Signature.Out(1) {
				return find.Call(values{forge.Retype(a[1], t.In(0))})
			}
		}
		if u, ok := forge.Retype(a[1], key.Type()).Interface().(int); ok && gci.HasVertex(g, u) {
			return results(u, true)
		}
		return in.missing()
	},
}

func graphOf(v value) gci.Graph {
	g, _ := v.Interface().(gci.Graph)
	return g
}

func built(g gci.Graph, err error) values {
	return values{reflect.ValueOf(&g).Elem(), reflect.ValueOf(&err).Elem()}
}

func (in Instance) missing() values { return values{reflect.Zero(in.result()), reflect.ValueOf(false)} }

// origin is the graph beneath any views, and whether they turn its edges round.
//
//go:linkname origin github.com/edgewise-graph/edgewise/lib/gci.origin
func origin(g gci.Graph) (of gci.Graph, reversed bool)

// own calls the graph's own method, if it has one that gives the type argument.
func (in Instance) own(g value, name string, args ...value) values {
	beneath, reversed := origin(graphOf(g))
	if beneath == nil {
		return in.missing()
	}
	if reversed && name == "EdgeValue" {
		args = results(args[0].Interface().(gci.Edge).Reversed())
	}
	method := reflect.ValueOf(beneath).MethodByName(name)
	if !method.IsValid() {
		return in.missing()
	}
	t := method.Type()
	if t.NumIn() != len(args) || len(args) > 0 && t.In(0) != args[0].Type() || t.NumOut() != 1 || !in.Arguments[0].Is(t.Out(0)) {
		return in.missing()
	}
	return values{forge.Retype(method.Call(args)[0], in.result()), reflect.ValueOf(true)}
}

// lists is gci.FromLists. Like it, it sees later changes to the rows.
type lists struct {
	of     *mirror.Dynamic
	rows   value
	target func(value) value
}

func (l *lists) NumVertices() int { return l.rows.Len() }

func (l *lists) Degree(u int) int { return l.rows.Index(u).Len() }

func (l *lists) EdgeValue(e gci.Edge) element {
	return element{l.of, l.rows.Index(e.Source).Index(e.ID)}
}

func (l *lists) Neighbors(u int) iter.Seq[int] {
	row := detached(l.rows.Index(u))
	return func(yield func(int) bool) {
		for i := 0; i < row.Len() && yield(int(l.target(row.Index(i)).Int())); i++ {
		}
	}
}
