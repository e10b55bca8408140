package gci

import (
	"fmt"
	"iter"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
)

// EdgeOptions are the choices in making a graph of an edge list.
type EdgeOptions struct {
	// Vertices is their number. By default it is one more than the largest id.
	Vertices int
	// Undirected makes each edge go both ways. Give each edge once.
	Undirected bool
	// Weighted keeps the weights even if all are 0, which otherwise means none.
	Weighted bool
}

// FromEdges returns the graph of an edge list. The ID of an edge is its
// position in the slice. The slice is not copied but indexed, in O(V+E) time,
// so the ends of its edges must not change afterwards.
func FromEdges(edges []Edge, opts ...EdgeOptions) (Graph, error) {
	return FromStructs(edges, func(e Edge) Edge { return e }, opts...)
}

// FromStructs is like [FromEdges] for a slice of any type. The function gives
// the ends and weight of an item, and the item is the [EdgeValue] of its edge.
func FromStructs[T any](items []T, edge func(T) Edge, opts ...EdgeOptions) (Graph, error) {
	opt, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	if opt.Vertices < 0 {
		return nil, fmt.Errorf("a graph cannot have %d vertices", opt.Vertices)
	}
	n := opt.Vertices
	for i, item := range items {
		e := edge(item)
		if opt.Vertices == 0 {
			n = max(n, e.Source+1, e.Target+1)
		}
		if min(e.Source, e.Target) < 0 || max(e.Source, e.Target) >= n {
			return nil, fmt.Errorf("item %d: %w", i, badEdge(e, n))
		}
		opt.Weighted = opt.Weighted || e.Weight != 0
	}
	if err := memory.Check("the vertices", int64(n), 24); err != nil {
		return nil, err
	}
	g := &edgeSlice[T]{items, edge, opt, make([][]int, n)}
	for e := range g.Edges() {
		g.leaving[e.Source] = append(g.leaving[e.Source], e.ID)
		if opt.Undirected && e.Source != e.Target {
			g.leaving[e.Target] = append(g.leaving[e.Target], e.ID)
		}
	}
	return g, nil
}

type edgeSlice[T any] struct {
	items   []T
	project func(T) Edge
	opt     EdgeOptions
	leaving [][]int // the positions of the out-edges of each vertex
}

func (g *edgeSlice[T]) NumVertices() int              { return len(g.leaving) }
func (g *edgeSlice[T]) NumEdges() int                 { return len(g.items) }
func (g *edgeSlice[T]) Degree(u int) int              { return len(g.leaving[u]) }
func (g *edgeSlice[T]) Directed() bool                { return !g.opt.Undirected }
func (g *edgeSlice[T]) Weighted() bool                { return g.opt.Weighted }
func (g *edgeSlice[T]) EdgeValue(e Edge) T            { return g.items[e.ID] }
func (g *edgeSlice[T]) Edges() iter.Seq[Edge]         { return transform(span(0, len(g.items)), g.edge) }
func (g *edgeSlice[T]) Neighbors(u int) iter.Seq[int] { return targetsOf(g.OutEdges(u)) }

func (g *edgeSlice[T]) WeightedNeighbors(u int) iter.Seq2[int, float64] {
	return weightsOf(g.OutEdges(u))
}

func (g *edgeSlice[T]) OutEdges(u int) iter.Seq[Edge] {
	return transform(slices.Values(g.leaving[u]), func(id int) Edge {
		e := g.edge(id)
		if e.Source != u {
			return e.Reversed()
		}
		return e
	})
}

func (g *edgeSlice[T]) edge(id int) Edge {
	e := g.project(g.items[id])
	if e.ID = id; !g.opt.Weighted {
		e.Weight = 1
	}
	return e
}
