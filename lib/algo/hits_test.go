package algo_test

import (
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestHITSMatchesNetworkX(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "asoiaf"), func(t *testing.T, c *reference.Case) {
		got, want := reference.Must(algo.HITS(t.Context(), c)), reference.Ask[[2][]float64](t, c, "spectral.hits")
		reference.Close(t, got.Hubs, want[0], 1e-8)
		reference.Close(t, got.Authorities, want[1], 1e-8)
	})
}

func TestHITSIsTheSameOnAnyCores(t *testing.T) {
	c := reference.Must(algo.ErdosRenyi(t.Context(), 5000, 20_000, algo.GeneratorOptions{Directed: true}))
	got := reference.SameOnAnyCores(t, func() (*algo.HubsAndAuthorities, error) { return algo.HITS(t.Context(), c) })
	if least := min(slices.Min(got.Hubs), slices.Min(got.Authorities)); least < 0 {
		t.Errorf("a score is %v", least)
	}
}
