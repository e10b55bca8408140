package check

import (
	"strings"
	"testing"
)

func TestUnknownNamesGetSuggestions(t *testing.T) {
	for code, want := range map[string]string{
		"g.Transitivity()":                      "GlobalClustering?",
		"g.number_of_nodes()":                   "NumVertices?",
		"g.Betweeness()":                        "Betweenness?",
		"g.DiameterOfGraph()":                   "Diameter?",
		"g.PageRank().Tpo(3)":                   "Top?",
		"g.write_graphml(`a`)":                  "lab.Save?",
		"graph.PageRankOptions{Alpha: 0.9}":     "Damping?",
		"[]graph.PageRankOptions{{Dampnig: 1}}": "Damping?",
		"graph.PageRank(g)":                     "the graph's method PageRank?",
		"nx.connected_components(g)":            "the graph's method Components?",
		"erdos_renyi_graph(5, 5)":               "graph.ErdosRenyi?",
		"lab.Lod(`a`)":                          "Load?",
		"stings.Fields(``)":                     "strings or string?",
		"func f(total int) int { return totl }": "total?",
		"ranking := 1; rankign":                 "ranking?",
		"graph.SimplifyOptions{Alpha: 0.9}":     "",
		"strings.Transitivity":                  "",
		"func f(total int) {}; totl":            "",
		"q":                                     "",
	} {
		_, err := NewEnv().Check("var g *graph.Graph\n" + code)
		if err == nil {
			t.Fatalf("%s compiles", code)
		}
		if _, got, _ := strings.Cut(err.Error(), "; did you mean "); got != want {
			t.Errorf("%s: got %v, want the suggestion %q", code, err, want)
		}
	}
}
