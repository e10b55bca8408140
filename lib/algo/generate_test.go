package algo_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

type generator func(ctx context.Context, o algo.GeneratorOptions) (*csr.Graph, error)

// Each makes more vertices or edges than one worker takes at a time.
var generators = map[string]generator{
	"Kronecker": func(ctx context.Context, o algo.GeneratorOptions) (*csr.Graph, error) {
		return algo.Kronecker(ctx, 12, algo.KroneckerOptions{EdgeFactor: 5, Seed: o.Seed, Directed: o.Directed, MaxWeight: o.MaxWeight})
	},
	"ErdosRenyi": func(ctx context.Context, o algo.GeneratorOptions) (*csr.Graph, error) {
		return algo.ErdosRenyi(ctx, 2500, 3000, o)
	},
	"PlantedPartition": func(ctx context.Context, o algo.GeneratorOptions) (*csr.Graph, error) {
		return algo.PlantedPartition(ctx, 50, 50, 0.03, 0.0002, o)
	},
	"BarabasiAlbert": func(ctx context.Context, o algo.GeneratorOptions) (*csr.Graph, error) {
		return algo.BarabasiAlbert(ctx, 2100, 2, o)
	},
	"WattsStrogatz": func(ctx context.Context, o algo.GeneratorOptions) (*csr.Graph, error) {
		return algo.WattsStrogatz(ctx, 2100, 4, 0.3, o)
	},
	"Grid": func(ctx context.Context, o algo.GeneratorOptions) (*csr.Graph, error) {
		return algo.Grid(ctx, 30, 70, o)
	},
}

func TestGeneratedGraphsAreSimpleAndDependOnTheSeedAlone(t *testing.T) {
	for name, generate := range generators {
		for _, directed := range []bool{false, true} {
			arrays := func(seed int) (csr.Arrays, error) {
				g, err := generate(t.Context(), algo.GeneratorOptions{Seed: seed, Directed: directed, MaxWeight: 9})
				return reference.Must(g, err).Arrays(), nil
			}
			a := reference.SameOnAnyCores(t, func() (csr.Arrays, error) { return arrays(1) })
			if other := reference.Must(arrays(2)); slices.Equal(a.Weights, other.Weights) || name != "Grid" && slices.Equal(a.Targets, other.Targets) {
				t.Errorf("%s ignores the seed", name)
			}
			if a.Undirected == directed || slices.Min(a.Weights) != 1 || slices.Max(a.Weights) != 9 {
				t.Errorf("%s ignores an option", name)
			}
			checkSimple(t, reference.Must(csr.FromArrays(t.Context(), a)))
		}
	}
}

func checkSimple(t *testing.T, g *csr.Graph) {
	t.Helper()
	for u := range g.NumVertices() {
		if row := g.Row(u); g.HasEdge(u, u) || len(slices.Compact(slices.Clone(row))) != len(row) {
			t.Fatalf("vertex %d has the neighbors %v", u, row)
		}
	}
}

// checkCount fails unless a count of random events is within five standard
// deviations of what is expected.
func checkCount(t *testing.T, what string, got int, want float64) {
	t.Helper()
	if math.Abs(float64(got)-want) > 5*math.Sqrt(want) {
		t.Errorf("%s: got %d, want about %.0f", what, got, want)
	}
}

func TestGeneratedSizes(t *testing.T) {
	ctx, directed := t.Context(), algo.GeneratorOptions{Directed: true}
	size := func(g *csr.Graph, err error) [2]int {
		checkSimple(t, reference.Must(g, err))
		return [2]int{g.NumVertices(), g.NumEdges()}
	}
	for i, c := range [][2][2]int{
		{size(algo.Kronecker(ctx, 0)), {1, 0}},
		{size(algo.ErdosRenyi(ctx, 0, 0)), {0, 0}}, {size(algo.ErdosRenyi(ctx, 1, 0)), {1, 0}},
		{size(algo.ErdosRenyi(ctx, 900, 1234)), {900, 1234}},
		{size(algo.ErdosRenyi(ctx, 10, 45)), {10, 45}}, {size(algo.ErdosRenyi(ctx, 10, 90, directed)), {10, 90}},
		{size(algo.PlantedPartition(ctx, 0, 5, 1, 1)), {0, 0}}, {size(algo.PlantedPartition(ctx, 5, 0, 1, 1)), {0, 0}},
		{size(algo.PlantedPartition(ctx, 3, 4, 1, 0)), {12, 18}}, {size(algo.PlantedPartition(ctx, 3, 4, 0, 1, directed)), {12, 96}},
		{size(algo.BarabasiAlbert(ctx, 0, 1)), {0, 0}}, {size(algo.BarabasiAlbert(ctx, 1, 1)), {1, 0}},
		{size(algo.BarabasiAlbert(ctx, 100, 3)), {100, 291}},
		{size(algo.WattsStrogatz(ctx, 0, 0, 1)), {0, 0}}, {size(algo.WattsStrogatz(ctx, 1, 0, 1)), {1, 0}},
		{size(algo.WattsStrogatz(ctx, 7, 6, 1)), {7, 21}}, {size(algo.WattsStrogatz(ctx, 8, 6, 1)), {8, 24}},
		{size(algo.Grid(ctx, 0, 3)), {0, 0}}, {size(algo.Grid(ctx, 1, 1)), {1, 0}},
		{size(algo.Grid(ctx, 3, 4)), {12, 17}}, {size(algo.Grid(ctx, 3, 4, directed)), {12, 34}},
	} {
		if c[0] != c[1] {
			t.Errorf("graph %d has %v vertices and edges, want %v", i, c[0], c[1])
		}
	}
}

// The vertex whose bits are all 0 has its share of the sources, of the targets and
// of the loops, whatever it is called after the shuffle.
func TestKroneckerHasTheChancesOfGraph500(t *testing.T) {
	const scale, edges = 7, 800 << 7
	g := reference.Must(algo.Kronecker(t.Context(), scale, algo.KroneckerOptions{EdgeFactor: 800, Multigraph: true, Directed: true}))
	out := reference.Must(algo.Degree(t.Context(), g, algo.DegreeOptions{Direction: "out"}))
	hub := slices.Index(out, slices.Max(out))
	lo, hi := g.EdgeRange(hub, hub)
	checkCount(t, "edges from the hub", out[hub], edges*math.Pow(0.57+0.19, scale))
	checkCount(t, "edges to the hub", reference.Must(algo.Degree(t.Context(), g, algo.DegreeOptions{Direction: "in"}))[hub], edges*math.Pow(0.57+0.19, scale))
	checkCount(t, "loops at the hub", hi-lo, edges*math.Pow(0.57, scale))
	if g.NumEdges() != edges || hub == 0 {
		t.Errorf("got %v, with the hub %d", g, hub)
	}
}

func TestErdosRenyiFavorsNoPair(t *testing.T) {
	const graphs = 600
	counts := map[[2]int]int{}
	for seed := range graphs {
		g := reference.Must(algo.ErdosRenyi(t.Context(), 6, 5, algo.GeneratorOptions{Seed: seed, Directed: true}))
		for slot := range g.NumSlots() {
			u, v := g.Ends(slot)
			counts[[2]int{u, v}]++
		}
	}
	for pair, count := range counts {
		checkCount(t, fmt.Sprint(pair), count, graphs*5.0/30)
	}
}

func TestRandomModelsHaveTheirKnownStatistics(t *testing.T) {
	ctx := t.Context()
	count := func(g *csr.Graph, counts func(u, v int) bool) (slots int) {
		for u := range g.NumVertices() {
			for v := range g.Neighbors(u) {
				if counts(u, v) {
					slots++
				}
			}
		}
		return slots
	}
	planted := reference.Must(algo.PlantedPartition(ctx, 10, 100, 0.2, 0.01))
	inside := count(planted, func(u, v int) bool { return u < v && u/100 == v/100 })
	checkCount(t, "edges inside groups", inside, 0.2*10*4950)
	checkCount(t, "edges between groups", planted.NumEdges()-inside, 0.01*45*100*100)

	world := reference.Must(algo.WattsStrogatz(ctx, 3000, 6, 0.25, algo.GeneratorOptions{Directed: true}))
	checkCount(t, "edges rewired", count(world, func(u, v int) bool { return (v-u+3000)%3000 > 3 }), 0.25*9000)

	// With m links, a share of 2m(m+1)/(k(k+1)(k+2)) of the vertices has degree k.
	grown := reference.Must(algo.BarabasiAlbert(ctx, 10_000, 2))
	for _, k := range []int{2, 3, 8} {
		checkCount(t, fmt.Sprint("vertices of degree ", k), count(grown, func(u, _ int) bool { return grown.Degree(u) == k })/k, 10_000*12/float64(k*(k+1)*(k+2)))
	}
}

func TestGeneratorsRefuseWhatCannotBeMade(t *testing.T) {
	ctx := t.Context()
	for want, err := range map[string]error{
		"the scale is 32":             failure(algo.Kronecker(ctx, 32)),
		"EdgeFactor is -1":            failure(algo.Kronecker(ctx, 3, algo.KroneckerOptions{EdgeFactor: -1})),
		"of memory":                   failure(algo.Kronecker(ctx, 31, algo.KroneckerOptions{EdgeFactor: math.MaxInt})),
		"from 0 to 45 edges, not 46":  failure(algo.ErdosRenyi(ctx, 10, 46)),
		"vertices, not -1":            failure(algo.ErdosRenyi(ctx, -1, 0)),
		"between groups is NaN":       failure(algo.PlantedPartition(ctx, 2, 2, 1, math.NaN())),
		"would take":                  failure(algo.PlantedPartition(ctx, 1000, 100_000, 1, 1)),
		"cannot bring 5 links":        failure(algo.BarabasiAlbert(ctx, 5, 5)),
		"use an even number":          failure(algo.WattsStrogatz(ctx, 10, 3, 0)),
		"of rewiring is 2":            failure(algo.WattsStrogatz(ctx, 10, 2, 2)),
		"0 to 4,294,967,295 vertices": failure(algo.Grid(ctx, 1<<32, 1<<32)),
		"cannot have -2 rows":         failure(algo.Grid(ctx, -2, -2)),
		"MaxWeight is -1":             failure(algo.Grid(ctx, 2, 2, algo.GeneratorOptions{MaxWeight: -1})),
	} {
		checkRefused(t, err, want)
	}
}
