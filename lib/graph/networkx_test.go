package graph_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

// scrambled names a vertex so that the order of the keys is not that of the vertices.
func scrambled(u int) string { return fmt.Sprint("k", (u*7919+13)%100003) }

// keyed makes a case a graph of such keys, partitioned by the vertices modulo 3.
func keyed(c *reference.Case) *graph.Graph {
	var vertices [][]any
	for u := range c.NumVertices() {
		vertices = append(vertices, []any{scrambled(u), u % 3, u})
	}
	return must(graph.FromTable(edgesOf(c, scrambled), graph.TableOptions{
		Undirected: !c.Directed(), Vertices: must(table.FromRows([]string{"id", "third", "u"}, vertices)), Partition: "third",
	}))
}

func inhabited() []*reference.Case {
	return slices.DeleteFunc(slices.Clone(reference.Random()), func(c *reference.Case) bool { return c.NumVertices() == 0 })
}

type valuer interface{ Value(key any) (any, error) }

// byCaseVertex reads a result key by key, with NaN where it has no row.
func byCaseVertex(c *reference.Case, result valuer) (values []float64) {
	for u := range c.NumVertices() {
		value, _ := result.Value(scrambled(u))
		switch x := value.(type) {
		case float64:
			values = append(values, x)
		case int64:
			values = append(values, float64(x))
		case bool:
			values = append(values, map[bool]float64{true: 1}[x])
		default:
			values = append(values, math.NaN())
		}
	}
	return values
}

func total(t table.Tabular, name string) (sum float64) {
	for _, x := range must(t.AsTable().Floats(name)) {
		sum += x
	}
	return sum
}

// checkGroups compares a result with the least vertex of each vertex's group.
func checkGroups(t *testing.T, labels []float64, want []int) {
	t.Helper()
	least, got := map[float64]int{}, make([]int, len(labels))
	for u, label := range slices.Backward(labels) {
		least[label] = u
	}
	for u, label := range labels {
		got[u] = least[label]
	}
	reference.Equal(t, got, want)
}

func TestValuesByKeyAgreeWithNetworkX(t *testing.T) {
	reference.Each(t, inhabited(), func(t *testing.T, c *reference.Case) {
		g, first := keyed(c), scrambled(0)
		degree := must(g.Degree())
		results := map[string]valuer{
			"Degree": degree, "Strength": must(g.Strength()), "PageRank": must(g.PageRank()),
			"Katz":      must(g.Katz(graph.KatzOptions{Alpha: 0.5 / (1 + total(degree.Top(1), "degree"))})),
			"Closeness": must(g.Closeness()), "Harmonic": must(g.Harmonic()), "Betweenness": must(g.Betweenness()),
			"Triangles": must(g.Triangles()), "Clustering": must(g.Clustering()), "CoreNumber": must(g.CoreNumber()),
			"ArticulationPoints": must(g.ArticulationPoints()), "BFS": must(g.BFS(first)), "ShortestPaths": must(g.ShortestPaths(first)),
		}
		want := reference.Ask[map[string]reference.Floats](t, c, "answers.by_vertex")
		for name, result := range results {
			t.Run(name, func(t *testing.T) { reference.Close(t, byCaseVertex(c, result), want[name], 1e-7) })
		}
		checkGroups(t, byCaseVertex(c, must(g.Components())), reference.Ask[[]int](t, c, "answers.components"))
		checkGroups(t, byCaseVertex(c, must(g.StrongComponents())), reference.Ask[[]int](t, c, "answers.components", true))

		edges := must(must(must(g.EdgeBetweenness()).GroupBy("source", "target")).Aggregate("sum(betweenness)"))
		shares := reference.Ask[map[string]float64](t, c, "answers.edge_betweenness")
		for row, got := range must(edges.Floats("sum_betweenness")) {
			ends := must(must(g.Attributes([]any{must(edges.At(row, "source")), must(edges.At(row, "target"))})).Ints("u"))
			if !c.Directed() {
				slices.Sort(ends)
			}
			if want := shares[fmt.Sprint(ends[0], ends[1])]; !reference.Near(got, want, 1e-9) {
				t.Fatalf("the betweenness of edge %v is %v, want %v", ends, got, want)
			}
		}
	})
}

func TestFiguresAgreeWithNetworkX(t *testing.T) {
	reference.Each(t, inhabited(), func(t *testing.T, c *reference.Case) {
		g, first, last := keyed(c), scrambled(0), scrambled(c.NumVertices()-1)
		figures := map[string]func() float64{
			"GlobalClustering": func() float64 { return must(g.GlobalClustering()) },
			"EdgeCut":          func() float64 { return must(g.EdgeCut("third")) },
			"Modularity":       func() float64 { return must(g.Modularity("third")) },
			"SpanningForest": func() float64 {
				return total(must(must(must(g.SpanningForest()).Subgraph()).Strength()), "strength") / 2
			},
			"Bridges":      func() float64 { return float64(must(g.Bridges()).NumRows()) },
			"Condensation": func() float64 { return float64(must(g.Condensation()).NumEdges()) },
			"Diameter":     func() float64 { return must(g.Diameter()).Length },
			"AllPairs":     func() float64 { return total(must(g.AllPairs()), "distance") },
			"Jaccard":      func() float64 { return must(g.Jaccard(first, last)) },
			"AdamicAdar":   func() float64 { return must(g.AdamicAdar(first, last)) },
			"BiconnectedComponents": func() float64 {
				return total(must(must(must(g.BiconnectedComponents()).GroupBy()).Aggregate("distinct(component)")), "distinct_component")
			},
			"MaxFlow": func() float64 {
				flow := must(g.MaxFlow(first, last))
				arriving := total(must(flow.Where("target", "==", last)), "flow") - total(must(flow.Where("source", "==", last)), "flow")
				reference.Close(t, []float64{flow.Total, must(g.EdgeCut(flow.SourceSide)) - backwards(c, flow)}, []float64{arriving, arriving}, 1e-9)
				if c.Weighted() {
					return total(flow.Cut, "weight")
				}
				return float64(flow.Cut.NumRows())
			},
		}
		for name, want := range reference.Ask[map[string]float64](t, c, "answers.figures") {
			if got := figures[name](); !reference.Near(got, want, 1e-9) {
				t.Errorf("%s: got %v, want %v", name, got, want)
			}
		}
	})
}

// backwards is the weight of the directed edges that cross a cut towards the source.
func backwards(c *reference.Case, flow *graph.Flow) (weight float64) {
	side := byCaseVertex(c, flow.SourceSide)
	for _, e := range c.Edges {
		if c.Directed() && side[e.U] < side[e.V] {
			weight += e.Weight
		}
	}
	return weight
}

func TestFacebookAgreesWithNetworkX(t *testing.T) {
	c := reference.Real(t, "facebook")
	g := keyed(c)
	if s := g.Summary(); s.Vertices != 22_470 || s.Edges != 171_002 {
		t.Fatalf("got %v", g)
	}
	apart, want := 0.0, reference.Ask[[]float64](t, c, "answers.pagerank")
	for u, rank := range byCaseVertex(c, must(g.PageRank())) {
		apart += math.Abs(rank - want[u])
	}
	if t.Log("the ranks differ in total by", apart); !(apart < 1e-7) {
		t.Fail()
	}
	checkGroups(t, byCaseVertex(c, must(g.Components())), reference.Ask[[]int](t, c, "answers.components"))
}
