package algo_test

import (
	"cmp"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// plainBetweenness sums over all ordered pairs, from the definition.
func plainBetweenness(p plainGraph) (vertices []float64, edges map[[2]int]float64) {
	all, lightest := p.allDistances(), map[[2]int]float64{}
	for _, e := range p.arcs() {
		if old, ok := lightest[[2]int{e.u, e.v}]; !ok || e.w < old {
			lightest[[2]int{e.u, e.v}] = e.w
		}
	}
	count := make([][]float64, p.n)
	for s := range p.n {
		count[s] = make([]float64, p.n)
		count[s][s] = 1
		var onPaths [][2]int
		for e, w := range lightest {
			if all[s][e[0]]+w == all[s][e[1]] && !math.IsInf(all[s][e[0]], 1) {
				onPaths = append(onPaths, e)
			}
		}
		slices.SortFunc(onPaths, func(a, b [2]int) int { return cmp.Compare(all[s][a[0]], all[s][b[0]]) })
		for _, e := range onPaths {
			count[s][e[1]] += count[s][e[0]]
		}
	}
	vertices, edges = make([]float64, p.n), map[[2]int]float64{}
	for e, w := range lightest {
		for s := range p.n {
			for t := range p.n {
				if count[s][t] > 0 && all[s][e[0]]+w+all[e[1]][t] == all[s][t] {
					share := count[s][e[0]] * count[e[1]][t] / count[s][t]
					if edges[e] += share; e[1] != t {
						vertices[e[1]] += share
					}
				}
			}
		}
	}
	return vertices, edges
}

func TestBetweennessMatchesItsDefinition(t *testing.T) {
	onSmallGraphs(t, func(t *testing.T, p plainGraph, _ *csr.Graph) {
		positive := p.reweighted(func(e plainEdge) float64 { return 1 + math.Floor(e.w/2) })
		g := positive.build(t)
		for i, p := range []plainGraph{p.hops(), positive} {
			vertices, edges := plainBetweenness(p)
			for u := range vertices {
				vertices[u] /= float64(max((p.n-1)*(p.n-2), 1))
			}
			checkClose(t, "vertices", reference.Must(algo.Betweenness(t.Context(), g, algo.BetweennessOptions{Weighted: i == 1})), vertices, 1e-12)
			for slot, score := range reference.Must(algo.EdgeBetweenness(t.Context(), g, algo.BetweennessOptions{Weighted: i == 1, Unnormalized: true})) {
				u, v := g.Ends(slot)
				edges[[2]int{u, v}] -= score
			}
			checkClose(t, "edges", slices.Collect(maps.Values(edges)), make([]float64, len(edges)), 1e-9)
		}
	})
}

// With every weight 1, the general method checks the one tuned for hops.
func TestBetweennessByLevelsMatchesTheGeneralMethod(t *testing.T) {
	onAllSizes(t, func(t *testing.T, p plainGraph, _ *csr.Graph) {
		g, o := p.hops().build(t), algo.BetweennessOptions{Samples: 5, Seed: 3, Unnormalized: true}
		got := reference.Must(algo.Betweenness(t.Context(), g, o))
		o.Weighted = true
		checkClose(t, "betweenness", got, reference.Must(algo.Betweenness(t.Context(), g, o)), 1e-10)
	})
}

func TestSampledBetweennessIsUnbiased(t *testing.T) {
	g, mean := plainGrid(2, 3).build(t), make([]float64, 6)
	for a := range 6 {
		for b := range a {
			for u, score := range reference.Must(algo.Betweenness(t.Context(), g, algo.BetweennessOptions{Sources: []int{a, b}})) {
				mean[u] += score / 15
			}
		}
	}
	checkClose(t, "mean of all samples", mean, reference.Must(algo.Betweenness(t.Context(), g)), 1e-12)
}

func TestWeightedBetweennessTiesDoNotDependOnRoundingOrEdgeOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	whole := plainGrid(6, 6)
	o := algo.BetweennessOptions{Weighted: true}
	want := reference.Must(algo.Betweenness(t.Context(), whole.build(t), o))
	tenths := whole.reweighted(func(e plainEdge) float64 { return e.w / 10 })
	for range 5 {
		rng.Shuffle(len(tenths.edges), func(i, j int) { tenths.edges[i], tenths.edges[j] = tenths.edges[j], tenths.edges[i] })
		checkClose(t, "betweenness", reference.Must(algo.Betweenness(t.Context(), tenths.build(t), o)), want, 1e-12)
	}
}

// From a corner, every shortest path to a vertex d steps away has d-1 inner
// vertices, so the scores have a known sum. There are about 10^359 paths.
func TestBetweennessOnAGridWithTooManyPathsForAFloatAtFullSize(t *testing.T) {
	side := reference.Size(t, 600, 40)
	g, n := plainGrid(side, side).hops().build(t), float64(side*side)
	for _, weighted := range []bool{false, true} {
		sum := 0.0
		for _, score := range reference.Must(algo.Betweenness(t.Context(), g, algo.BetweennessOptions{Sources: []int{0}, Weighted: weighted})) {
			sum += score * (n - 2)
		}
		checkClose(t, "sum", []float64{sum}, []float64{n*float64(side-1) - (n - 1)}, 1e-9)
	}
}

// A chain of diamonds doubles its paths at each link. A plain path beside it
// has one, so no common factor keeps both counts in range.
func TestBetweennessWithPathCountsFarApart(t *testing.T) {
	for _, links := range []int{1200, 2500} {
		p := plainGraph{n: 5*links + 1}
		for i := range links {
			a, b := 5*i, max(5*i-1, 0)
			p.edges = append(p.edges, plainEdge{a, a + 1, 1}, plainEdge{a, a + 2, 1}, plainEdge{a + 1, a + 5, 1}, plainEdge{a + 2, a + 5, 1},
				plainEdge{b, a + 3, 1}, plainEdge{a + 3, a + 4, 1})
		}
		scores := reference.Must(algo.Betweenness(t.Context(), p.build(t), algo.BetweennessOptions{Sources: []int{0}}))
		others := float64(p.n - 2)
		checkClose(t, "scores", []float64{scores[1] * others, scores[3] * others}, []float64{float64(3*links-2) / 2, float64(2*links - 1)}, 1e-9)
	}
}

func TestBetweennessRefuses(t *testing.T) {
	g := plainGraph{n: 3, edges: []plainEdge{{0, 0, 0}, {0, 1, 1}, {1, 2, 0}}}.build(t)
	for want, o := range map[string]algo.BetweennessOptions{
		"from 1 to 2 has weight 0": {Weighted: true},
		"Samples is -1":            {Samples: -1},
		"use one of them":          {Samples: 1, Sources: []int{0}},
		"source 3 is not":          {Sources: []int{3}},
	} {
		checkRefused(t, failure(algo.Betweenness(t.Context(), g, o)), want)
	}
}
