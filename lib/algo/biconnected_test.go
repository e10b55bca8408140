package algo_test

import (
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

func TestArticulationPointsMatchNetworkX(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "rome"), func(t *testing.T, c *reference.Case) {
		reference.Equal(t, reference.Must(algo.ArticulationPoints(t.Context(), c)), reference.Ask[[]int](t, c, "structure.articulation_points"))
	})
}

func TestBridgesMatchIgraph(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "rome", "asoiaf"), func(t *testing.T, c *reference.Case) {
		var edges []int
		for _, slot := range reference.Must(algo.Bridges(t.Context(), c)) {
			edges = append(edges, c.EdgeIDs().At(slot))
		}
		slices.Sort(edges)
		reference.Equal(t, edges, reference.Ask[[]int](t, c, "structure.bridges"))
	})
}

func TestBiconnectedComponentsMatchNetworkX(t *testing.T) {
	reference.Each(t, reference.Corpus(t, "rome"), func(t *testing.T, c *reference.Case) {
		got, want := reference.Must(algo.BiconnectedComponents(t.Context(), c)), reference.Ask[[]int](t, c, "structure.blocks")
		ours, theirs := map[int]int{-1: -1}, map[int]int{-1: -1}
		for slot, label := range got.Labels {
			other := want[c.EdgeIDs().At(slot)]
			if _, ok := ours[other]; !ok {
				ours[other] = label
			}
			if _, ok := theirs[label]; !ok {
				theirs[label] = other
			}
			if ours[other] != label || theirs[label] != other {
				t.Fatalf("slot %d is in component %d, which is not NetworkX's %d", slot, label, other)
			}
		}
		sizes := make([]int, len(got.Sizes))
		for _, other := range want {
			if other >= 0 {
				sizes[ours[other]]++
			}
		}
		slices.SortFunc(sizes, func(a, b int) int { return b - a })
		reference.Equal(t, got.Sizes, sizes)
	})
}
