package lab_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/graph"
	"github.com/edgewise-graph/edgewise/lib/lab"
)

// The counts are those that the sources of the files state.
var publicEdgeTables = []struct {
	path, vertexFile            string
	opt                         options
	vertices, edges, components int
	note                        string
}{
	{"graphalytics/example-directed.e", "", options{}, 10, 17, 1, "column 3"},
	{"graphalytics/example-undirected.e", "", options{Undirected: true}, 9, 12, 1, "column 3"},
	{"graphalytics/example-directed-input", "", options{Format: "adjlist"}, 10, 17, 1, ""},
	{"formats/snap/wiki-Vote.txt", "", options{}, 7115, 103689, 24, ""},
	{"formats/snap/as20graph.txt", "", options{}, 6474, 26467, 1, ""},
	{"formats/snap/hartford_drug.edgelist", "", options{}, 212, 337, 9, ""},
	{"real/openflights/routes.dat", "", options{Source: "3", Target: "5"}, 3425, 67663, 8, ""},
	{"real/asoiaf/asoiaf-all-edges.csv", "real/asoiaf/asoiaf-all-nodes.csv", options{Undirected: true}, 796, 2823, 1, ""},
	{"real/marvel/marvel-bimodal-edges.csv", "", options{Bipartite: true}, 6439 + 12651, 96104, 22, ""},
	{"real/marvel/marvel-bimodal-edges.csv", "real/marvel/marvel-bimodal-nodes.csv", options{}, 19091, 96104, 23, `lacks 1 id of the edges, whose attributes are null: "SPIDER-MAN / PETER PARKER"`},
	{"real/facebook/facebook_edges.csv", "real/facebook/facebook_target.csv", options{Undirected: true}, 22470, 171002, 1, ""},
	{"real/chicago/ChicagoRegional_net.tntp", "", options{}, 12979, 39018, 1, ""},
	{"real/chicago/ChicagoRegional_net.tntp", "real/chicago/ChicagoRegional_node.tntp", options{SkipLines: 8, Source: "init_node", Target: "term_node", Weight: "length"}, 12982, 39018, 4, ""},
}

func TestPublicEdgeTables(t *testing.T) {
	data := testenv.Shared(t, "data")
	for _, c := range publicEdgeTables {
		if c.vertexFile != "" {
			c.opt.Vertices = filepath.Join(data, c.vertexFile)
		}
		g, err := lab.Load(filepath.Join(data, c.path), c.opt)
		if err != nil {
			t.Error(err)
			continue
		}
		notes := strings.Join(g.Notes(), "\n")
		if g.NumVertices() != c.vertices || g.NumEdges() != c.edges || components(g) != c.components || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%s has %d components: %v", c.path, components(g), g)
		}
	}
}

func components(g *graph.Graph) int {
	return lab.Must(lab.Must(lab.Must(g.Components()).GroupBy("component")).Aggregate("count")).NumRows()
}

func TestPublicFilesWithMissingIDs(t *testing.T) {
	routes, airports := testenv.Shared(t, "data/real/openflights/routes.dat"), testenv.Shared(t, "data/real/openflights/airports.dat")
	if g := lab.Must(lab.Load(routes, options{Source: "4", Target: "6"})); g.NumEdges() != 67663-423 {
		t.Error(g)
	}
	if g := lab.Must(lab.Load(routes, options{Source: "3", Target: "5", Vertices: airports, VertexID: "5"})); !strings.Contains(g.Notes()[0], "lacks 163 ids") {
		t.Error(g)
	}
}

// Package graphio tests the counts. This tests that each file finds its way there.
func TestPublicGraphFilesNeedNoOptions(t *testing.T) {
	data := testenv.Shared(t, "data")
	for _, path := range append(lab.Must(filepath.Glob(data+"/formats/*/*")), lab.Must(filepath.Glob(data+"/mtx/*"))...) {
		if g, err := lab.Load(path); err != nil || g.NumEdges() == 0 {
			t.Errorf("%s: %v, %v", path, g, err)
		}
	}
}
