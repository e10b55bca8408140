package algo_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestAssortativityMatchesNetworkX(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "asoiaf"), func(t *testing.T, c *reference.Case) {
		checkNumber(t, reference.Must(algo.Assortativity(t.Context(), c)), c, "structure.assortativity")
	})
}

// checkNumber compares got with what a reference function returns.
func checkNumber(t *testing.T, got float64, c *reference.Case, function string, args ...any) {
	t.Helper()
	if want := float64(reference.Ask[reference.Float](t, c, function, args...)); !reference.Near(got, want, 1e-10) {
		t.Errorf("got %v, but %s is %v", got, function, want)
	}
}
