package algo

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// Jaccard returns the share of the neighbors of u or v that are neighbors of
// both, or 0 if there are none. It works on the simple undirected graph:
// direction, weights, loops and parallel edges are ignored. Once that is built,
// it costs the lesser degree times the logarithm of the greater.
func Jaccard(ctx context.Context, g gci.Graph, u, v int) (float64, error) {
	return similarityOf(ctx, g, jaccard, u, v)
}

// AdamicAdar adds up 1/ln(degree) over the common neighbors of two different
// vertices, so that a rare neighbor counts for more than a hub. It reads the
// graph as [Jaccard] does, at the same cost.
func AdamicAdar(ctx context.Context, g gci.Graph, u, v int) (float64, error) {
	if u == v {
		return 0, errors.New("the Adamic-Adar index compares two different vertices, and the same one was given twice")
	}
	return similarityOf(ctx, g, adamicAdar, u, v)
}

// measure says what a common neighbor of some degree adds to a sum, and what
// score that sum gives to two vertices of some degrees.
type measure struct {
	worth func(degree int) float64
	score func(sum float64, first, second int) float64
}

var (
	jaccard = measure{
		func(int) float64 { return 1 },
		func(common float64, first, second int) float64 { return common / max(1, float64(first+second)-common) },
	}
	adamicAdar = measure{
		func(degree int) float64 { return 1 / math.Log(float64(degree)) },
		func(sum float64, _, _ int) float64 { return sum },
	}
)

func similarityOf(ctx context.Context, g gci.Graph, m measure, u, v int) (float64, error) {
	simple, err := simpleOf(ctx, g)
	if err != nil {
		return 0, err
	}
	if err := checkVertices(simple, "id", u, v); err != nil {
		return 0, err
	}
	if simple.Degree(u) > simple.Degree(v) {
		u, v = v, u
	}
	sum := 0.0
	for _, w := range simple.Row(u) {
		if simple.HasEdge(v, int(w)) {
			sum += m.worth(simple.Degree(int(w)))
		}
	}
	return m.score(sum, simple.Degree(u), simple.Degree(v)), nil
}

// SimilarityOptions are the options of [MostSimilar].
type SimilarityOptions struct {
	// K is the most vertices to list for each source. The default is 10.
	K int
	// Measure is "jaccard", the default, or "adamic-adar".
	Measure string
	// ExcludeNeighbors leaves out vertices that are joined to the source already,
	// which makes the result a prediction of new edges.
	ExcludeNeighbors bool
}

// Similar is a vertex and how like another it is.
type Similar struct {
	Vertex int
	Score  float64
}

// MostSimilar returns, for each source, the K other vertices with the highest
// [Jaccard] or [AdamicAdar] score, the highest first and equal ones ascending.
// Only vertices with a common neighbor are listed, so there may be fewer.
//
// A source costs the sum of its neighbors' degrees. Sources run on all cores.
func MostSimilar(ctx context.Context, g gci.Graph, sources []int, opts ...SimilarityOptions) ([][]Similar, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	m, ok := map[string]measure{"": jaccard, "jaccard": jaccard, "adamic-adar": adamicAdar}[o.Measure]
	if !ok {
		return nil, fmt.Errorf(`the option Measure is %q: use "jaccard" or "adamic-adar"`, o.Measure)
	}
	if o.K < 0 {
		return nil, fmt.Errorf("the option K is %d: use a positive number", o.K)
	}
	k := min(cmp.Or(o.K, 10), c.NumVertices())
	if err := cmp.Or(checkVertices(c, "source", sources...), memory.Check("the most similar vertices", int64(len(sources)), 16*int64(k))); err != nil {
		return nil, err
	}
	if c, err = c.Simple(ctx); err != nil {
		return nil, err
	}
	tallies := newTallies()
	task := progress.Start(ctx, "similarity", int64(len(sources)))
	defer task.Finish()
	found := make([][]Similar, len(sources))
	return found, parallel.For(ctx, len(sources), 1, func(worker, i, _ int) {
		found[i] = m.best(c, sources[i], k, o.ExcludeNeighbors, &tallies[worker])
		task.Add(1)
	})
}

func (m measure) best(g *csr.Graph, u, k int, excludeNeighbors bool, t *tally) []Similar {
	edges := 0
	for _, w := range g.Row(u) {
		edges += g.Degree(int(w))
	}
	t.start(edges, g.NumVertices())
	for _, w := range g.Row(u) {
		t.row.keepAll(g.Row(int(w)), m.worth(g.Degree(int(w))))
		t.addRow()
	}
	sums, _ := t.take(0)
	var best []Similar
	least := 0.0
	trim := func() {
		slices.SortFunc(best, func(a, b Similar) int { return cmp.Or(cmp.Compare(b.Score, a.Score), a.Vertex-b.Vertex) })
		best = best[:min(k, len(best))]
	}
	for _, sum := range sums {
		v := int(sum.label)
		score := m.score(sum.weight, g.Degree(u), g.Degree(v))
		if score < least || v == u || excludeNeighbors && g.HasEdge(u, v) {
			continue
		}
		if best = append(best, Similar{v, score}); len(best) >= 2*k {
			trim()
			least = best[k-1].Score
		}
	}
	trim()
	return slices.Clone(best)
}
