package algo

import (
	"context"
	"errors"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// FlowOptions are the options of [MaxFlow].
type FlowOptions struct {
	// Unweighted gives each edge a capacity of 1.
	Unweighted bool
}

// Flow is the result of [MaxFlow].
type Flow struct {
	// Total is what goes from the source to the target, which is also
	// the capacity of the cut.
	Total float64
	// Amounts holds what flows along each slot. Of the two slots of an undirected
	// edge, that which points against the flow holds 0.
	Amounts []float64
	// SourceSide marks the vertices on the source's side of a minimum cut. Of all
	// such sides it is the smallest.
	SourceSide []bool
	// Cut lists, in ascending order, the slots that lead out of that side.
	Cut []int
}

// MaxFlow returns the most that can flow from source to target, and a minimum
// cut between them. Weights are capacities, and a negative one is a
// [*WeightError]. Flow follows edge direction, or takes an undirected edge either
// way. Parallel edges add up, and loops carry nothing.
//
// It costs O(V²·E) at worst, and far less in practice (Dinic, 1970).
func MaxFlow(ctx context.Context, g gci.Graph, source, target int, opts ...FlowOptions) (*Flow, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	c = withWeights(c, !o.Unweighted)
	if err := errors.Join(checkVertices(c, "source", source), checkVertices(c, "target", target)); err != nil {
		return nil, err
	}
	if source == target {
		return nil, errors.New("the source and the target of a flow are the same vertex: give two different ones")
	}
	if err := checkTotalWeight(ctx, c, "a flow"); err != nil {
		return nil, err
	}
	network, err := newFlowNetwork(ctx, c)
	if err != nil {
		return nil, err
	}
	task := progress.Start(ctx, "maximum flow", 0)
	defer task.Finish()
	for network.layOut(uint32(source), uint32(target)) {
		if err := network.saturate(ctx, uint32(source), uint32(target)); err != nil {
			return nil, err
		}
		task.Add(1)
	}
	return network.result(c), context.Cause(ctx)
}

// result reads the flow and the cut, once the target is out of reach.
func (f *flowNetwork) result(g *csr.Graph) *Flow {
	flow := &Flow{Amounts: make([]float64, g.NumSlots()), SourceSide: make([]bool, g.NumVertices()), Cut: []int{}}
	for a, slot := range f.slots {
		if slot >= 0 {
			flow.Amounts[slot] = max(f.arcs[a].flow, 0)
		}
	}
	for u, layer := range f.layer {
		if flow.SourceSide[u] = layer > 0; layer == 0 {
			continue
		}
		lo, _ := g.Span(u)
		for i, v := range g.Row(u) {
			if f.layer[v] == 0 {
				flow.Cut = append(flow.Cut, lo+i)
				flow.Total += weightAt(g.Weights(), lo+i)
			}
		}
	}
	return flow
}
