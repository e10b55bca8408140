package csr

import (
	"iter"
	"reflect"

	"github.com/edgewise-graph/edgewise/internal/build/rowsort"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// None is the type of values that are absent. It takes no memory.
type None = struct{}

// Container is a [Sized] container with 32-bit vertex ids and edge indexes.
type Container[E, V, G any] = Sized[E, V, G, uint32, uint32]

// Sized is a directed compressed graph with a value of type E on each edge, V on
// each vertex and G on the whole. It stores vertex ids as ID and edge indexes
// as Index, and so takes
//
//	vertices×(sizeof Index + sizeof V) + edges×(sizeof ID + sizeof E) + sizeof G
//
// bytes. A bidirectional one takes an Index more for each vertex, and an ID and
// an Index more for each edge. Make one with a [SizedBuilder].
//
// Values can be changed in place, and the structure cannot. Rows are sorted as
// in a [Graph], and the ID of a [gci.Edge] is its slot.
type Sized[E, V, G any, ID, Index Unsigned] struct {
	forward      adjacency[ID, Index]
	backward     *adjacency[ID, Index] // nil unless bidirectional
	inSlots      []Index               // the forward slot of each backward one
	edgeValues   []E
	vertexValues []V
	value        G
	weigh        func(E) float64 // nil if unweighted
	partitioning
	structure *Graph // nil if the widths are not those of a Graph
}

type adjacency[ID, Index Unsigned] struct {
	offsets []Index
	targets []ID
}

func (a *adjacency[ID, Index]) span(u int) (lo, hi int) {
	return int(a.offsets[u]), int(a.offsets[u+1])
}

// NumVertices is the number of vertices.
func (c *Sized[E, V, G, ID, Index]) NumVertices() int { return len(c.vertexValues) }

// NumEdges is the number of edges.
func (c *Sized[E, V, G, ID, Index]) NumEdges() int { return len(c.forward.targets) }

// Span returns the slots of the out-edges of u: lo up to, but not including, hi.
func (c *Sized[E, V, G, ID, Index]) Span(u int) (lo, hi int) { return c.forward.span(u) }

// Targets returns the target in each slot. Do not change it.
func (c *Sized[E, V, G, ID, Index]) Targets() []ID { return c.forward.targets }

// Row returns the targets of the out-edges of u, in ascending order. Do not change it.
func (c *Sized[E, V, G, ID, Index]) Row(u int) []ID {
	lo, hi := c.Span(u)
	return c.forward.targets[lo:hi:hi]
}

// Degree is the number of out-edges of u.
func (c *Sized[E, V, G, ID, Index]) Degree(u int) int { return len(c.Row(u)) }

// Neighbors yields the row of u.
func (c *Sized[E, V, G, ID, Index]) Neighbors(u int) iter.Seq[int] { return ints(c.Row(u)) }

// OutEdges yields the edges that leave u.
func (c *Sized[E, V, G, ID, Index]) OutEdges(u int) iter.Seq[gci.Edge] {
	lo, hi := c.Span(u)
	return slotEdges(c.forward.targets, c.weight, u, lo, hi)
}

// EdgesBetween yields the edges from u to v, found by binary search.
func (c *Sized[E, V, G, ID, Index]) EdgesBetween(u, v int) iter.Seq[gci.Edge] {
	return c.edgesTo(u, v, v+1)
}

// EdgesInto yields the out-edges of u that end in a partition, found by binary search.
func (c *Sized[E, V, G, ID, Index]) EdgesInto(u, partition int) iter.Seq[gci.Edge] {
	first, last := c.PartitionRange(partition)
	return c.edgesTo(u, first, last)
}

func (c *Sized[E, V, G, ID, Index]) edgesTo(u, first, last int) iter.Seq[gci.Edge] {
	lo, hi := slotsBetween(c, u, first, last)
	return slotEdges(c.forward.targets, c.weight, u, lo, hi)
}

// Edge returns the edge in a slot, in time logarithmic in the number of vertices.
func (c *Sized[E, V, G, ID, Index]) Edge(slot int) gci.Edge {
	return gci.Edge{Source: rowsort.Owner(c.forward.offsets, slot), Target: int(c.forward.targets[slot]), Weight: c.weight(slot), ID: slot}
}

// InEdges yields the edges that enter v, by source. Each has the slot, and so
// the value, of the out-edge that it is. Unless the container was built
// bidirectional, this searches every row.
func (c *Sized[E, V, G, ID, Index]) InEdges(v int) iter.Seq[gci.Edge] {
	if c.backward == nil {
		return edgesFrom(c, gci.Vertices(c), v)
	}
	return func(yield func(gci.Edge) bool) {
		for i, hi := c.backward.span(v); i < hi; i++ {
			slot := int(c.inSlots[i])
			if !yield(gci.Edge{Source: int(c.backward.targets[i]), Target: v, Weight: c.weight(slot), ID: slot}) {
				return
			}
		}
	}
}

// Bidirectional reports whether in-edges are stored.
func (c *Sized[E, V, G, ID, Index]) Bidirectional() bool { return c.backward != nil }

// InDegree is the number of in-edges of v, in constant time if they are stored.
func (c *Sized[E, V, G, ID, Index]) InDegree(v int) (degree int) {
	if c.backward != nil {
		lo, hi := c.backward.span(v)
		return hi - lo
	}
	for range c.InEdges(v) {
		degree++
	}
	return degree
}

// GraphValue returns the value of the whole graph.
func (c *Sized[E, V, G, ID, Index]) GraphValue() G { return c.value }

// SetGraphValue replaces the value of the whole graph.
func (c *Sized[E, V, G, ID, Index]) SetGraphValue(value G) { c.value = value }

// VertexValue returns the value of u.
func (c *Sized[E, V, G, ID, Index]) VertexValue(u int) V { return c.vertexValues[u] }

// VertexValues returns the value of each vertex. Assign to an element to change it.
func (c *Sized[E, V, G, ID, Index]) VertexValues() []V { return c.vertexValues }

// EdgeValue returns the value of e.
func (c *Sized[E, V, G, ID, Index]) EdgeValue(e gci.Edge) E { return c.edgeValues[e.ID] }

// EdgeValues returns the value in each slot. Assign to an element to change it.
func (c *Sized[E, V, G, ID, Index]) EdgeValues() []E { return c.edgeValues }

// Weighted reports whether the edge values give weights: see [SizedBuilder.Weight].
func (c *Sized[E, V, G, ID, Index]) Weighted() bool { return c.weigh != nil }

// WeightedNeighbors yields the target and weight of each out-edge of u.
func (c *Sized[E, V, G, ID, Index]) WeightedNeighbors(u int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for e := range c.OutEdges(u) {
			if !yield(e.Target, e.Weight) {
				return
			}
		}
	}
}

func (c *Sized[E, V, G, ID, Index]) weight(slot int) float64 {
	if c.weigh == nil {
		return 1
	}
	return c.weigh(c.edgeValues[slot])
}

// CSR returns the container as a [Graph] that shares its structure and has a
// copy of the present weights. It is nil unless ID is uint32 and Index is uint32
// or uint64; [From] then makes a copy.
func (c *Sized[E, V, G, ID, Index]) CSR() *Graph {
	if c.structure == nil || c.weigh == nil {
		return c.structure
	}
	g := *c.structure
	g.weights, g.unweighted, g.derived = make([]float64, c.NumEdges()), c.structure, new(cache)
	for slot, value := range c.edgeValues {
		g.weights[slot] = c.weigh(value)
	}
	return &g
}

// numberOf returns the conversion of E to float64, or nil if E is not a number.
func numberOf[E any]() func(E) float64 {
	if same, ok := any(func(x float64) float64 { return x }).(func(E) float64); ok {
		return same
	}
	switch zero := reflect.Zero(reflect.TypeFor[E]()); {
	case zero.CanFloat():
		return func(x E) float64 { return reflect.ValueOf(x).Float() }
	case zero.CanInt():
		return func(x E) float64 { return float64(reflect.ValueOf(x).Int()) }
	case zero.CanUint():
		return func(x E) float64 { return float64(reflect.ValueOf(x).Uint()) }
	}
	return nil
}
