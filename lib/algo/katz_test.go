package algo_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestKatzMatchesNetworkX(t *testing.T) {
	reference.Each(t, reference.Corpus(t), func(t *testing.T, c *reference.Case) {
		for _, weighted := range []bool{false, true} {
			alpha := 0.8 / max(1, reference.Ask[float64](t, c, "spectral.radius", weighted))
			got := reference.Must(algo.Katz(t.Context(), c, algo.KatzOptions{Alpha: alpha, Weighted: weighted, Unnormalized: weighted}))
			reference.Close(t, got.Values, reference.Ask[[]float64](t, c, "spectral.katz", weighted, alpha, !weighted), 1e-8)
		}
	})
}

func TestKatzSaysHowSmallAlphaMustBe(t *testing.T) {
	c := reference.Seeded("dense-undirected")
	bound := 1 / reference.Ask[float64](t, c, "spectral.radius", false)
	for _, o := range []algo.KatzOptions{{Alpha: 0.5}, {Alpha: 1.001 * bound, MaxIterations: 100}} {
		_, err := algo.Katz(t.Context(), c, o)
		if checkRefused(t, err, fmt.Sprintf("below about %.3g", bound)); !errors.Is(err, algo.ErrNotConverged) {
			t.Errorf("got %v", err)
		}
	}
}
