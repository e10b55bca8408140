package algo

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// Communities is the result of a search for communities.
type Communities struct {
	Groups
	// Modularity is that of the partition, at the resolution of the search.
	Modularity float64
	// Iterations counts the levels of Louvain, the passes of Leiden, or the
	// rounds of label propagation.
	Iterations int
}

// communitySearch is what Louvain, Leiden and label propagation have in common.
type communitySearch struct {
	g          *csr.Graph
	first      *communityLevel
	resolution float64
	// penalty is the resolution over the total weight. tolerance is the least
	// gain, in weight, for each edge that a round reads.
	penalty, tolerance float64
	random             randomStream
	tallies            []tally
	task               *progress.Task
}

// newCommunitySearch starts a search, whose task the caller must finish.
func newCommunitySearch(ctx context.Context, g gci.Graph, method string, o LouvainOptions) (*communitySearch, error) {
	c, err := compressed(ctx, g)
	if err != nil {
		return nil, err
	}
	s := &communitySearch{g: withWeights(c, !o.Unweighted), random: newRandomStream(o.Seed, 0), tallies: newTallies()}
	if s.resolution, err = checkResolution(o.Resolution); err != nil {
		return nil, err
	}
	if !(o.Tolerance >= 0) {
		return nil, fmt.Errorf("the option Tolerance is %v: use a number above 0", o.Tolerance)
	}
	if err := checkTotalWeight(ctx, s.g, method); err != nil {
		return nil, err
	}
	if s.first, err = firstLevel(ctx, s.g); err != nil {
		return nil, err
	}
	if weight := total(s.first.out); weight > 0 {
		s.penalty, s.tolerance = s.resolution/weight, cmp.Or(o.Tolerance, 1e-3)*weight/float64(len(s.first.targets)+vertexWork*c.NumVertices())
	}
	if math.IsInf(s.penalty, 0) {
		return nil, fmt.Errorf("%s cannot divide by a total weight as small as %v: rescale the weights", method, total(s.first.out))
	}
	s.task = progress.Start(ctx, method, 0)
	return s, nil
}

// improve moves the vertices of a level until a round gains too little.
func (s *communitySearch) improve(ctx context.Context, level *communityLevel, labels []uint32) (gained float64, err error) {
	// Neighbors in one batch can overstate their gains, so gains alone do not
	// prove that the rounds end.
	const mostRounds = 1000
	m := newMover(level, labels, s.penalty, &s.random, s.tallies)
	for range mostRounds {
		gain, work, err := m.round(ctx)
		s.task.Add(1)
		if gained += gain; err != nil || gain <= s.tolerance*float64(work+len(labels)/16) {
			return gained, err
		}
	}
	return gained, nil
}

// result turns labels by place into the result.
func (s *communitySearch) result(ctx context.Context, labels []uint32, iterations int) (*Communities, error) {
	byVertex := make([]int, len(labels))
	for u := range byVertex {
		byVertex[u] = int(labels[s.first.place(u)])
	}
	return newCommunities(ctx, s.g, byVertex, s.resolution, iterations)
}

// newCommunities numbers and scores labels in [0, len(labels)).
func newCommunities(ctx context.Context, g *csr.Graph, labels []int, resolution float64, iterations int) (*Communities, error) {
	sizes := numberBySize(labels)
	groups, err := weighGroups(ctx, g, labels, "modularity")
	if err != nil {
		return nil, err
	}
	return &Communities{Groups{labels, sizes}, groups.modularity(resolution), iterations}, nil
}
