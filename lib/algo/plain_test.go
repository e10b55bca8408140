package algo_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/reference"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// plainGraph is a list of edges, for verifiers that share no code with the
// algorithms.
type plainGraph struct {
	name       string
	n          int
	undirected bool
	edges      []plainEdge
}

type plainEdge struct {
	u, v int
	w    float64
}

func (p plainGraph) build(t testing.TB) *csr.Graph {
	t.Helper()
	m := len(p.edges)
	sources, targets, weights := make([]uint32, m), make([]uint32, m), make([]float64, m)
	for i, e := range p.edges {
		sources[i], targets[i], weights[i] = uint32(e.u), uint32(e.v), e.w
	}
	return reference.Must(csr.Build(t.Context(), p.n, sources, targets, csr.Options{Undirected: p.undirected, Weights: weights}))
}

// arcs lists an undirected edge both ways, and a loop once.
func (p plainGraph) arcs() []plainEdge {
	arcs := slices.Clone(p.edges)
	for _, e := range p.edges {
		if p.undirected && e.u != e.v {
			arcs = append(arcs, plainEdge{e.v, e.u, e.w})
		}
	}
	return arcs
}

func (p plainGraph) reweighted(weight func(e plainEdge) float64) plainGraph {
	p.edges = slices.Clone(p.edges)
	for i, e := range p.edges {
		p.edges[i].w = weight(e)
	}
	return p
}

func (p plainGraph) hops() plainGraph { return p.reweighted(func(plainEdge) float64 { return 1 }) }

// distances relaxes every edge until nothing changes.
func (p plainGraph) distances(sources ...int) []float64 {
	distance, arcs := slices.Repeat([]float64{math.Inf(1)}, p.n), p.arcs()
	for _, u := range sources {
		distance[u] = 0
	}
	for changed := true; changed; {
		changed = false
		for _, e := range arcs {
			if distance[e.u]+e.w < distance[e.v] {
				distance[e.v], changed = distance[e.u]+e.w, true
			}
		}
	}
	return distance
}

// checkPath fails unless path joins source to target by edges of that length.
func (p plainGraph) checkPath(t *testing.T, path []int, source, target int, length float64) {
	t.Helper()
	sum, arcs := 0.0, p.arcs()
	for i, v := range path[1:] {
		step := math.Inf(1)
		for _, e := range arcs {
			if e.u == path[i] && e.v == v {
				step = min(step, e.w)
			}
		}
		sum += step
	}
	distinct := len(slices.Compact(slices.Sorted(slices.Values(path))))
	if path[0] != source || path[len(path)-1] != target || distinct != len(path) || !(math.Abs(sum-length) < 1e-9) {
		t.Fatalf("path %v has length %v, want a simple one of %v from %d to %d", path, sum, length, source, target)
	}
}

// plainRandom has loops, parallel edges, islands and weights from 0 to 4.5. A
// skew above 1 gives it hubs.
func plainRandom(seed uint64, n, m int, skew float64, undirected bool) plainGraph {
	rng := rand.New(rand.NewPCG(seed, 1))
	p := plainGraph{name: fmt.Sprintf("n=%d,m=%d,skew=%v,undirected=%v", n, m, skew, undirected), n: n, undirected: undirected}
	ids := rng.Perm(n)
	for range m {
		first, count := 0, n-n/8
		if n >= 8 && rng.IntN(40) == 0 {
			first, count = count, n/8
		}
		pick := func() int { return ids[first+int(math.Pow(rng.Float64(), skew)*float64(count))] }
		p.edges = append(p.edges, plainEdge{pick(), pick(), float64(rng.IntN(10)) / 2})
	}
	return p
}

func plainGrid(rows, columns int) plainGraph {
	p := plainGraph{name: "grid", n: rows * columns, undirected: true}
	for u := range p.n {
		if u%columns > 0 {
			p.edges = append(p.edges, plainEdge{u - 1, u, float64(1 + u*7%5)})
		}
		if u >= columns {
			p.edges = append(p.edges, plainEdge{u - columns, u, float64(1 + u*11%3)})
		}
	}
	return p
}

// onSmallGraphs runs check on graphs small enough for a cubic verifier.
func onSmallGraphs(t *testing.T, check func(t *testing.T, p plainGraph, g *csr.Graph)) {
	graphs := []plainGraph{plainGrid(5, 7)}
	for _, undirected := range []bool{false, true} {
		for seed, size := range [][3]int{{1, 0, 1}, {1, 2, 1}, {2, 3, 1}, {9, 0, 1}, {12, 14, 1}, {40, 50, 1}, {40, 200, 1}, {70, 260, 4}} {
			graphs = append(graphs, plainRandom(uint64(seed), size[0], size[1], float64(size[2]), undirected))
		}
	}
	for _, p := range graphs {
		t.Run(p.name, func(t *testing.T) { check(t, p, p.build(t)) })
	}
}

// onAllSizes adds graphs large enough to reach the parallel code.
func onAllSizes(t *testing.T, check func(t *testing.T, p plainGraph, g *csr.Graph)) {
	onSmallGraphs(t, check)
	for _, p := range []plainGraph{plainRandom(1, 9000, 24000, 1, false), plainRandom(2, 9000, 24000, 4, true), plainGrid(40, 60)} {
		t.Run(p.name, func(t *testing.T) { check(t, p, p.build(t)) })
	}
}

func failure[T any](_ T, err error) error { return err }

func checkClose[T int | float64](t *testing.T, what string, got []T, want []float64, tolerance float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s: got %d values, want %d", what, len(got), len(want))
	}
	for i, w := range want {
		if g := float64(got[i]); g != w && !(math.Abs(g-w) <= tolerance*max(1, min(math.Abs(w), 1e300))) {
			t.Fatalf("%s: value %d is %v, want %v", what, i, g, w)
		}
	}
}

func checkRefused(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with %q", err, want)
	}
}
