package plots_test

import (
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/plots"
)

func TestAChartDoesNotTakePartitionsForValues(t *testing.T) {
	g := must(roads().PartitionBy(must(roads().Components())))
	values := must(must(g.Vertices().Select("vertex", "component")).WithColumn("p", []int{1, 2, 3, 4, 5}))
	want := []string{"[1 1]", "[2 2]", "[3 3]", "[4 4]", "[5 5]"}
	if got := slices.Sorted(slices.Values(points(must(plots.Scatter(values, values))))); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
