package algo_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

func TestTrianglesAndClusteringIgnoreLoopsAndParallelEdges(t *testing.T) {
	onSmallGraphs(t, func(t *testing.T, p plainGraph, g *csr.Graph) {
		triangles, local, directed := make([]float64, p.n), make([]float64, p.n), make([]float64, p.n)
		joined := func(u, v int) bool { return u != v && (g.HasEdge(u, v) || g.HasEdge(v, u)) }
		closed, paths := 0.0, 0.0
		for u := range p.n {
			pairs := 0.0
			for v := range p.n {
				for w := range p.n {
					if v == w || !joined(u, v) || !joined(u, w) {
						continue
					}
					pairs++
					if joined(v, w) {
						triangles[u] += 0.5
					}
					if g.HasEdge(v, w) {
						directed[u]++
					}
				}
			}
			local[u], directed[u] = 2*triangles[u]/max(pairs, 1), directed[u]/max(pairs, 1)
			closed, paths = closed+2*triangles[u], paths+pairs
		}
		checkClose(t, "triangles", reference.Must(algo.Triangles(t.Context(), g)), triangles, 0)
		checkClose(t, "local", reference.Must(algo.Clustering(t.Context(), g)), local, 1e-15)
		checkClose(t, "directed", reference.Must(algo.Clustering(t.Context(), g, algo.ClusteringOptions{Directed: true})), directed, 1e-15)
		checkClose(t, "global", []float64{reference.Must(algo.GlobalClustering(t.Context(), g))}, []float64{closed / max(paths, 1)}, 1e-15)
	})
}
