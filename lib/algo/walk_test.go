package algo_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// recordWalk writes each event as its kind's initial, From and Vertex.
func recordWalk(log *[]string, answers map[string]algo.Step) func(algo.Event) algo.Step {
	return func(e algo.Event) algo.Step {
		text := fmt.Sprintf("%c%d>%d", "DFbfc"[e.Kind], e.From, e.Vertex)
		*log = append(*log, text)
		return answers[text]
	}
}

func TestWalksReportEventsAndObeyTheVisitor(t *testing.T) {
	g := plainGraph{n: 4, edges: []plainEdge{{0, 1, 1}, {1, 2, 1}, {2, 0, 1}, {0, 2, 1}, {0, 3, 1}, {3, 2, 1}}}.build(t)
	for _, c := range []struct {
		answers  map[string]algo.Step
		limit    int
		dfs, bfs string
	}{
		{nil, 0, "D-1>0 D0>1 D1>2 b2>0 F1>2 F0>1 f0>2 D0>3 c3>2 F0>3 F-1>0", "D-1>0 D0>1 D0>2 D0>3 F-1>0 c1>2 F0>1 c2>0 F0>2 c3>2 F0>3"},
		{nil, 1, "D-1>0 D0>1 F0>1 D0>2 F0>2 D0>3 F0>3 F-1>0", "D-1>0 D0>1 D0>2 D0>3 F-1>0 F0>1 F0>2 F0>3"},
		{map[string]algo.Step{"D0>1": algo.Prune, "F0>2": algo.Stop}, 0, "D-1>0 D0>1 F0>1 D0>2 b2>0 F0>2", "D-1>0 D0>1 D0>2 D0>3 F-1>0 F0>1 c2>0 F0>2"},
		{map[string]algo.Step{"D0>1": algo.Stop}, 0, "D-1>0 D0>1", "D-1>0 D0>1"},
	} {
		var dfs, bfs []string
		err := errors.Join(
			algo.WalkDFS(t.Context(), g, []int{0}, recordWalk(&dfs, c.answers), algo.DFSOptions{MaxDepth: c.limit}),
			algo.WalkBFS(t.Context(), g, []int{0}, recordWalk(&bfs, c.answers), algo.BFSOptions{MaxDepth: c.limit}))
		if err != nil || strings.Join(dfs, " ") != c.dfs || strings.Join(bfs, " ") != c.bfs {
			t.Errorf("%v, limit %d: DFS %v, BFS %v, error %v", c.answers, c.limit, dfs, bfs, err)
		}
	}
	checkRefused(t, algo.WalkBFS(t.Context(), g, []int{0}, nil), "visitor is nil")
	checkRefused(t, algo.WalkDFS(t.Context(), g, []int{0}, nil), "visitor is nil")
}

func TestWalksReportEachEdgeOnce(t *testing.T) {
	onSmallGraphs(t, func(t *testing.T, p plainGraph, g *csr.Graph) {
		left := map[[2]int]int{}
		count := func(u, v, by int) {
			if p.undirected && u > v {
				u, v = v, u
			}
			left[[2]int{u, v}] += by
		}
		reach := p.distances(0)
		for _, e := range p.edges {
			if !math.IsInf(reach[e.u], 1) {
				count(e.u, e.v, 2)
			}
		}
		visit := func(e algo.Event) algo.Step {
			if e.Kind != algo.Finish && e.From >= 0 {
				count(e.From, e.Vertex, -1)
			}
			return algo.Continue
		}
		if err := errors.Join(algo.WalkBFS(t.Context(), g, []int{0}, visit), algo.WalkDFS(t.Context(), g, []int{0}, visit)); err != nil {
			t.Fatal(err)
		}
		if maps.DeleteFunc(left, func(_ [2]int, n int) bool { return n == 0 }); len(left) > 0 {
			t.Errorf("reports missing, by edge: %v", left)
		}
	})
}
