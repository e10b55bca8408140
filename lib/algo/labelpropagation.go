package algo

import (
	"cmp"
	"context"
	"fmt"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/internal/render/phrase"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// LabelPropagationOptions are the options of [LabelPropagation].
type LabelPropagationOptions struct {
	// MaxIterations is the most rounds to take before giving up. The default is
	// 10,000.
	MaxIterations int
	// Seed picks the order of the vertices, and breaks ties.
	Seed int
	// Unweighted ignores the weights.
	Unweighted bool
}

// LabelPropagation finds communities by letting each vertex, in random order,
// take the label that has the most weight among its neighbors, until all have
// such a label (Raghavan, Albert and Kumara, 2007). Direction and loops are
// ignored, and parallel edges add up. A negative weight is a [*WeightError], and
// too many rounds wrap [ErrNotConverged]. See also [CDLP].
//
// A round costs O(V+E) at most, on all cores.
func LabelPropagation(ctx context.Context, g gci.Graph, opts ...LabelPropagationOptions) (*Communities, error) {
	o, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	if o.MaxIterations < 0 {
		return nil, fmt.Errorf("the option MaxIterations is %d: use a positive number", o.MaxIterations)
	}
	s, err := newCommunitySearch(ctx, g, "label propagation", LouvainOptions{Seed: o.Seed, Unweighted: o.Unweighted})
	if err != nil {
		return nil, err
	}
	defer s.task.Finish()
	m, rounds := newMover(s.first, allVertices(s.first.numVertices()), 0, &s.random, s.tallies), 0
	for ; len(m.waiting) > 0; rounds++ {
		if rounds == cmp.Or(o.MaxIterations, 10_000) {
			return nil, fmt.Errorf("label propagation %w in %s (%s may still change): raise MaxIterations",
				ErrNotConverged, phrase.Count(rounds, "iteration"), phrase.Count(len(m.waiting), "vertex"))
		}
		if _, _, err := m.round(ctx); err != nil {
			return nil, err
		}
		s.task.Add(1)
	}
	return s.result(ctx, m.labels, rounds)
}
