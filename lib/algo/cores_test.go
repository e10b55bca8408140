package algo_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestCoreNumbersMatchIgraph(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "asoiaf", "routes", "facebook"), func(t *testing.T, c *reference.Case) {
		reference.Equal(t, reference.Must(algo.CoreNumber(t.Context(), c)), reference.Ask[[]int](t, c, "structure.cores"))
	})
}

func TestLoopsAndParallelEdgesDoNotInflateCores(t *testing.T) {
	path := reference.New("path", 3, reference.Directed, reference.Pairs(0, 0, 0, 1, 0, 1, 1, 0, 1, 1, 1, 2, 2, 1))
	reference.Equal(t, reference.Must(algo.CoreNumber(t.Context(), path)), []int{1, 1, 1})
}
