package graph

import (
	"fmt"

	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// FlowOptions are the options of [Graph.MaxFlow].
type FlowOptions = algo.FlowOptions

// Flow is a result that lists the edges that carry flow, each in the direction of
// the flow: source, target, flow, and then the edge's weight and attributes.
type Flow struct {
	*Result
	// Total is what goes from the source to the target, and the capacity of Cut.
	Total float64
	// Cut lists the edges of a minimum cut, from the source's side to the other.
	Cut *Result
	// SourceSide lists the vertices that the cut leaves with the source.
	SourceSide *Result
}

// MaxFlow finds the most that can flow from one vertex to another, and the minimum
// cut that limits it. Weights are capacities. Flow follows edge direction, parallel
// edges add up, and loops carry nothing. It costs O(V²·E) at worst, and far less
// in practice.
func (g *Graph) MaxFlow(from, to any, opts ...FlowOptions) (*Flow, error) {
	source, target, err := g.idPair(from, to)
	if err != nil {
		return nil, err
	}
	found, err := algo.MaxFlow(g.context(), g.csr, source, target, opts...)
	if err != nil {
		return nil, g.explain(err)
	}
	used, amounts, side := []int{}, []float64{}, []int{}
	for slot, amount := range found.Amounts {
		if amount > 0 {
			used, amounts = append(used, slot), append(amounts, amount)
		}
	}
	for u, withSource := range found.SourceSide {
		if withSource {
			side = append(side, u)
		}
	}
	facts := fmt.Sprintf(" from %s to %s: %.12g, %s", g.label(source), g.label(target), found.Total, g.weightUse(!chosen(opts).Unweighted))
	return &Flow{
		Result:     g.edgeResult(used, "Maximum flow"+facts, append(attributes{{"flow", table.Floats(amounts...)}}, g.edgeFields(used)...)...),
		Total:      found.Total,
		Cut:        g.edgeListing(found.Cut, "Minimum cut"+facts),
		SourceSide: g.resultFor(side, "The source's side of the minimum cut"+facts),
	}, nil
}

func (g *Graph) idPair(a, b any) (u, v int, err error) {
	if u, err = g.ID(a); err == nil {
		v, err = g.ID(b)
	}
	return u, v, err
}
