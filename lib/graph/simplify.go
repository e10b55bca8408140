package graph

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/lib/table"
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
	"sum":   sumOf[float64],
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
	var exact []int64 // by slot, if the weights are integers that floats would round
	if g.weightsKept && g.edgeAttributes[0].column.Type() == table.Int64 {
		exact = table.Plain(g.attributesOf(upTo(g.csr.NumSlots()))[0].column).(*table.IntColumn).Values()
	}
	var slots []int
	var weights []float64
	var sums []int64
	if counting || g.Weighted() {
		weights = []float64{}
	}
	summing, fits := !counting && cmp.Or(opt.Merge, "sum") == "sum", true
	err = eachBundle(ctx, g, func(u, v, lo, hi int) {
		switch {
		case u == v && !opt.KeepLoops:
			return
		case counting:
			weights = append(weights, float64(hi-lo))
		case exact != nil && summing:
			total := sumOf(exact[lo:hi])
			weights, sums = append(weights, merge(all[lo:hi])), append(sums, total)
			fits = fits && math.Abs(float64(total)-weights[len(weights)-1]) < 1<<62 // a sum that wrapped is 2⁶⁴ away
		case exact != nil:
			weights, lo = append(weights, merge(all[lo:hi])), lo+survivor(exact[lo:hi], opt.Merge)
		case g.Weighted():
			weights, lo = append(weights, merge(all[lo:hi])), lo+survivor(all[lo:hi], opt.Merge)
		}
		slots = append(slots, lo)
	})
	if err = cmp.Or(err, g.checkSums(weights)); err != nil {
		return nil, err
	}
	edges := g.edgesIn(slots)
	if edges.weights = weights; exact != nil && summing && fits {
		edges.attributes[0].column = table.Ints(sums...)
	} else if counting || summing && len(slots) < g.NumEdges() {
		edges.attributes, made.weightsKept = g.otherThanWeight(edges.attributes), false
	}
	if counting {
		made.weight, made.wholeWeights = freeName(weightColumn, edges.attributes.names()), true
	}
	return made.build(ctx, edges, g.csr.PartitionStarts())
}

func sumOf[T int64 | float64](weights []T) (total T) {
	for _, weight := range weights {
		total += weight
	}
	return total
}

// survivor returns which of some parallel edges gives its attributes to the merged one.
func survivor[T int64 | float64](weights []T, merge string) int {
	switch merge {
	case "min":
		return max(slices.Index(weights, slices.Min(weights)), 0)
	case "max":
		return max(slices.Index(weights, slices.Max(weights)), 0)
	}
	return 0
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
