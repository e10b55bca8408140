package graphio_test

import (
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
)

// The counts are those of the data's SOURCES.md. Components is 0 where it gives none.
var publicFiles = []struct {
	name                        string
	vertices, edges, components int
	directed, weighted          bool
}{
	{"mtx/karate.mtx", 34, 78, 1, false, false},
	{"mtx/jagmesh7.mtx", 1138, 4294, 0, false, false},
	{"mtx/cover_structure.mtx", 7, 12, 0, true, false},
	{"mtx/cover.mtx", 7, 12, 0, true, true},
	{"mtx/west0067.mtx", 67, 294, 0, true, true},
	{"mtx/cryg2500.mtx", 2500, 12349, 0, true, true},
	{"mtx/LFAT5.mtx", 14, 30, 0, false, true},
	{"mtx/lp_afiro.mtx", 27 + 51, 102, 0, true, true},
	{"mtx/skew_fp64.mtx", 6, 2 * 10, 0, true, true},
	{"mtx/skew_int32.mtx", 6, 2 * 10, 0, true, true},
	{"mtx/full.mtx", 3, 9, 0, true, true},
	{"mtx/full_symmetric.mtx", 4, 10, 0, false, true},
	{"formats/graphml/karate_club.graphml", 34, 78, 1, false, false},
	{"formats/graphml/miserables.graphml", 77, 254, 1, false, true},
	{"formats/graphml/quakers-network.graphml", 96, 162, 1, false, true},
	{"formats/gml/karate.gml", 34, 78, 1, false, false},
	{"formats/gml/celegansneural.gml", 297, 2359, 1, true, false},
	{"formats/gml/power-grid.gml", 4941, 6594, 1, false, false},
	{"formats/pajek/dolphins.net", 62, 159, 1, false, false},
	{"formats/pajek/USAir97.net", 332, 2126, 1, false, true},
	{"formats/pajek/football.net", 35, 118, 1, true, true},
	{"formats/pajek/divorce.net", 59, 225, 0, false, false},
	{"formats/gexf/les-miserables.gexf", 77, 254, 0, false, true},
	{"formats/gexf/us-airports.gexf", 235, 1297, 1, false, false},
	{"formats/gexf/celegans.gexf", 306, 2345, 10, false, true},
	{"formats/dot/unix.gv", 41, 49, 0, true, false},
	{"formats/dot/world.gv", 48, 69, 0, true, false},
	{"formats/dot/clust4.gv", 10, 13, 0, true, false},
	{"formats/dot/ER.gv", 12, 12, 0, false, false},
	{"formats/dimacs/rome99.gr", 3353, 8870, 1, true, true},
	{"formats/dimacs/gapbs-4.gr", 14, 256, 0, true, true},
	{"formats/metis/lesmis.graph", 77, 254, 1, false, true},
	{"formats/metis/power.graph", 4941, 6594, 1, false, false},
	{"formats/metis/hep-th.graph", 8361, 15751, 1332, false, false},
	{"formats/json/miserables-index.json", 77, 254, 0, true, false},
	{"formats/json/blocks.json", 1238, 2602, 253, true, false},
	{"formats/json/celegans-graphology.json", 306, 2345, 10, true, false},
}

func TestPublicFiles(t *testing.T) {
	captureNotes(t)
	for _, want := range publicFiles {
		g, got := readShared(t, want.name), want
		got.vertices, got.edges, got.directed, got.weighted = g.NumVertices(), g.NumEdges(), g.Directed(), g.Weighted()
		if want.components > 0 {
			got.components = len(reference.Must(algo.Components(t.Context(), g.CSR())).Sizes)
		}
		if got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}
