package algo

import (
	"context"
	"math"

	"github.com/edgewise-graph/edgewise/lib/gci"
)

// CutOptions are the options of [EdgeCut] and [Conductance].
type CutOptions struct {
	// Unweighted ignores the weights.
	Unweighted bool
}

// EdgeCut returns the total weight of the edges between different groups. labels
// has any number for each vertex. Each edge counts once, whichever way it points,
// and a loop is never cut. A negative weight is a [*WeightError].
//
// It costs O(V+E), on all cores.
func EdgeCut(ctx context.Context, g gci.Graph, labels []int, opts ...CutOptions) (float64, error) {
	groups, _, err := weighCut(ctx, g, labels, "the edge cut", opts)
	if err != nil {
		return 0, err
	}
	return total(groups.leaving), nil
}

// GroupCut says how well one group is set apart from the rest of a graph.
type GroupCut struct {
	// Label is the group's label, and Size its number of vertices.
	Label, Size int
	// Cut is the weight of the edges that leave or enter the group.
	Cut float64
	// Volume is the total [Strength] of its vertices; if the graph is directed,
	// that of their out-edges.
	Volume float64
	// Conductance is Cut over the lesser of Volume and the volume of the rest. It
	// is NaN if that is 0.
	Conductance float64
}

// Conductance returns the cut around each group, in the order in which labels
// first names them. Low conductance marks a good community. Parallel edges add
// up, a loop adds only to the volume, and a negative weight is a [*WeightError].
//
// It costs O(V+E), on all cores.
func Conductance(ctx context.Context, g gci.Graph, labels []int, opts ...CutOptions) ([]GroupCut, error) {
	groups, directed, err := weighCut(ctx, g, labels, "conductance", opts)
	if err != nil {
		return nil, err
	}
	cuts := make([]GroupCut, len(groups.labels))
	// The rest is added up from both sides: a subtraction could leave only rounding.
	after := make([]float64, len(cuts)+1)
	for i := len(cuts) - 1; i >= 0; i-- {
		volume := (groups.inside[i] + groups.leaving[i]) * float64(2-oneIf(directed))
		cuts[i] = GroupCut{groups.labels[i], groups.sizes[i], groups.leaving[i] + groups.entering[i], volume, math.NaN()}
		after[i] = after[i+1] + volume
	}
	before := 0.0
	for i, cut := range cuts {
		if smaller := min(cut.Volume, before+after[i+1]); smaller > 0 {
			cuts[i].Conductance = cut.Cut / smaller
		}
		before += cut.Volume
	}
	return cuts, nil
}

func weighCut(ctx context.Context, g gci.Graph, labels []int, method string, opts []CutOptions) (groups *groupWeights, directed bool, err error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, false, err
	}
	groups, err = weighGroups(ctx, withWeights(c, !o.Unweighted), labels, method)
	return groups, c.Directed(), err
}
