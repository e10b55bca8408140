package csr

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"unsafe"

	"github.com/edgewise-graph/edgewise/internal/build/rowsort"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
)

// Edge is an edge on its way into a container.
type Edge[E any] struct {
	Source, Target int
	Value          E
}

// Vertex is the value of a vertex on its way into a container.
type Vertex[V any] struct {
	ID    int
	Value V
}

// Project yields what a function makes of each item, such as an [Edge] or a
// [Vertex]. It can be read as often as the items can.
func Project[T, U any](items iter.Seq[T], project func(T) U) iter.Seq[U] {
	return func(yield func(U) bool) {
		for item := range items {
			if !yield(project(item)) {
				return
			}
		}
	}
}

// Builder makes a [Container].
type Builder[E, V, G any] = SizedBuilder[E, V, G, uint32, uint32]

// SizedBuilder holds all that a [Sized] container is made of but its edges,
// which each method takes in another way. All methods give the same graph for
// the same edges. The zero value is ready to use.
//
// The number of vertices must fit in an ID and the number of edges in an Index;
// a graph that does not fit is an error.
type SizedBuilder[E, V, G any, ID, Index Unsigned] struct {
	// Vertices is their number. By default it is one more than the largest id
	// among the edges and the vertex values.
	Vertices int
	// VertexValues is read once. A vertex that it leaves out has the zero value.
	VertexValues iter.Seq[Vertex[V]]
	// Value is the value of the whole graph.
	Value G
	// Partitions is as in [Options].
	Partitions []int
	// Bidirectional stores in-edges as well.
	Bidirectional bool
	// Weight gives algorithms the weight of an edge. By default a value that is
	// a number is the weight, and other values give none.
	Weight func(E) float64
	// ExpectedEdges, if known, saves growing arrays while reading.
	ExpectedEdges int
}

// largest is the largest count that a T, and an int, can hold.
func largest[T Unsigned]() int { return int(min(uint64(^T(0)), math.MaxInt)) }

// draft is a container that is being built.
type draft[E, V, G any, ID, Index Unsigned] struct {
	SizedBuilder[E, V, G, ID, Index]
	c        *Sized[E, V, G, ID, Index]
	limit    int // every id is below it
	n, edges int // as seen so far
}

func (b SizedBuilder[E, V, G, ID, Index]) start() (*draft[E, V, G, ID, Index], error) {
	d := &draft[E, V, G, ID, Index]{SizedBuilder: b, c: &Sized[E, V, G, ID, Index]{value: b.Value, weigh: b.Weight}, limit: b.Vertices, n: b.Vertices}
	if d.c.weigh == nil {
		d.c.weigh = numberOf[E]()
	}
	if b.Vertices == 0 {
		d.limit = largest[ID]()
	}
	d.ExpectedEdges = min(max(b.ExpectedEdges, 0), largest[Index]())
	return d, errors.Join(checkVertexCount(b.Vertices, largest[ID]()),
		memory.Check("the expected edges", int64(d.ExpectedEdges), int64(unsafe.Sizeof(Edge[E]{}))))
}

// admit checks and counts one more edge.
func (d *draft[E, V, G, ID, Index]) admit(ctx context.Context, u, v int) error {
	switch {
	case min(u, v) < 0 || max(u, v) >= d.limit:
		return fmt.Errorf("edge %d goes from %d to %d, but %s", d.edges, u, v, d.idRule())
	case d.edges == largest[Index]():
		return tooManyEdges[Index]()
	}
	d.n, d.edges = max(d.n, u+1, v+1), d.edges+1
	if d.edges%rowsort.BatchSize == 0 {
		return context.Cause(ctx)
	}
	return nil
}

func (d *draft[E, V, G, ID, Index]) idRule() string {
	if d.Vertices > 0 {
		return fmt.Sprintf("the graph has %s, numbered from 0", phrase.Count(d.Vertices, "vertex"))
	}
	return fmt.Sprintf("vertex ids of type %T run from 0 to %s: a larger graph needs a wider type", ID(0), phrase.Int(d.limit-1))
}

func tooManyEdges[Index Unsigned]() error {
	return fmt.Errorf("edge indexes of type %T allow %s: a larger graph needs a wider type", Index(0), phrase.Count(largest[Index](), "edge"))
}

// readVertices settles the number of vertices, once all edges are admitted.
func (d *draft[E, V, G, ID, Index]) readVertices() (err error) {
	var given []Vertex[V]
	if d.VertexValues != nil {
		for vertex := range d.VertexValues {
			if vertex.ID < 0 || vertex.ID >= d.limit {
				return fmt.Errorf("there is a value for vertex %d, but %s", vertex.ID, d.idRule())
			}
			given, d.n = append(given, vertex), max(d.n, vertex.ID+1)
		}
	}
	if err := memory.Check("the vertices", int64(d.n), int64(unsafe.Sizeof(Vertex[V]{}))); err != nil {
		return err
	}
	d.c.vertexValues = make([]V, d.n)
	seen := make([]bool, d.n)
	for _, vertex := range given {
		if seen[vertex.ID] {
			return fmt.Errorf("vertex %d is given two values", vertex.ID)
		}
		d.c.vertexValues[vertex.ID], seen[vertex.ID] = vertex.Value, true
	}
	d.c.partitioning, err = newPartitioning(d.Partitions, d.n)
	return err
}

// finish adds what follows from the forward rows.
func (c *Sized[E, V, G, ID, Index]) finish(ctx context.Context, bidirectional bool) (*Sized[E, V, G, ID, Index], error) {
	if bidirectional {
		plan, err := count(ctx, rowsort.Reversed(c.forward.offsets, c.forward.targets, c.NumVertices()))
		if err != nil {
			return nil, err
		}
		c.backward = new(adjacency[ID, Index])
		if c.backward.offsets, c.backward.targets, err = rowsort.Arrange[Index](ctx, plan, rowsort.Positions(&c.inSlots)); err != nil {
			return nil, err
		}
	}
	g := Graph{edges: c.NumEdges(), partitioning: c.partitioning}
	g.offsets.Narrow, _ = any(c.forward.offsets).([]uint32)
	g.offsets.Wide, _ = any(c.forward.offsets).([]uint64)
	if targets, ok := any(c.forward.targets).([]uint32); ok && g.offsets.Len() > 0 {
		g.targets = targets
		c.structure = g.finish()
	}
	return c, nil
}
