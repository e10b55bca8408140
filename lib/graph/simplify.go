package graph

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/argument"
)

// SimplifyOptions say how parallel edges become one.
type SimplifyOptions struct {
	// Merge makes the weight of the one edge: "sum" (the default), "min", "max" or
	// "first" of the weights, or the "count" of the edges. A graph without weights
	// gets some only from "count", or from "sum" if that is spelled out.
	Merge string
	// KeepLoops keeps self-loops, merged like other edges.
	KeepLoops bool
}

var merges = map[string]func(weights []float64) float64{
	"min":   slices.Min[[]float64],
	"max":   slices.Max[[]float64],
	"first": func(weights []float64) float64 { return weights[0] },
	"sum": func(weights []float64) (total float64) {
		for _, weight := range weights {
			total += weight
		}
		return total
	},
}

// Simplify returns the graph with parallel edges merged and self-loops dropped,
// in O(V+E) time. A merged edge has the attributes of the first of its edges,
// or for "min" and "max" of the one that has that weight.
func (g *Graph) Simplify(opts ...SimplifyOptions) (*Graph, error) {
	opt, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	counting := opt.Merge == "count" || opt.Merge == "sum" && !g.Weighted()
	merge, known := merges[cmp.Or(opt.Merge, "sum")]
	if !known && !counting {
		return nil, fmt.Errorf(`unknown Merge %q: use "sum", "min", "max", "first" or "count"`, opt.Merge)
	}
	ctx, made, all := g.context(), g.derived(), g.csr.Weights()
	var slots []int
	var weights []float64
	if counting || g.Weighted() {
		weights = []float64{}
	}
	err = eachBundle(ctx, g, func(u, v, lo, hi int) {
		switch {
		case u == v && !opt.KeepLoops:
			return
		case counting:
			weights = append(weights, float64(hi-lo))
		case g.Weighted():
			merged := merge(all[lo:hi])
			if weights = append(weights, merged); opt.Merge == "min" || opt.Merge == "max" {
				lo += max(slices.Index(all[lo:hi], merged), 0)
			}
		}
		slots = append(slots, lo)
	})
	if err != nil {
		return nil, err
	}
	edges := g.edgesIn(slots)
	if counting {
		made.weight, made.wholeWeights = freeName(weightColumn, edges.attributes.names()), true
	}
	if slices.ContainsFunc(weights, math.IsNaN) {
		return nil, errors.New("the weights of some parallel edges are +Inf and -Inf, which have no sum")
	}
	edges.weights = weights
	return made.build(ctx, edges, g.csr.PartitionStarts())
}

// eachBundle visits each pair of vertices that edges join, once, with the slots of those edges.
func eachBundle(ctx context.Context, g *Graph, visit func(u, v, lo, hi int)) error {
	targets, directed := g.csr.Targets(), g.Directed()
	for u := range g.NumVertices() {
		if u%4096 == 0 && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		for lo, end := g.csr.Span(u); lo < end; {
			v, hi := targets[lo], lo+1
			for hi < end && targets[hi] == v {
				hi++
			}
			if directed || int(v) >= u {
				visit(u, int(v), lo, hi)
			}
			lo = hi
		}
	}
	return nil
}
