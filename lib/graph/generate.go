package graph

import (
	"context"
	"fmt"

	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// GeneratorOptions are the options of the graph generators.
type GeneratorOptions = algo.GeneratorOptions

// KroneckerOptions are the options of [Kronecker].
type KroneckerOptions = algo.KroneckerOptions

// generate names the graph that build makes. Its keys count from 0.
func generate(name string, build func(context.Context) (*csr.Graph, error)) (*Graph, error) {
	c, err := build(new(Graph).context())
	if err != nil {
		return nil, err
	}
	g := fromCSR(name, c)
	g.wholeWeights = true
	return g, nil
}

// computed returns a field that has a number for each vertex.
func (g *Graph) computed(name string, value func(u int) int) field {
	values := make([]int64, g.NumVertices())
	for u := range values {
		values[u] = int64(value(u))
	}
	return field{name, table.Ints(values...)}
}

// Kronecker generates the Graph500 graph of 2^scale vertices and up to 16 times
// as many edges, with the hubs and short paths of a social network. It costs
// O(scale·E), on all cores. See [algo.Kronecker].
func Kronecker(scale int, opts ...KroneckerOptions) (*Graph, error) {
	return generate(fmt.Sprint("Kronecker, scale ", scale), func(ctx context.Context) (*csr.Graph, error) {
		return algo.Kronecker(ctx, scale, opts...)
	})
}

// ErdosRenyi generates a uniform random graph with exactly so many vertices and
// edges, and no loops or parallel edges. It costs O(V+E), on all cores.
func ErdosRenyi(vertices, edges int, opts ...GeneratorOptions) (*Graph, error) {
	return generate("Erdős–Rényi", func(ctx context.Context) (*csr.Graph, error) {
		return algo.ErdosRenyi(ctx, vertices, edges, opts...)
	})
}

// BarabasiAlbert generates a graph in which each new vertex links to earlier ones
// in proportion to their degree. It costs O(V+E). See [algo.BarabasiAlbert].
func BarabasiAlbert(vertices, links int, opts ...GeneratorOptions) (*Graph, error) {
	return generate("Barabási–Albert", func(ctx context.Context) (*csr.Graph, error) {
		return algo.BarabasiAlbert(ctx, vertices, links, opts...)
	})
}

// WattsStrogatz generates a ring in which each vertex has an even number of
// nearest neighbors, and then moves each edge with the chance rewiring. It costs
// about O(V+E). See [algo.WattsStrogatz].
func WattsStrogatz(vertices, neighbors int, rewiring float64, opts ...GeneratorOptions) (*Graph, error) {
	return generate("Watts–Strogatz", func(ctx context.Context) (*csr.Graph, error) {
		return algo.WattsStrogatz(ctx, vertices, neighbors, rewiring, opts...)
	})
}

// PlantedPartition generates groups of size vertices each. Two vertices are joined
// with the chance inside if they share a group, and otherwise with the chance
// between. The attribute "group" holds the truth. It costs O(V+E), on all cores.
func PlantedPartition(groups, size int, inside, between float64, opts ...GeneratorOptions) (*Graph, error) {
	g, err := generate("planted partition", func(ctx context.Context) (*csr.Graph, error) {
		return algo.PlantedPartition(ctx, groups, size, inside, between, opts...)
	})
	if err == nil {
		g.vertexAttributes = attributes{g.computed("group", func(u int) int { return u / size })}
	}
	return g, err
}

// Grid generates a lattice whose vertices, counted row by row, have the attributes
// "row" and "column". If it is directed, edges go both ways. It costs O(V).
func Grid(rows, columns int, opts ...GeneratorOptions) (*Graph, error) {
	g, err := generate(fmt.Sprintf("grid, %d by %d", rows, columns), func(ctx context.Context) (*csr.Graph, error) {
		return algo.Grid(ctx, rows, columns, opts...)
	})
	if err == nil {
		g.vertexAttributes = attributes{
			g.computed("row", func(u int) int { return u / columns }),
			g.computed("column", func(u int) int { return u % columns }),
		}
	}
	return g, err
}
