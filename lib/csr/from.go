package csr

import (
	"context"
	"errors"
	"reflect"

	"github.com/edgewise-graph/edgewise/internal/memory"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

var errNoGraph = errors.New("the graph is nil: check the error of the call that made it")

// From returns any graph as a Graph. A Graph, or a value with the method
// CSR() *Graph, is returned without a copy. Any other is read once, from one
// goroutine, and copied with its direction and weights in O(V+E) time.
func From(ctx context.Context, g gci.Graph) (*Graph, error) {
	if value := reflect.ValueOf(g); g == nil || value.Kind() == reflect.Pointer && value.IsNil() {
		return nil, errNoGraph
	}
	switch g := g.(type) {
	case *Graph:
		return g, nil
	case interface{ CSR() *Graph }:
		if own := g.CSR(); own != nil {
			return own, nil
		}
	}
	sources, targets, weights, err := readEdges(ctx, g)
	if err != nil {
		return nil, err
	}
	c, err := Build(ctx, g.NumVertices(), sources, targets, Options{Weights: weights})
	if err != nil || gci.IsDirected(g) {
		return c, err
	}
	c.undirected = true
	if err := c.countEdges(ctx); err != nil {
		return nil, err
	}
	return c.finish(), nil
}

// readEdges lists what g yields, so an undirected edge twice.
func readEdges(ctx context.Context, g gci.Graph) (sources, targets []uint32, weights []float64, err error) {
	n := g.NumVertices()
	if err := errors.Join(checkVertexCount(n, MaxVertices), memory.Check("the vertices", int64(n), 4)); err != nil {
		return nil, nil, nil, err
	}
	if gci.IsWeighted(g) {
		weights = []float64{}
	}
	for u := 0; u < n && ctx.Err() == nil; u++ {
		for v, weight := range gci.WeightedNeighbors(g, u) {
			if v < 0 || v >= n {
				return nil, nil, nil, neighborOutside(u, v, n)
			}
			sources, targets = append(sources, uint32(u)), append(targets, uint32(v))
			if weights != nil {
				weights = append(weights, weight)
			}
		}
	}
	return sources, targets, weights, context.Cause(ctx)
}
