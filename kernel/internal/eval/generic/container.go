package generic

import (
	"context"
	"reflect"
	"sync"

	"github.com/edgewise-graph/edgewise/kernel/internal/eval/forge"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// A csr.Container of a cell has the fields that the compiler would give it. Its
// structure is built and read by one compiled instance, the skeleton, whose
// value on each edge is the position of the real one.
type (
	position uint32
	skeleton = csr.Container[position, csr.None, csr.None]
	// container is a pointer to a csr.Container of any types.
	container struct{ value }
)

var skeletonType = reflect.TypeFor[skeleton]()

func (c container) field(name string) value {
	model, _ := skeletonType.FieldByName(name)
	field := c.Elem().Field(model.Index[0])
	return reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem()
}

// copyStructure copies the fields whose types do not depend on those of the values.
func (c container) copyStructure(from container) {
	for model := range skeletonType.Fields() {
		switch model.Name {
		case "edgeValues", "vertexValues", "value", "weigh":
		default:
			to := c.field(model.Name)
			to.Set(forge.Retype(from.field(model.Name), to.Type()))
		}
	}
}

func (c container) skeleton() *skeleton {
	s, edges := container{reflect.New(skeletonType)}, c.field("edgeValues")
	s.copyStructure(c)
	s.field("edgeValues").Set(reflect.ValueOf(positions(edges.Len())))
	s.field("vertexValues").Set(reflect.ValueOf(make([]csr.None, c.field("vertexValues").Len())))
	if weigh := c.field("weigh"); !weigh.IsNil() {
		weight := mapping(weigh)
		s.field("weigh").Set(reflect.ValueOf(func(i position) float64 { return weight(detached(edges.Index(int(i)))).Float() }))
	}
	return s.Interface().(*skeleton)
}

var counting struct {
	sync.Mutex
	list []position
}

// positions returns 0 to n-1, in a slice that is shared so that a call of a method need not fill one.
func positions(n int) []position {
	counting.Lock()
	defer counting.Unlock()
	for len(counting.list) < n {
		counting.list = append(counting.list, position(len(counting.list)))
	}
	return counting.list[:n:n]
}

// fleshOut returns a container of the instance's result type with the structure
// of s, and the edge values at the positions that s has.
func (in Instance) fleshOut(s *skeleton, edgeValues value) container {
	c := container{reflect.New(in.result().Elem())}
	c.copyStructure(container{reflect.ValueOf(s)})
	arranged := reflect.MakeSlice(edgeValues.Type(), s.NumEdges(), s.NumEdges())
	for slot, i := range s.EdgeValues() {
		if edgeValues.Len() > 0 {
			arranged.Index(slot).Set(edgeValues.Index(int(i)))
		}
	}
	c.set("edgeValues", arranged)
	c.set("vertexValues", reflect.MakeSlice(c.field("vertexValues").Type(), s.NumVertices(), s.NumVertices()))
	return c
}

func (c container) set(name string, v value) {
	c.field(name).Set(forge.Retype(v, c.field(name).Type()))
}

func (in Instance) containerOrError(c container, err error) values {
	if err != nil {
		c.value = reflect.Zero(in.result())
	}
	return values{c.value, reflect.ValueOf(&err).Elem()}
}

func contextOf(v value) context.Context {
	ctx, _ := v.Interface().(context.Context)
	return ctx
}

// containerMethod returns a method of a container. Those that name no type of value are the skeleton's.
func containerMethod(name string) implementation {
	part := func(field string, index func(a values) int) implementation {
		return func(in Instance, a values) values {
			v := container{a[0]}.field(field)
			if index != nil {
				v = v.Index(index(a))
			}
			return values{forge.Retype(detached(v), in.result())}
		}
	}
	switch name {
	case "GraphValue":
		return part("value", nil)
	case "VertexValues":
		return part("vertexValues", nil)
	case "EdgeValues":
		return part("edgeValues", nil)
	case "VertexValue":
		return part("vertexValues", func(a values) int { return int(a[1].Int()) })
	case "EdgeValue":
		return part("edgeValues", func(a values) int { return a[1].Interface().(gci.Edge).ID })
	case "SetGraphValue":
		return func(_ Instance, a values) values {
			container{a[0]}.set("value", a[1])
			return nil
		}
	case "AddEdges":
		return addEdges
	}
	method, _ := reflect.TypeFor[*skeleton]().MethodByName(name)
	return func(in Instance, a values) values {
		out := method.Func.Call(append(values{reflect.ValueOf(container{a[0]}.skeleton())}, a[1:]...))
		for i := range out {
			out[i] = forge.Retype(out[i], in.Signature.Out(i))
		}
		return out
	}
}

func addEdges(in Instance, a values) values {
	old := container{a[0]}
	list := newEdgeList(old.field("edgeValues").Type())
	list.values = reflect.AppendSlice(list.values, old.field("edgeValues"))
	s, err := old.skeleton().AddEdges(contextOf(a[1]), list.read(a[2]))
	if err != nil {
		return in.containerOrError(container{}, err)
	}
	c := in.fleshOut(s, list.values)
	c.set("value", old.field("value"))
	c.set("weigh", old.field("weigh"))
	reflect.Copy(c.field("vertexValues"), forge.Retype(old.field("vertexValues"), c.field("vertexValues").Type()))
	return in.containerOrError(c, nil)
}
