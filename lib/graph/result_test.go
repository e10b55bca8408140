package graph_test

import (
	"math/rand/v2"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestTopIsTheHeadOfASort(t *testing.T) {
	eachModel(t, func(t *testing.T, m model, g *graph.Graph, rng *rand.Rand) {
		degree, hops, n := must(g.Degree()), must(g.BFS(m.keys()[0])), rng.IntN(12)-1
		if got, want := degree.Top(n), must(degree.Sort("-degree")).Head(n); got.String() != want.String() {
			t.Errorf("got %v, want %v", got, want)
		}
		if got, want := hops.Top(n), must(hops.Sort("distance")).Head(n); got.String() != want.String() {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func TestAListOfVerticesSaysWhichAreInIt(t *testing.T) {
	g := load("a b weight; 1 2 1; 2 3 7; 3 4 2")
	points := must(g.ArticulationPoints())
	checkPrinted(t, points.Top(1), "2")
	checkSays(t, errorFrom(points.Float(2)), "type bool, not numbers")
	checkSays(t, []float64{must(must(g.Degree()).Float(2)), must(must(g.Strength()).Float(2))}, "[2 8]")
	checkPrinted(t, must(g.WithAttribute("cuts", points)).Vertices(), "1 false; 2 true; 3 true; 4 false")
	checkPrinted(t, must(g.Subgraph(points)).Edges(), "2 3 7")
	checkPrinted(t, must(g.Bridges()).Top(2), "2 3 7; 3 4 2")
	checkPrinted(t, must(load("a b; 1 2; 2 3; 3 1").Bridges()), "")
}

func TestEveryFormOfVertexValues(t *testing.T) {
	g := load("from to; a b; b c", graph.TableOptions{Vertices: rows("id age; a 30; b 40; c _")})
	for _, c := range []struct {
		values any
		want   string
	}{
		{"AGE", "30; 40; <nil>"},
		{must(g.Degree()), "1; 2; 1"},
		{must(g.BFS("b")), "<nil>; 0; 1"},
		{must(must(g.Subgraph([]string{"b", "c"})).Degree()), "<nil>; 1; 1"},
		{rows("score vertex; 0.5 c; 9 elsewhere"), "<nil>; <nil>; 0.5"},
		{map[string]bool{"b": true}, "<nil>; true; <nil>"},
		{func(v table.Row) string { return v.Text("vertex") + "!" }, "a!; b!; c!"},
		{[]int{7, 8, 9}, "7; 8; 9"},
	} {
		checkPrinted(t, must(table.New([]string{"value"}, must(g.VertexValues(c.values)))), c.want)
	}
	for want, values := range map[string]any{
		`did you mean "age"`:             "agee",
		"got 2 values for 3 vertices":    []int{1, 2},
		`no vertex "z"`:                  map[string]int{"z": 1},
		`vertex "a" is given two values`: rows("id x; a 1; a 2"),
		`no value in column "id"`:        rows("id x; 1 1"),
		"no column of values":            rows("id; a"),
		"this table is of edges":         g.Edges(),
	} {
		checkSays(t, errorFrom(g.VertexValues(values)), want)
	}
	checkSays(t, errorFrom(g.WithAttribute("vertex", "age")), "choose another name")
	checkSays(t, errorFrom(g.Modularity("age")), `vertex "c" has no age`)
	checkSays(t, errorFrom(must(g.BFS("b")).Value("a")), `vertex "a" has no distance`)
}
