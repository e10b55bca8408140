package algo

import (
	"context"

	"github.com/edgewise-graph/edgewise/internal/argument"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// LouvainOptions are the options of [Louvain].
type LouvainOptions struct {
	// Resolution above 1, the default, favors smaller communities.
	Resolution float64
	// Tolerance ends the moves at one level once they add less than this to the
	// modularity for each reading of the whole graph. The default is 1e-3.
	Tolerance float64
	// Seed picks the order in which vertices move.
	Seed int
	// Unweighted ignores the weights.
	Unweighted bool
}

// Louvain finds communities of high [Modularity], which says what direction,
// weights, loops and parallel edges mean. It moves vertices between communities,
// merges each community into one vertex, and repeats (Blondel and others, 2008).
// It then moves vertices again at each level on the way back (Rotta and Noack,
// 2011). A community can come out disconnected; one from [Leiden] cannot.
//
// A round of moves costs O(V+E) at most, on all cores.
func Louvain(ctx context.Context, g gci.Graph, opts ...LouvainOptions) (*Communities, error) {
	o, err := argument.Options(opts)
	if err != nil {
		return nil, err
	}
	s, err := newCommunitySearch(ctx, g, "Louvain", o)
	if err != nil {
		return nil, err
	}
	defer s.task.Finish()
	levels, labels := []*communityLevel{s.first}, [][]uint32{}
	for {
		level := levels[len(levels)-1]
		own := allVertices(level.numVertices())
		if _, err := s.improve(ctx, level, own); err != nil {
			return nil, err
		}
		labels = append(labels, own)
		count := compactLabels(own)
		if count == len(own) {
			break
		}
		if level, err = level.merge(ctx, own, count, s.tallies, new(layout)); err != nil {
			return nil, err
		}
		levels = append(levels, level)
	}
	for i := len(levels) - 2; i >= 0; i-- {
		gather(labels[i], labels[i+1], labels[i])
		if _, err := s.improve(ctx, levels[i], labels[i]); err != nil {
			return nil, err
		}
	}
	return s.result(ctx, labels[0], len(levels))
}
