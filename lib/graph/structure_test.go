package graph_test

import (
	"math/rand/v2"
	"testing"

	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/table"
)

func TestColorsAndIndependentSetsHoldByKey(t *testing.T) {
	eachModel(t, func(t *testing.T, m model, g *graph.Graph, _ *rand.Rand) {
		colors, set, covered := must(g.GreedyColoring()), must(g.MaximalIndependentSet()), map[string]bool{}
		in := func(key string) bool { return must(set.Value(key)) == true }
		for _, e := range m.withEdges(func(e modelEdge) bool { return e.u != e.v }).edges {
			if must(colors.Value(e.u)) == must(colors.Value(e.v)) || in(e.u) && in(e.v) {
				t.Fatalf("the ends of %v share a color or the set", e)
			}
			covered[e.u], covered[e.v] = covered[e.u] || in(e.v), covered[e.v] || in(e.u)
		}
		for key := range m.vertices {
			if !in(key) && !covered[key] {
				t.Fatalf("%s could join the set", key)
			}
		}
	})
}

func TestMatchingByKey(t *testing.T) {
	for _, g := range []*graph.Graph{load("worker job; 1 1; 1 2; 2 1; 3 2; 3 3", graph.TableOptions{Bipartite: true}), load("a b; x1 y1; y2 x1; y1 x2; x3 y2; x3 y3")} {
		matching := must(g.BipartiteMatching())
		matched := must(must(g.WithEdgeAttribute("matched", matching)).WhereEdges("matched", "==", true))
		if degree := must(matched.Degree()); matching.NumRows() != 3 || total(degree.Top(1), "degree") != 1 || total(degree, "degree") != 6 {
			t.Errorf("got %v", matching)
		}
		if cut := must(g.EdgeCut(must(g.Bipartition()))); cut != 5 || !must(g.IsBipartite()) {
			t.Errorf("%v edges of 5 join the sides", cut)
		}
	}
	checkSays(t, errorFrom(load("a b; x y; y z; z x").BipartiteMatching()), `"y"`)
}

// barbell is two triangles, a b c and x y z, with an edge from c to x.
func barbell() *graph.Graph {
	return load("from to; z y; y x; x z; c x; c b; b a; a c", graph.TableOptions{Undirected: true})
}

func TestCommunitiesByKey(t *testing.T) {
	g := barbell()
	truth := map[string]string{"a": "left", "b": "left", "c": "left", "x": "right", "y": "right", "z": "right"}
	for _, found := range []*graph.Communities{must(g.Louvain()), must(g.Leiden())} {
		checkPrinted(t, found, "a 0; b 0; c 0; x 1; y 1; z 1")
		checkPrinted(t, found.Sizes(), "0 3; 1 3")
		checkSays(t, found.Caption(), "2 communities, modularity 0.3571") // 6/7 - 2·(7/14)²
		checkSays(t, []float64{must(g.NMI(found, truth)), must(g.AdjustedRand(truth, found))}, "[1 1]")
	}
	checkPrinted(t, must(g.Conductance(truth)), "left 0.1429 3 1 7; right 0.1429 3 1 7")
	apart := must(g.FilterEdges(func(edge table.Row) bool { return edge.Text("source") != "c" }))
	checkPrinted(t, must(apart.LabelPropagation()), "a 0; b 0; c 0; x 1; y 1; z 1")
	checkPrinted(t, must(apart.CDLP()), "a a; b a; c a; x x; y x; z x")
}

func TestSpectraMixingAndSimilarityByKey(t *testing.T) {
	star := load("from to; hub p; hub q; hub r; hub s")
	checkPrinted(t, must(star.HITS()).Top(1), "p 0.25 0")
	checkPrinted(t, must(must(star.Undirected()).Eigenvector()).Top(2), "hub 0.7071; p 0.3536")
	checkSays(t, must(must(star.Undirected()).Assortativity()), "-1")
	checkSays(t, must(must(star.WithEdges(rows("from to; p hub"))).Reciprocity()), "0.4")
	checkPrinted(t, must(barbell().MostSimilar("a", graph.SimilarityOptions{K: 3})), "b 0.3333 a; c 0.25 a; x 0.25 a")
	checkPrinted(t, must(barbell().MostSimilar("a", graph.SimilarityOptions{Measure: "adamic-adar", ExcludeNeighbors: true})), "x 0.9102 a")
	dag := must(load("from to; z y; y z; y a").Condensation())
	checkPrinted(t, dag.Vertices(), "0 2; 1 1")
	checkPrinted(t, dag.Edges(), "0 1")
}

func TestGeneratorsGiveKeysAndAttributes(t *testing.T) {
	grid := must(graph.Grid(2, 3, graph.GeneratorOptions{MaxWeight: 1}))
	checkPrinted(t, must(grid.Neighbors(5)), "2 1 0 2; 4 1 1 1")
	planted := must(graph.PlantedPartition(3, 4, 1, 0))
	checkSays(t, must(planted.AdjustedRand("group", must(planted.Components()))), "1")
	for want, g := range map[string]*graph.Graph{
		"20 vertices, 30 edges":  must(graph.ErdosRenyi(20, 30)),
		"20 vertices, 36 edges":  must(graph.BarabasiAlbert(20, 2)),
		"20 vertices, 40 edges":  must(graph.WattsStrogatz(20, 4, 0.1)),
		"32 vertices, 512 edges": must(graph.Kronecker(5, graph.KroneckerOptions{Multigraph: true})),
	} {
		checkSays(t, g, want)
	}
	for _, err := range []error{errorFrom(graph.Grid(-1, 2)), errorFrom(graph.PlantedPartition(2, 2, 1.5, 0)), errorFrom(graph.Kronecker(40))} {
		if err == nil {
			t.Error("an impossible graph was made")
		}
	}
}
