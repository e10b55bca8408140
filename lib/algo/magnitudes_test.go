package algo_test

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/algo"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// linked builds a directed graph from the source, target and weight of each edge in turn.
func linked(t *testing.T, triples ...float64) *csr.Graph {
	var sources, targets []uint32
	var weights []float64
	for e := range slices.Chunk(triples, 3) {
		sources, targets, weights = append(sources, uint32(e[0])), append(targets, uint32(e[1])), append(weights, e[2])
	}
	return reference.Must(csr.Build(t.Context(), int(max(slices.Max(sources), slices.Max(targets)))+1, sources, targets, csr.Options{Weights: weights}))
}

func isNegativeCycle(err error) bool {
	cycle, ok := errors.AsType[*algo.CycleError](err)
	return ok && cycle.Negative
}

func TestRoundingNeitherMakesNorHidesANegativeCycle(t *testing.T) {
	for _, c := range []struct{ edges, want []float64 }{
		{[]float64{0, 1, 0.2, 1, 2, 1, 2, 1, -1}, []float64{0, 0.2, 1.2}},
		{[]float64{0, 1, 0.3, 1, 2, -0.1, 2, 0, -0.2}, []float64{0, 0.3, 0.2}},
		{[]float64{0, 1, 1e17, 1, 2, 1, 2, 3, -1e17}, []float64{0, 1e17, 1e17, 1}},
		{[]float64{3, 0, -1e17, 0, 1, 1, 1, 2, 0.5}, []float64{0, 1, 1.5}},
		{[]float64{0, 1, 1e17, 1, 2, 1, 2, 1, -2}, nil},
		{[]float64{0, 1, 1e300, 1, 1, -1e-300}, nil},
		{[]float64{0, 1, 1, 1, 0, -1.0000000000000002}, nil},
	} {
		g := linked(t, c.edges...)
		paths, pathsErr := algo.ShortestPaths(t.Context(), g, 0)
		path, pathErr := algo.ShortestPath(t.Context(), g, 0, max(len(c.want)-1, 1))
		pairs, pairsErr := algo.AllPairs(t.Context(), g)
		if c.want == nil {
			if !isNegativeCycle(pathsErr) || !isNegativeCycle(pathErr) || !isNegativeCycle(pairsErr) {
				t.Errorf("%v: got %v, %v and %v", c.edges, pathsErr, pathErr, pairsErr)
			}
			continue
		}
		if err := errors.Join(pathsErr, pathErr, pairsErr); err != nil {
			t.Fatalf("%v: %v", c.edges, err)
		}
		for _, got := range [][]float64{paths.Distance, path.Distance, pairs[0]} {
			reference.Close(t, got[:len(c.want)], c.want, 1e-14)
		}
	}
}

// The weights are differences of heights, so that most cycles add up to exactly 0 as decimals.
func TestBellmanFordAgreesWithFractions(t *testing.T) {
	const n, graphs = 6, 300
	negative := 0
	for seed := range uint64(graphs) {
		rng := rand.New(rand.NewPCG(seed, 2))
		heights, scale := rng.Perm(40), rng.IntN(40)-30
		edges := []float64{0, 1, []float64{0.7, 1e17, -1e40}[seed%3], n - 1, n - 1, 0}
		for range 9 {
			u, v := 1+rng.IntN(n-1), 1+rng.IntN(n-1)
			digits := heights[u] - heights[v] + []int{0, 0, 0, 0, 0, 3, 3, -1}[rng.IntN(8)]
			edges = append(edges, float64(u), float64(v), reference.Must(strconv.ParseFloat(strconv.Itoa(digits)+"e"+strconv.Itoa(scale), 64)))
		}
		want, falling := []*big.Rat{0: new(big.Rat), n - 1: nil}, false
		for range n + 1 {
			falling = false
			for e := range slices.Chunk(edges, 3) {
				if from, to := want[int(e[0])], &want[int(e[1])]; from != nil {
					through, _ := new(big.Rat).SetString(strconv.FormatFloat(e[2], 'e', -1, 64))
					if through.Add(through, from); *to == nil || through.Cmp(*to) < 0 {
						*to, falling = through, true
					}
				}
			}
		}
		got, err := algo.BellmanFord(t.Context(), linked(t, edges...), 0)
		if isNegativeCycle(err) != falling {
			t.Fatalf("%v: got %v", edges, err)
		} else if falling {
			negative++
			continue
		}
		for u, exact := range want {
			x := math.Inf(1)
			if exact != nil {
				x, _ = exact.Float64()
			}
			if got.Distance[u] != x && !(math.Abs(got.Distance[u]-x) < 1e-13*max(math.Abs(x), math.Pow10(scale+2))) {
				t.Fatalf("%v: vertex %d is at %v, want %v", edges, u, got.Distance[u], x)
			}
		}
	}
	if negative < graphs/10 || negative > graphs*9/10 {
		t.Errorf("%d graphs had a negative cycle: the test needs both kinds", negative)
	}
}

func TestEigenvectorOfAReducibleGraph(t *testing.T) {
	const half = math.Sqrt2 / 2
	eigenvector := func(edges ...float64) (*algo.Scores, error) {
		return algo.Eigenvector(t.Context(), linked(t, edges...), algo.EigenvectorOptions{Weighted: true})
	}
	for _, c := range []struct{ edges, want []float64 }{
		{[]float64{0, 1, 1, 1, 0, 1, 1, 2, 1, 2, 3, 1, 3, 2, 1}, []float64{0, 0, half, half}},
		{[]float64{0, 0, 1, 0, 1, 1, 1, 1, 1, 1, 2, 1, 2, 2, 1, 2, 3, 1, 4, 4, 1}, []float64{0, 0, half, half, 0}},
		{[]float64{0, 1, 4, 1, 0, 1, 1, 2, 1, 2, 2, 2}, []float64{0, 0, 1}},
		{[]float64{0, 0, 0.99999, 0, 1, 1, 1, 1, 1}, []float64{0, 1}},
		{[]float64{0, 0, 1, 0, 1, 1, 1, 1, 1, 1, 0, 0}, []float64{0, 1}},
		{[]float64{0, 1, 1, 1, 2, 1e-180, 2, 1, 1e-180}, []float64{0, half, half}},
	} {
		got, err := eigenvector(c.edges...)
		if err != nil {
			t.Fatalf("%v: %v", c.edges, err)
		}
		reference.Close(t, got.Values, c.want, 1e-9)
	}
	for _, edges := range [][]float64{{0, 1, 1, 1, 0, 0}, {0, 0, 0, 0, 1, 1}} {
		_, err := eigenvector(edges...)
		checkRefused(t, err, "without a cycle")
	}

	// Sparse random graphs are mostly chains of cycles, all with the eigenvalue 1.
	for seed := range uint64(200) {
		rng, edges := rand.New(rand.NewPCG(seed, 3)), []float64{11, 11, 1}
		for range 16 {
			edges = append(edges, float64(rng.IntN(12)), float64(rng.IntN(12)), 1)
		}
		got, err := eigenvector(edges...)
		if err != nil {
			t.Fatalf("%v: %v", edges, err)
		}
		product, value := make([]float64, 12), 0.0
		for e := range slices.Chunk(edges, 3) {
			product[int(e[1])] += got.Values[int(e[0])]
			value += got.Values[int(e[0])] * got.Values[int(e[1])]
		}
		for u, x := range got.Values {
			if math.Abs(product[u]-value*x) > 1e-8 || value < 1-1e-8 {
				t.Fatalf("%v: %v is no eigenvector", edges, got.Values)
			}
		}
	}
}

func TestKatzAlongAHeavyPath(t *testing.T) {
	katz := func(length int, more ...float64) (*algo.Scores, error) {
		for u := range length {
			more = append(more, float64(u), float64(u+1), 1000)
		}
		return algo.Katz(t.Context(), linked(t, more...), algo.KatzOptions{Weighted: true})
	}
	last := math.Sqrt(1 - 1e-4) // each score is a hundred times the one before
	for _, got := range []*algo.Scores{reference.Must(katz(60)), reference.Must(katz(120)), reference.Must(katz(60, 0, 0, 5))} {
		reference.Close(t, got.Values[len(got.Values)-2:], []float64{last / 100, last}, 1e-9)
	}
	_, err := katz(200)
	checkRefused(t, err, "do not fit in a float64")
	_, err = katz(60, 0, 0, 20)
	checkRefused(t, err, "below about 0.05")
}

func TestTheUnitOfTheWeightsChangesNoAnswer(t *testing.T) {
	ctx, groups := t.Context(), []int{0, 0, 0, 1, 1, 1}
	one := func(x float64, err error) ([]float64, error) { return []float64{x}, err }
	methods := map[string]struct {
		power float64 // of the unit, in the answer
		run   func(g *csr.Graph) ([]float64, error)
	}{
		"eigenvector": {0, func(g *csr.Graph) ([]float64, error) {
			return valuesOf(algo.Eigenvector(ctx, g, algo.EigenvectorOptions{Weighted: true}))(func(s *algo.Scores) []float64 { return s.Values })
		}},
		"HITS": {0, func(g *csr.Graph) ([]float64, error) {
			return valuesOf(algo.HITS(ctx, g))(func(s *algo.HubsAndAuthorities) []float64 { return slices.Concat(s.Hubs, s.Authorities) })
		}},
		"PageRank": {0, func(g *csr.Graph) ([]float64, error) {
			return valuesOf(algo.PageRank(ctx, g))(func(s *algo.Ranks) []float64 { return s.Values })
		}},
		"Leiden": {0, func(g *csr.Graph) ([]float64, error) {
			return valuesOf(algo.Leiden(ctx, g))(func(s *algo.Communities) []float64 { return []float64{s.Modularity} })
		}},
		"label propagation": {0, func(g *csr.Graph) ([]float64, error) {
			return valuesOf(algo.LabelPropagation(ctx, g))(func(s *algo.Communities) []float64 { return []float64{s.Modularity} })
		}},
		"conductance": {0, func(g *csr.Graph) ([]float64, error) {
			return valuesOf(algo.Conductance(ctx, g, groups))(func(s []algo.GroupCut) []float64 { return []float64{s[0].Conductance} })
		}},
		"flow": {1, func(g *csr.Graph) ([]float64, error) {
			return valuesOf(algo.MaxFlow(ctx, g, 0, 5))(func(s *algo.Flow) []float64 { return []float64{s.Total} })
		}},
		"forest": {1, func(g *csr.Graph) ([]float64, error) {
			return valuesOf(algo.SpanningForest(ctx, g))(func(s *algo.Forest) []float64 { return []float64{s.Total} })
		}},
		"delta-stepping": {1, func(g *csr.Graph) ([]float64, error) {
			return valuesOf(algo.DeltaStepping(ctx, g, 0))(func(s *algo.Paths) []float64 { return s.Distance })
		}},
		"modularity": {0, func(g *csr.Graph) ([]float64, error) { return one(algo.Modularity(ctx, g, groups)) }},
		"strength":   {1, func(g *csr.Graph) ([]float64, error) { return algo.Strength(ctx, g) }},
		"betweenness": {0, func(g *csr.Graph) ([]float64, error) {
			return algo.Betweenness(ctx, g, algo.BetweennessOptions{Weighted: true})
		}},
		"closeness": {-1, func(g *csr.Graph) ([]float64, error) {
			return algo.Closeness(ctx, g, algo.ClosenessOptions{Weighted: true})
		}},
		"harmonic": {-1, func(g *csr.Graph) ([]float64, error) {
			return algo.Harmonic(ctx, g, algo.ClosenessOptions{Weighted: true})
		}},
	}
	for _, undirected := range []bool{false, true} {
		inUnit := func(exponent int) *csr.Graph {
			weights := []float64{3, 4, 5, 1, 7, 6, 4, 2}
			for i := range weights {
				weights[i] = math.Ldexp(weights[i], exponent)
			}
			return reference.Must(csr.Build(ctx, 6, []uint32{0, 1, 2, 2, 3, 4, 5, 4}, []uint32{1, 2, 0, 3, 4, 5, 3, 1}, csr.Options{Weights: weights, Undirected: undirected}))
		}
		for name, method := range methods {
			want := reference.Must(method.run(inUnit(0)))
			for _, exponent := range []int{-1074, -1060, -1022, -700, 700, 1015, 1021} {
				got, err := method.run(inUnit(exponent))
				if err != nil && (exponent == -700 || exponent == 700 || name == "eigenvector" && exponent < 0) {
					t.Errorf("%s in units of 2^%d: %v", name, exponent, err)
				}
				for i := 0; err == nil && i < len(want); i++ {
					if x := math.Ldexp(got[i], -exponent*int(method.power)); !(math.Abs(x-want[i]) < 1e-7) {
						t.Errorf("%s in units of 2^%d: got %v, which is not %v in those units", name, exponent, got, want)
						break
					}
				}
			}
		}
	}
}

func valuesOf[T any](result T, err error) func(read func(T) []float64) ([]float64, error) {
	return func(read func(T) []float64) ([]float64, error) {
		if err != nil {
			return nil, err
		}
		return read(result), nil
	}
}
