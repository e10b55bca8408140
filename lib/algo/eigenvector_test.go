package algo_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestEigenvectorMatchesNetworkX(t *testing.T) {
	reference.Each(t, reference.Corpus(t), func(t *testing.T, c *reference.Case) {
		got, err := algo.Eigenvector(t.Context(), c, algo.EigenvectorOptions{Weighted: true})
		if want := reference.Ask[[]float64](t, c, "spectral.eigenvector", true); want == nil {
			checkRefused(t, err, "without a cycle")
		} else {
			reference.Close(t, reference.Must(got, err).Values, want, 1e-7)
		}
	})
	c := reference.Seeded("dense-undirected-weighted")
	reference.Close(t, reference.Must(algo.Eigenvector(t.Context(), c)).Values, reference.Ask[[]float64](t, c, "spectral.eigenvector", false), 1e-8)
}

// A grid is bipartite and has close eigenvalues: power iteration takes some
// 10,000 steps on this one. Its eigenvector is a product of sines.
func TestEigenvectorOfAGrid(t *testing.T) {
	const rows, columns = 30, 70
	g := reference.Must(algo.Grid(t.Context(), rows, columns))
	want := make([]float64, rows*columns)
	for u := range want {
		want[u] = math.Sin(math.Pi*float64(u/columns+1)/(rows+1)) * math.Sin(math.Pi*float64(u%columns+1)/(columns+1)) * 2 / math.Sqrt((rows+1)*(columns+1))
	}
	for _, weight := range []float64{1e-200, 1e200} {
		got := reference.Must(algo.Eigenvector(t.Context(), weighEach(t, g, weight), algo.EigenvectorOptions{Weighted: true, MaxIterations: 1000}))
		reference.Close(t, got.Values, want, 1e-7)
	}
	if _, err := algo.Eigenvector(t.Context(), g, algo.EigenvectorOptions{MaxIterations: 5}); !errors.Is(err, algo.ErrNotConverged) {
		t.Errorf("after five steps: got %v", err)
	}
}

func TestEqualComponentsShareTheEigenvectorEqually(t *testing.T) {
	one := reference.Seeded("dense-undirected")
	edges := slices.Clone(one.Edges)
	for _, e := range one.Edges {
		edges = append(edges, reference.Edge{U: 47 - e.U, V: 47 - e.V})
	}
	got := reference.Must(algo.Eigenvector(t.Context(), reference.New("twins", 48, reference.Undirected, edges))).Values
	slices.Reverse(got[24:])
	reference.Close(t, got[:24], got[24:], 1e-9)
}
