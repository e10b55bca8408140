// Why it is fast: 256 breadth-first searches run as one, each a bit at every
// vertex, so an edge is read once for all the searches that cross it at the same
// level (Then et al., "The More the Merrier: Efficient Multi-Source Graph
// Traversal", 2014). Searching forward from the sources gives each vertex its
// incoming distances, so it needs only a count of its new bits.

package algo

import (
	"context"
	"math/bits"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// ClosenessOptions are the options of [Closeness] and [Harmonic].
type ClosenessOptions struct {
	// Weighted takes weights as lengths, in place of counting edges.
	Weighted bool
}

// Closeness returns, for each vertex, 1 over the mean distance to it from the
// vertices that reach it, times the share of all other vertices that do
// (Wasserman and Faust). It is 0 where the distances add up to 0. The lightest
// of parallel edges counts, and loops do not. A negative weight is a
// [*WeightError].
//
// It costs O(VE) on all cores, and up to 256 times less on a graph of small
// diameter. With weights it costs O(VE log V).
func Closeness(ctx context.Context, g gci.Graph, opts ...ClosenessOptions) ([]float64, error) {
	sums, err := incomingDistances(ctx, g, "closeness", opts)
	if err != nil {
		return nil, err
	}
	values := make([]float64, len(sums))
	for u, s := range sums {
		if s.distance > 0 {
			values[u] = s.sources / s.distance * (s.sources / float64(len(sums)-1))
		}
	}
	return values, nil
}

// Harmonic returns, for each vertex, the sum of 1 over the distance to it from
// every other vertex, leaving out those at distance 0. It treats edges as
// [Closeness] does, and costs the same.
func Harmonic(ctx context.Context, g gci.Graph, opts ...ClosenessOptions) ([]float64, error) {
	sums, err := incomingDistances(ctx, g, "harmonic centrality", opts)
	if err != nil {
		return nil, err
	}
	values := make([]float64, len(sums))
	for u, s := range sums {
		values[u] = s.inverse
	}
	return values, nil
}

// distanceSums adds up, over the other vertices that reach one vertex, 1, the
// distance and its inverse.
type distanceSums struct{ sources, distance, inverse float64 }

func (s *distanceSums) add(sources, distance float64) {
	s.sources += sources
	s.distance += sources * distance
	if distance > 0 {
		s.inverse += sources / distance
	}
}

func incomingDistances(ctx context.Context, g gci.Graph, method string, opts []ClosenessOptions) ([]distanceSums, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	if !o.Weighted || c.Weights() == nil {
		return incomingHops(ctx, c, method)
	}
	if err := checkLengths(ctx, c, method); err != nil {
		return nil, err
	}
	reversed, err := c.Transpose(ctx)
	if err != nil {
		return nil, err
	}
	sums := make([]distanceSums, c.NumVertices())
	err = sweepFromEach(ctx, reversed, reversed.Weights(), method, func(u int, s *sweep) {
		for _, v := range s.reached[1:] {
			sums[u].add(1, s.distance[v])
		}
	})
	for u := 0; u < len(sums) && err == nil; u++ {
		err = checkRange(c, "a sum in "+method, sums[u].distance, sums[u].inverse)
	}
	return sums, err
}

func incomingHops(ctx context.Context, g *csr.Graph, method string) ([]distanceSums, error) {
	n := g.NumVertices()
	workers := min(parallel.Workers(), parallel.Chunks(n, searchesAtOnce))
	if err := memory.Check(method, int64(n)*int64(workers), 128); err != nil {
		return nil, err
	}
	task := progress.Start(ctx, method, int64(n))
	defer task.Finish()
	searches := make([]*manySearches, parallel.Workers())
	err := parallel.For(ctx, n, searchesAtOnce, func(worker, lo, hi int) {
		if searches[worker] == nil {
			searches[worker] = &manySearches{
				g: g, state: hugepage.Make[searchState](n), sums: make([]distanceSums, n), touched: make([]uint32, n+1),
			}
		}
		searches[worker].run(ctx, lo, hi)
		task.Add(int64(hi - lo))
	})
	sums := make([]distanceSums, n)
	for _, m := range searches {
		if m != nil {
			for u, s := range m.sums {
				sums[u] = distanceSums{sums[u].sources + s.sources, sums[u].distance + s.distance, sums[u].inverse + s.inverse}
			}
		}
	}
	return sums, err
}

const searchesAtOnce = 256

// searchSet has one bit for each search. As a struct it stays in registers.
type searchSet struct{ a, b, c, d uint64 }

func (s searchSet) union(t searchSet) searchSet {
	return searchSet{s.a | t.a, s.b | t.b, s.c | t.c, s.d | t.d}
}

func (s searchSet) without(t searchSet) searchSet {
	return searchSet{s.a &^ t.a, s.b &^ t.b, s.c &^ t.c, s.d &^ t.d}
}

func (s searchSet) empty() bool { return s.a|s.b|s.c|s.d == 0 }

func (s searchSet) size() int {
	return bits.OnesCount64(s.a) + bits.OnesCount64(s.b) + bits.OnesCount64(s.c) + bits.OnesCount64(s.d)
}

// searchState fills one cache line.
type searchState struct{ seen, arriving searchSet }

type searchesAt struct {
	searches searchSet
	vertex   uint32
}

type manySearches struct {
	g        *csr.Graph
	state    []searchState
	sums     []distanceSums
	frontier []searchesAt
	touched  []uint32
}

// run searches from the vertices in [lo, hi), unless ctx ends first.
func (m *manySearches) run(ctx context.Context, lo, hi int) {
	clear(m.state)
	m.frontier = m.frontier[:0]
	for u := lo; u < hi; u++ {
		var own [4]uint64
		bitmap(own[:]).add(uint32(u - lo))
		m.state[u].seen = searchSet{own[0], own[1], own[2], own[3]}
		m.frontier = append(m.frontier, searchesAt{m.state[u].seen, uint32(u)})
	}
	for depth := 1.0; len(m.frontier) > 0 && ctx.Err() == nil; depth++ {
		touched := m.spread()
		m.frontier = m.frontier[:0]
		for _, v := range touched {
			state := &m.state[v]
			fresh := state.arriving.without(state.seen)
			*state = searchState{seen: state.seen.union(fresh)}
			if !fresh.empty() {
				m.sums[v].add(float64(fresh.size()), depth)
				m.frontier = append(m.frontier, searchesAt{fresh, v})
			}
		}
	}
}

// spread carries the frontier's searches one edge on, and lists where they arrive.
func (m *manySearches) spread() []uint32 {
	state, touched, count := m.state, m.touched, 0
	for _, at := range m.frontier {
		for _, v := range m.g.Row(int(at.vertex)) {
			arriving := &state[v].arriving
			touched[count] = v
			count += oneIf(arriving.empty())
			*arriving = arriving.union(at.searches)
		}
	}
	return touched[:count]
}
