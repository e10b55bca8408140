// Package reference is the test harness of the algorithms: a fixed corpus of
// graphs, and a way to ask NetworkX and igraph about them.
package reference

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/edgewise-graph/edgewise/internal/testkit/testenv"
	"github.com/edgewise-graph/edgewise/lib/csr"
)

// Edge is an edge as it was given. Weight is 1 in an unweighted graph.
type Edge struct {
	U, V   int
	Weight float64
}

// Case is a graph of the corpus. It can be passed to any algorithm. Its edge
// ids are positions in Edges, the plain list for verifiers to work from.
type Case struct {
	*csr.Graph
	Name  string
	Edges []Edge
}

// Kind says how to read a list of edges. The zero Kind is undirected and
// unweighted.
type Kind int

// The kinds, which combine with |.
const (
	Undirected Kind = 0
	Directed   Kind = 1
	Weighted   Kind = 2
)

func (k Kind) String() string {
	return [...]string{"undirected", "directed", "undirected-weighted", "directed-weighted"}[k]
}

// New makes a case of n vertices. It panics if an edge is out of range.
func New(name string, n int, kind Kind, edges []Edge) *Case {
	edges = slices.Clone(edges)
	sources, targets := make([]uint32, len(edges)), make([]uint32, len(edges))
	options := csr.Options{Undirected: kind&Directed == 0, KeepEdgeIDs: true}
	if kind&Weighted != 0 {
		options.Weights = make([]float64, len(edges))
	}
	for i, e := range edges {
		sources[i], targets[i] = uint32(e.U), uint32(e.V)
		if options.Weights != nil {
			options.Weights[i] = e.Weight
		} else {
			edges[i].Weight = 1
		}
	}
	g, err := csr.Build(context.Background(), n, sources, targets, options)
	if err != nil {
		panic(err)
	}
	return &Case{g, name, edges}
}

// Pairs turns u0, v0, u1, v1, ... into edges of weight 1.
func Pairs(ends ...int) []Edge {
	var edges []Edge
	for pair := range slices.Chunk(ends, 2) {
		edges = append(edges, Edge{pair[0], pair[1], 1})
	}
	return edges
}

// CSR lets [csr.From] take the graph without a copy.
func (c *Case) CSR() *csr.Graph { return c.Graph }

// Kind returns the direction and weighting of the graph.
func (c *Case) Kind() (kind Kind) {
	if c.Directed() {
		kind |= Directed
	}
	if c.Weighted() {
		kind |= Weighted
	}
	return kind
}

// Shuffled returns the same graph, built from its edges in another order.
func (c *Case) Shuffled(seed uint64) *Case {
	edges := slices.Clone(c.Edges)
	rand.New(rand.NewPCG(seed, 0)).Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return New(c.Name, c.NumVertices(), c.Kind(), edges)
}

// shape is a family of random graphs.
type shape struct {
	name           string
	n, m           int
	islands        int  // edges stay within this many classes of vertices
	simple         bool // no loops or parallel edges
	acyclic        bool
	loops, repeats float64 // the share of edges that are so on purpose
	weight         func(*rand.Rand) float64
}

// Weights are multiples of a power of two, so that sums are exact and ties
// are the same ties in every library.
func fineWeight(r *rand.Rand) float64  { return float64(1+r.IntN(4096)) / 512 }
func tiedWeight(r *rand.Rand) float64  { return float64(1 + r.IntN(3)) }
func maybeWeight(r *rand.Rand) float64 { return float64(r.IntN(4)) }

var shapes = []shape{
	{name: "empty"},
	{name: "one-vertex", n: 1},
	{name: "one-loop", n: 1, m: 1, islands: 1, weight: tiedWeight},
	{name: "no-edges", n: 5},
	{name: "tiny", n: 6, m: 9, islands: 1, weight: tiedWeight},
	{name: "sparse", n: 60, m: 66, islands: 1, simple: true, weight: fineWeight},
	{name: "dense", n: 24, m: 150, islands: 1, simple: true, weight: tiedWeight},
	{name: "acyclic", n: 40, m: 90, islands: 1, simple: true, acyclic: true, weight: fineWeight},
	{name: "multi", n: 40, m: 160, islands: 1, loops: 0.1, repeats: 0.25, weight: tiedWeight},
	{name: "islands", n: 90, m: 130, islands: 4, loops: 0.05, repeats: 0.1, weight: fineWeight},
	{name: "zero-weights", n: 30, m: 80, islands: 1, loops: 0.05, repeats: 0.1, weight: maybeWeight},
}

func (s shape) edges(r *rand.Rand) []Edge {
	var edges []Edge
	taken := map[[2]int]bool{}
	for len(edges) < s.m {
		u, v := r.IntN(s.n), r.IntN(s.n)
		switch chance := r.Float64(); {
		case chance < s.loops:
			v = u
		case chance < s.loops+s.repeats && len(edges) > 0:
			earlier := edges[r.IntN(len(edges))]
			u, v = earlier.U, earlier.V
		}
		pair := [2]int{min(u, v), max(u, v)}
		if u%s.islands != v%s.islands || s.simple && (u == v || taken[pair]) {
			continue
		}
		// The hidden order is not that of the ids.
		if rank := func(u int) int { return u * 17 % s.n }; s.acyclic && rank(u) > rank(v) {
			u, v = v, u
		}
		taken[pair] = true
		edges = append(edges, Edge{u, v, s.weight(r)})
	}
	return edges
}

var random = sync.OnceValue(func() (cases []*Case) {
	for i, s := range shapes {
		for kind := range Directed | Weighted + 1 {
			edges := s.edges(rand.New(rand.NewPCG(uint64(i), uint64(kind))))
			cases = append(cases, New(fmt.Sprintf("%s-%s", s.name, kind), s.n, kind, edges))
		}
	}
	return cases
})

// Random returns the seeded graphs, of up to 90 vertices. Each of these shapes
// comes in all four kinds: empty, one-vertex, one-loop, no-edges, tiny, sparse,
// dense, acyclic, multi (loops and parallel edges), islands and zero-weights.
// No weight is negative, and only the last shape has weights of 0.
func Random() []*Case { return slices.Clone(random()) }

// Seeded returns one of the random graphs by its name, such as "dense-undirected".
func Seeded(name string) *Case {
	return random()[slices.IndexFunc(random(), func(c *Case) bool { return c.Name == name })]
}

// Corpus returns the random graphs and, where the public files are at hand, the
// small real graphs and the larger ones that are named.
func Corpus(t *testing.T, larger ...string) []*Case {
	t.Helper()
	cases := Random()
	for _, name := range append([]string{"karate", "lesmis", "hartford"}, larger...) {
		if testenv.HasShared(t, "data/"+sources[name].path) {
			cases = append(cases, Real(t, name))
		}
	}
	return cases
}

// Each runs check on every case, in a subtest of the case's name.
func Each(t *testing.T, cases []*Case, check func(t *testing.T, c *Case)) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) { check(t, c) })
	}
}
