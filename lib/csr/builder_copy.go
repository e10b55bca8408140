package csr

import (
	"context"
	"fmt"
	"reflect"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// Copy builds from any graph, and stores an undirected edge as two. The function
// gives the value of each edge; if it is nil, values of type E are copied from
// g, or else its weights if E is float64. Where the builder sets no vertex
// values, graph value or partitions, it takes those of g that it can hold.
func (b SizedBuilder[E, V, G, ID, Index]) Copy(ctx context.Context, g gci.Graph, value func(gci.Edge) E) (*Sized[E, V, G, ID, Index], error) {
	if argument.IsNil(g) {
		return nil, errNoGraph
	}
	var lost error
	if value == nil {
		isNumber := numberOf[E]() != nil
		value = func(e gci.Edge) E {
			own, ok := gci.EdgeValue[E](g, e)
			if !ok {
				own, ok = any(e.Weight).(E)
			}
			if !ok && isNumber && lost == nil { // every weight would be 0
				lost = fmt.Errorf("the graph has no edge values of type %T: give a function that makes one of each edge", own)
			}
			return own
		}
	}
	c, err := b.inheriting(g).Sorted(ctx, func(yield func(Edge[E]) bool) {
		for u := range g.NumVertices() {
			for e := range gci.OutEdges(g, u) {
				if edge := (Edge[E]{u, e.Target, value(e)}); lost != nil || !yield(edge) {
					return
				}
			}
		}
	})
	if lost != nil {
		return nil, lost
	}
	return c, err
}

func (b SizedBuilder[E, V, G, ID, Index]) inheriting(g gci.Graph) SizedBuilder[E, V, G, ID, Index] {
	b.Vertices = max(b.Vertices, g.NumVertices())
	if _, has := gci.VertexValue[V](g, 0); has && b.VertexValues == nil {
		b.VertexValues = Project(gci.Vertices(g), func(u int) Vertex[V] {
			value, _ := gci.VertexValue[V](g, u)
			return Vertex[V]{u, value}
		})
	}
	if reflect.ValueOf(&b.Value).Elem().IsZero() {
		b.Value, _ = gci.GraphValue[G](g)
	}
	if b.Partitions == nil {
		b.Partitions = partitionStarts(g)
	}
	return b
}
