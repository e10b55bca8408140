package gci_test

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/gci"
	"pgregory.net/rapid"
)

type searcher = func(gci.Graph, ...int) (*gci.Search, error)

// diamond has the paths 0-1-3-4 and 0-2-3, the edge 1-5, and 6-4 on its own.
var diamond = gci.Lists{{1, 2}, {3, 5}, {3}, {4}, {}, {}, {4}}

func TestSearchOrders(t *testing.T) {
	const never = -1
	for _, c := range []struct {
		search          searcher
		seeds           []int
		prune, stop     int
		vertices, edges string
	}{
		{gci.BFS, []int{0}, never, never, "0@0 1@1 2@1 3@2 5@2 4@3", "01@1 02@1 13@2 15@2 34@3"},
		{gci.BFS, []int{0, 6, 0}, never, never, "0@0 6@0 1@1 2@1 4@1 3@2 5@2", "01@1 02@1 64@1 13@2 15@2"},
		{gci.BFS, nil, 1, never, "0@0 1@1 2@1 3@2 4@3 5@0 6@0", "01@1 02@1 23@2 34@3"},
		{gci.BFS, nil, never, 2, "0@0 1@1 2@1", "01@1 02@1"},
		{gci.DFS, []int{0}, never, never, "0@0 1@1 3@2 4@3 5@2 2@1", "01@1 13@2 34@3 15@2 02@1"},
		{gci.DFS, []int{6, 0}, 1, never, "6@0 4@1 0@0 1@1 2@1 3@2", "64@1 01@1 02@1 23@2"},
		{gci.DFS, nil, never, 3, "0@0 1@1 3@2", "01@1 13@2"},
		{gci.Topological, nil, never, never, "0@0 6@0 1@1 2@1 5@2 3@2 4@3", "01@1 02@1 64@1 13@2 15@2 23@2 34@3"},
		{gci.Topological, []int{0}, 1, never, "0@0 1@1 2@1 3@2 4@3", "01@1 02@1 23@2 34@3"},
		{gci.Topological, []int{2}, never, 3, "2@0 3@1", "23@1"},
	} {
		s := must(c.search(diamond, c.seeds...))
		var vertices, edges []string
		steer := func(u int) (stop bool) {
			if u == c.prune {
				s.Prune()
			}
			return u == c.stop
		}
		for u, depth := range s.Vertices() {
			if vertices = append(vertices, fmt.Sprintf("%d@%d", u, depth)); steer(u) {
				break
			}
		}
		for e, depth := range s.Edges() {
			if edges = append(edges, fmt.Sprintf("%d%d@%d", e.Source, e.Target, depth)); steer(e.Target) {
				break
			}
		}
		if strings.Join(vertices, " ") != c.vertices || strings.Join(edges, " ") != c.edges {
			t.Errorf("%+v: got %v and %v", c, vertices, edges)
		}
	}
}

func TestSearchesAgreeWithRecursion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 12).Draw(t, "n")
		g := gci.Lists(rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, n-1), 0, 3), n, n).Draw(t, "lists"))
		var preorder []int
		open, cyclic := make([]bool, n), false
		var visit func(u int)
		visit = func(u int) {
			if cyclic = cyclic || open[u]; slices.Contains(preorder, u) {
				return
			}
			preorder, open[u] = append(preorder, u), true
			for _, v := range g[u] {
				visit(v)
			}
			open[u] = false
		}
		visit(0)
		if got := keys(must(gci.DFS(g, 0)).Vertices()); !slices.Equal(got, preorder) {
			t.Fatalf("DFS gives %v, want %v", got, preorder)
		}
		s, err := gci.Topological(g, 0)
		if errors.Is(err, gci.ErrCycle) != cyclic {
			t.Fatalf("cyclic is %v, and the error %v", cyclic, err)
		}
		if !cyclic {
			order := keys(s.Vertices())
			for e := range s.Edges() {
				if len(order) != len(preorder) || slices.Index(order, e.Source) >= slices.Index(order, e.Target) {
					t.Fatalf("%v is not a topological order", order)
				}
			}
		}
	})
}

// path is a line of vertices that counts how many rows are read.
type path struct{ n, reads int }

func (p *path) NumVertices() int { return p.n }

func (p *path) Neighbors(u int) iter.Seq[int] {
	p.reads++
	return slices.Values([]int{min(u+1, p.n-1)})
}

func TestSearchesAreLazyAndGoDeep(t *testing.T) {
	for _, search := range []searcher{gci.BFS, gci.DFS} {
		g := &path{n: 50_000}
		s := must(search(g, 0))
		for u := range s.Vertices() {
			if u == 3 {
				break
			}
		}
		if reads := g.reads; reads != 3 || len(keys(s.Vertices())) != g.n {
			t.Errorf("read %d rows to reach vertex 3, or fell short of the end", reads)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestBadInputIsAnError(t *testing.T) {
	broken := must(gci.DFS(gci.Lists{{1}, {9}}))
	keys(broken.Vertices())
	for want, err := range map[string]error{
		"there is no vertex 7: the graph has 7": errorOf(gci.BFS(diamond, 7)),
		"the graph is nil":                      errorOf(gci.DFS(nil)),
		"an edge goes from 1 to 9":              broken.Err(),
		"an edge goes from 0 to -1":             errorOf(gci.Topological(gci.Lists{{-1}})),
		"a cycle through vertex 1":              errorOf(gci.Topological(gci.Lists{{1}, {1, 2}, {}})),
		"row 1 of 2 has length 1":               errorOf(gci.FromMatrix([][]float64{{0, 0}, {0}})),
		"item 1: an edge goes from 0 to 2":      errorOf(gci.FromEdges([]gci.Edge{{}, {Target: 2}}, gci.EdgeOptions{Vertices: 2})),
		"there is no vertex -3":                 errorOf(gci.FromEdges([]gci.Edge{{Source: -3}})),
		"the vertices would take":               errorOf(gci.FromEdges([]gci.Edge{{Source: 1 << 50}})),
		"nodes 0 and 1 are the same":            errorOf(gci.FromLinked([]string{"a", "a"}, strings.Fields, strings.ToLower)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
}
