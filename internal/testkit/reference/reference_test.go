package reference

import (
	"math"
	"testing"
)

func TestPythonSeesTheSameGraphs(t *testing.T) {
	Each(t, Corpus(t), func(t *testing.T, c *Case) {
		weight := 0.0
		for _, e := range c.Edges {
			weight += e.Weight
		}
		want := []float64{float64(c.NumVertices()), float64(c.NumEdges()), weight, math.Inf(1)}
		Close(t, Ask[Floats](t, c, "counts.totals"), want, 0)
	})
}

func TestRealGraphsHaveTheirPublishedSizes(t *testing.T) {
	for name, want := range map[string][]int{
		"karate": {34, 78}, "lesmis": {77, 254}, "hartford": {212, 337}, "asoiaf": {796, 2823},
		"rome": {3353, 8870}, "power": {4941, 6594}, "routes": {3425, 67663}, "wiki-vote": {7115, 103689},
		"facebook": {22470, 171002}, "example-directed": {10, 17}, "example-undirected": {9, 12},
	} {
		c := Real(t, name)
		Equal(t, []int{c.NumVertices(), c.NumEdges()}, want)
	}
}

func TestNearRefusesWhatDiffers(t *testing.T) {
	for _, pair := range [][2]float64{{1, 1.1}, {math.NaN(), 1}, {1, math.NaN()}, {1, math.Inf(1)}, {math.Inf(1), 1}} {
		if Near(pair[0], pair[1], 0.01) {
			t.Errorf("%v counts as near %v", pair[0], pair[1])
		}
	}
}
