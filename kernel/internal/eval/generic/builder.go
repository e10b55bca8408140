package generic

import (
	"fmt"
	"iter"
	"reflect"
	"slices"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

var csrFunctions = map[string]implementation{
	"Project": func(in Instance, a values) values {
		source, project := steps(detached(a[0])), mapping(detached(a[1]))
		return in.sequence(func(yield func(...value) bool) {
			for step := range source {
				if !yield(project(step[0])) {
					return
				}
			}
		})
	},
}

// Method returns a method of a csr.Container or a csr.Builder, as a function that takes its receiver first.
func Method(typeName, name string, in Instance) reflect.Value {
	body := containerMethod(name)
	if typeName == "SizedBuilder" {
		body = func(in Instance, a values) values { return in.containerOrError(build(in, name, a)) }
	}
	return reflect.MakeFunc(in.Signature, func(a values) values { return body(in, a) })
}

// edgeList keeps the values of the edges that a skeleton is given.
type edgeList struct{ values value }

func newEdgeList(slice reflect.Type) *edgeList { return &edgeList{reflect.MakeSlice(slice, 0, 0)} }

func (l *edgeList) add(v value) position {
	l.values = reflect.Append(l.values, forge.Retype(v, l.values.Type().Elem()))
	return position(l.values.Len() - 1)
}

func (l *edgeList) edge(e value) csr.Edge[position] {
	return csr.Edge[position]{Source: int(e.Field(0).Int()), Target: int(e.Field(1).Int()), Value: l.add(e.Field(2))}
}

func (l *edgeList) read(edges value) iter.Seq[csr.Edge[position]] {
	return csr.Project(steps(edges), func(step values) csr.Edge[position] { return l.edge(step[0]) })
}

// builder is a csr.Builder of any types, taken apart.
type builder struct {
	csr.Builder[position, csr.None, csr.None]
	Instance
	edges         *edgeList
	vertexValues  map[int]value
	value, weight value
}

func newBuilder(in Instance, given value) *builder {
	b := &builder{
		Instance: in, edges: newEdgeList(container{reflect.New(in.result().Elem())}.field("edgeValues").Type()),
		vertexValues: map[int]value{}, value: given.FieldByName("Value"), weight: detached(given.FieldByName("Weight")),
	}
	for field, v := range reflect.ValueOf(&b.Builder).Elem().Fields() {
		if !slices.Contains([]string{"VertexValues", "Value", "Weight"}, field.Name) {
			v.Set(given.FieldByName(field.Name))
		}
	}
	if vertices := given.FieldByName("VertexValues"); !vertices.IsNil() {
		b.VertexValues = csr.Project(steps(vertices), func(step values) csr.Vertex[csr.None] {
			return b.vertex(int(step[0].Field(0).Int()), step[0].Field(1))
		})
	}
	if b.weight.IsNil() && b.edgesAreNumbers() {
		b.weight = reflect.MakeFunc(b.weight.Type(), func(a values) values { return values{a[0].Convert(reflect.TypeFor[float64]())} })
	}
	return b
}

func (b *builder) edgesAreNumbers() bool {
	zero := reflect.Zero(b.edges.values.Type().Elem())
	return zero.CanFloat() || zero.CanInt() || zero.CanUint()
}

func (b *builder) vertex(u int, v value) csr.Vertex[csr.None] {
	b.vertexValues[u] = v
	return csr.Vertex[csr.None]{ID: u}
}

func build(in Instance, method string, a values) (c container, err error) {
	b, ctx := newBuilder(in, a[0]), contextOf(a[1])
	var s *skeleton
	switch method {
	case "Literal":
		edges := make([]csr.Edge[position], a[2].Len())
		for i := range edges {
			edges[i] = b.edges.edge(a[2].Index(i))
		}
		s, err = b.Literal(ctx, edges)
	case "OnePass":
		s, err = b.OnePass(ctx, b.edges.read(a[2]))
	case "MultiPass":
		s, err = b.MultiPass(ctx, func(yield func(csr.Edge[position]) bool) {
			b.edges.values = b.edges.values.Slice(0, 0)
			b.edges.read(a[2])(yield)
		})
	case "Sorted":
		s, err = b.Sorted(ctx, b.edges.read(a[2]))
	case "InPlace":
		var places []position
		if !a[4].IsNil() {
			b.edges.values, places = a[4], append([]position{}, positions(a[4].Len())...)
		}
		s, err = b.InPlace(ctx, a[2].Interface().([]uint32), a[3].Interface().([]uint32), places)
	case "Copy":
		var lost error
		edgeValue := b.inherit(a[2], a[3], &lost)
		if s, err = b.Copy(ctx, graphOf(a[2]), edgeValue); lost != nil {
			err = lost
		}
	default:
		err = fmt.Errorf("a cell cannot call %s on a builder of these types; use a %%%%native cell", method)
	}
	if err != nil {
		return c, err
	}
	c = in.fleshOut(s, b.edges.values)
	c.set("value", b.value)
	c.set("weigh", b.weight)
	for u, v := range b.vertexValues {
		to := c.field("vertexValues").Index(u)
		to.Set(forge.Retype(v, to.Type()))
	}
	return c, nil
}

// inherit takes for Copy the values of g that the builder does not set, and returns the function for its edges.
func (b *builder) inherit(g, given value, lost *error) func(gci.Edge) position {
	model := container{reflect.New(b.result().Elem())}
	ask := func(function string, argument int, t reflect.Type, more ...any) (value, bool) {
		in := Instance{reflect.FuncOf(nil, []reflect.Type{t}, false), b.Arguments[argument : argument+1]}
		answer := gciFunctions[function](in, append(values{g}, results(more...)...))
		return answer[0], answer[1].Bool()
	}
	if g.IsNil() {
		return nil
	}
	if b.value.IsZero() {
		b.value, _ = ask("GraphValue", 2, b.value.Type())
	}
	vertexType := model.field("vertexValues").Type().Elem()
	if _, has := ask("VertexValue", 1, vertexType, 0); has && b.VertexValues == nil {
		b.VertexValues = csr.Project(gci.Vertices(graphOf(g)), func(u int) csr.Vertex[csr.None] {
			v, _ := ask("VertexValue", 1, vertexType, u)
			return b.vertex(u, v)
		})
	}
	return func(e gci.Edge) position {
		if !given.IsNil() {
			return b.edges.add(mapping(given)(reflect.ValueOf(e)))
		}
		v, has := ask("EdgeValue", 0, b.edges.values.Type().Elem(), e)
		if !has && b.Arguments[0].Is(reflect.TypeFor[float64]()) {
			v = reflect.ValueOf(e.Weight)
		} else if !has && b.edgesAreNumbers() && *lost == nil {
			*lost = fmt.Errorf("the graph has no edge values of type %v: give a function that makes one of each edge", b.Arguments[0].Type())
		}
		return b.edges.add(v)
	}
}
