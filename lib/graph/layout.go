package graph

import (
	"context"
	"fmt"
	"math"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/graph/internal/layout"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// LayoutOptions are the options of [Graph.Layout].
type LayoutOptions struct {
	// Weighted makes heavy edges pull harder. Leave it off if the weights are lengths or costs.
	Weighted bool
	// Seed picks one of many equally good layouts.
	Seed int
}

type layoutKey struct{}

// Layout places every vertex in the plane, and returns the columns x and y. Vertices
// that are well connected lie close together, meshes and roads unfold, and components
// lie side by side. Direction and loops play no part. The distance
// between two far groups, and the side that a group is on, mean little.
//
// Charts take the result as Positions. It costs O(V+E), on all cores, and is the
// same on any number of them.
func (g *Graph) Layout(opts ...LayoutOptions) (*Result, error) {
	o, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	compute := func(ctx context.Context) ([2][]float64, error) { return g.place(ctx, o) }
	var xy [2][]float64
	// Each chart of a graph asks for the default layout.
	if o == (LayoutOptions{}) {
		xy, err = csr.Derived(g.context(), g.csr.Unweighted(), layoutKey{}, compute)
	} else {
		xy, err = compute(g.context())
	}
	if err != nil {
		return nil, err
	}
	caption := fmt.Sprintf("Layout, %s, seed %d", g.weightUse(o.Weighted), o.Seed)
	return g.result(caption, field{"x", table.Floats(xy[0]...)}, field{"y", table.Floats(xy[1]...)}), nil
}

func (g *Graph) place(ctx context.Context, o LayoutOptions) (xy [2][]float64, err error) {
	var simple *csr.Graph
	if o.Weighted && g.Weighted() {
		simple, err = g.pullingEdges(ctx)
	} else {
		simple, err = g.csr.Simple(ctx)
	}
	if err != nil {
		return xy, err
	}
	components, err := algo.Components(ctx, simple)
	if err != nil {
		return xy, err
	}
	xy[0], xy[1], err = layout.Place(ctx, simple, components.Labels, components.Sizes, o.Seed)
	return xy, err
}

// pullingEdges returns the graph with its weights, and without direction and loops.
func (g *Graph) pullingEdges(ctx context.Context) (*csr.Graph, error) {
	var sources, targets []uint32
	var weights []float64
	for u := range g.NumVertices() {
		for v, weight := range g.csr.WeightedNeighbors(u) {
			if !(weight > 0) || math.IsInf(weight, 0) {
				return nil, fmt.Errorf("a weighted layout needs finite weights above 0, but the edge from %s to %s has %v", g.label(u), g.label(v), weight)
			}
			if u < v || u > v && g.Directed() {
				sources, targets, weights = append(sources, uint32(u)), append(targets, uint32(v)), append(weights, weight)
			}
		}
	}
	return csr.BuildInPlace(ctx, g.NumVertices(), sources, targets, csr.Options{Undirected: true, Weights: weights})
}
