package graph

import (
	"cmp"
	"errors"

	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// SimilarityOptions are the options of [Graph.MostSimilar].
type SimilarityOptions = algo.SimilarityOptions

// Jaccard returns the share of the neighbors of either vertex that are neighbors of
// both. Direction, weights, loops and parallel edges are ignored. After the first
// call, which costs O(V+E), it takes time in the lesser of the two degrees.
func (g *Graph) Jaccard(a, b any) (float64, error) {
	u, v, err := g.idPair(a, b)
	if err != nil {
		return 0, err
	}
	return algo.Jaccard(g.context(), g.csr, u, v)
}

// AdamicAdar adds up 1/ln(degree) over the common neighbors of two different
// vertices. It reads the graph as [Graph.Jaccard] does, at the same cost.
func (g *Graph) AdamicAdar(a, b any) (float64, error) {
	u, v, err := g.idPair(a, b)
	if err != nil {
		return 0, err
	}
	return algo.AdamicAdar(g.context(), g.csr, u, v)
}

// MostSimilar lists the K vertices with the highest [Graph.Jaccard] or
// [Graph.AdamicAdar] score against a source, the highest first: vertex, similarity
// and similar_to. sources is one key, a slice of keys or a table of vertices, such
// as [Graph.Vertices]. A source costs the sum of its neighbors' degrees, and
// sources run on all cores.
func (g *Graph) MostSimilar(sources any, opts ...SimilarityOptions) (*Result, error) {
	ids, err := g.ids(sources)
	if err != nil {
		return nil, err
	}
	if sources == nil {
		return nil, errors.New("no source was given: name the vertex to which others are to be compared")
	}
	found, err := algo.MostSimilar(g.context(), g.csr, ids, opts...)
	if err != nil {
		return nil, err
	}
	var vertices, similarTo []int
	var scores []float64
	for i, best := range found {
		for _, similar := range best {
			vertices, scores, similarTo = append(vertices, similar.Vertex), append(scores, similar.Score), append(similarTo, ids[i])
		}
	}
	caption := "Most similar vertices by " + cmp.Or(chosen(opts).Measure, "jaccard")
	if chosen(opts).ExcludeNeighbors {
		caption += ", neighbors left out"
	}
	return g.resultFor(vertices, caption, field{"similarity", table.Floats(scores...)}, field{"similar_to", g.keysOf(similarTo)}), nil
}
