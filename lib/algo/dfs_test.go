package algo_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

func TestDFSMatchesRecursion(t *testing.T) {
	onSmallGraphs(t, func(t *testing.T, p plainGraph, g *csr.Graph) {
		want := algo.DepthFirst{Parent: slices.Repeat([]int{-1}, p.n), Depth: slices.Repeat([]int{-1}, p.n)}
		var visit func(u, parent, depth int)
		visit = func(u, parent, depth int) {
			if want.Depth[u] < 0 {
				want.Parent[u], want.Depth[u], want.Preorder = parent, depth, append(want.Preorder, u)
				for v := range g.Neighbors(u) {
					visit(v, u, depth+1)
				}
				want.Postorder = append(want.Postorder, u)
			}
		}
		visit(p.n-1, -1, 0)
		visit(0, -1, 0)
		if got := reference.Must(algo.DFS(t.Context(), g, []int{p.n - 1, 0})); !reflect.DeepEqual(*got, want) {
			t.Errorf("got %v, want %v", *got, want)
		}
	})
}
