package algo_test

import (
	"cmp"
	"context"
	"math"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

func TestSimilarityMatchesNetworkX(t *testing.T) {
	measures := map[string]func(context.Context, gci.Graph, int, int) (float64, error){"jaccard": algo.Jaccard, "adamic-adar": algo.AdamicAdar}
	reference.Each(t, withAVertex(reference.Corpus(t)), func(t *testing.T, c *reference.Case) {
		source := c.NumVertices() / 3
		for name, measure := range measures {
			scores := make([]float64, c.NumVertices())
			for v := range scores {
				if v != source {
					scores[v] = reference.Must(measure(t.Context(), c, source, v))
				}
			}
			reference.Close(t, scores, reference.Ask[[]float64](t, c, "similarity.scores", name, source), 1e-12)
			for k, exclude := range map[int]bool{1: false, 3: true, 4: false, math.MaxInt: false} {
				var want []algo.Similar
				for v, score := range scores {
					if score > 0 && (!exclude || !joined(c, source, v)) {
						want = append(want, algo.Similar{Vertex: v, Score: score})
					}
				}
				slices.SortStableFunc(want, func(a, b algo.Similar) int { return cmp.Compare(b.Score, a.Score) })
				got := reference.Must(algo.MostSimilar(t.Context(), c, []int{0, source}, algo.SimilarityOptions{K: k, Measure: name, ExcludeNeighbors: exclude}))
				reference.Equal(t, got[1], want[:min(k, len(want))])
			}
		}
	})
}
