package algo_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestReciprocityMatchesNetworkX(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "rome"), func(t *testing.T, c *reference.Case) {
		checkNumber(t, reference.Must(algo.Reciprocity(t.Context(), c)), c, "structure.reciprocity")
	})
}
