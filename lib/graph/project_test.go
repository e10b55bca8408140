package graph_test

import (
	"fmt"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// edgesOf returns the edges of a case as a table, with each vertex called by key.
func edgesOf[K any](c *reference.Case, key func(u int) K) *table.Table {
	sources, targets, weights := []K{}, []K{}, []float64{}
	for _, e := range c.Edges {
		sources, targets, weights = append(sources, key(e.U)), append(targets, key(e.V)), append(weights, e.Weight)
	}
	edges := must(table.New([]string{"source", "target"}, must(table.ColumnOf(sources)), must(table.ColumnOf(targets))))
	if c.Weighted() {
		return must(edges.WithColumn("weight", weights))
	}
	return edges
}

func TestProjectionAgreesWithNetworkX(t *testing.T) {
	reference.Each(t, reference.Random(), func(t *testing.T, c *reference.Case) {
		g := must(graph.FromTable(edgesOf(c, func(u int) int { return u }), graph.TableOptions{Bipartite: true, Undirected: !c.Directed()}))
		for side, name := range []string{"source", "target"} {
			for weighting, want := range reference.Ask[map[string]map[string]float64](t, c, "answers.projections", side) {
				projected := must(g.Project(name, graph.ProjectOptions{Weighting: weighting}))
				edges := projected.Edges()
				if edges.NumRows() != len(want) || projected.Directed() || !projected.Weighted() {
					t.Fatalf("%s of %s: got %v, want %d edges", weighting, name, projected, len(want))
				}
				for row, weight := range must(edges.Floats("weight")) {
					pair := fmt.Sprint(must(edges.At(row, "source")), must(edges.At(row, "target")))
					if wanted, ok := want[pair]; !ok || !reference.Near(weight, wanted, 1e-12) {
						t.Fatalf("%s of %s: %s weighs %v, want %v", weighting, name, pair, weight, wanted)
					}
				}
			}
		}
	})
}

func TestProjectionAmongSeveralPartitions(t *testing.T) {
	g := load("from to; ann film; film bob; ann club; bob club; cy club; ann cy", graph.TableOptions{
		Vertices: rows("id kind age; ann person 30; bob person 40; cy person 50; di person 60; film work _; club group _"), Partition: "kind",
	})
	people := must(g.Project("person"))
	checkPrinted(t, people.Vertices(), "ann 30; bob 40; cy 50; di 60")
	checkPrinted(t, people.Edges(), "ann bob 2; ann cy 1; bob cy 1")
	checkPrinted(t, must(g.Project("person", graph.ProjectOptions{Via: "work"})).Edges(), "ann bob 1")
	checkPrinted(t, must(g.Project("person", graph.ProjectOptions{MinWeight: 2})).Edges(), "ann bob 2")
	checkSays(t, errorFrom(g.Project("people")), `no partition "people"`)
	checkSays(t, errorFrom(g.Project("work", graph.ProjectOptions{Via: "work"})), "via itself")
	checkSays(t, errorFrom(g.Project("work", graph.ProjectOptions{Weighting: "cosine"})), `unknown Weighting "cosine"`)
}

func TestResultsTooLargeForMemoryAreRefused(t *testing.T) {
	fans := make([]int64, 400_000)
	for i := range fans {
		fans[i] = int64(i)
	}
	star := must(graph.FromTable(must(table.New([]string{"fan", "band"}, table.Ints(fans...), table.Ints(make([]int64, len(fans))...))), graph.TableOptions{Bipartite: true}))
	checkSays(t, errorFrom(star.Project("fan")), "set MinWeight")
	checkSays(t, errorFrom(star.AllPairs()), "use ShortestPaths")
	checkSays(t, errorFrom(star.Matrix("adjacency")), `ask for the form "coordinate"`)
}
