package csr

import (
	"context"
	"math"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

type simpleKey struct{}

// Simple returns the undirected graph that has one edge between two different
// vertices wherever g has any, and no weights or edge ids. It is built once, in
// O(V+E) time, and shares the storage of a graph that is already simple.
func (g *Graph) Simple(ctx context.Context) (*Graph, error) {
	g = g.Unweighted()
	return Derived(ctx, g, simpleKey{}, func(ctx context.Context) (*Graph, error) {
		both, err := g.bothWays(ctx)
		if err != nil {
			return nil, err
		}
		s := &Graph{undirected: true, partitioning: g.partitioning}
		if s.offsets, s.targets, err = both.distinctRows(ctx); err != nil {
			return nil, err
		}
		if g.undirected && len(s.targets) == len(g.targets) && g.edgeIDs.Len() == 0 {
			return g, nil
		}
		s.edges = len(s.targets) / 2
		s = s.finish()
		offer(s, simpleKey{}, s)
		return s, nil
	})
}

// bothWays returns g as an undirected graph, with nothing but its structure.
func (g *Graph) bothWays(ctx context.Context) (*Graph, error) {
	if g.undirected {
		return g, nil
	}
	in := g.reversedInput()
	in.Mirror, in.TargetsAscend = true, false
	return (&Graph{undirected: true}).arrange(ctx, in, nil)
}

// distinctRows returns the rows of g without self-loops and repeats.
func (g *Graph) distinctRows(ctx context.Context) (Indexes, []uint32, error) {
	n := g.NumVertices()
	starts := make([]int, parallel.Chunks(n, vertexGrain)+1)
	err := parallel.For(ctx, n, vertexGrain, func(_, lo, hi int) {
		count := 0
		for u := lo; u < hi; u++ {
			count += countDistinct(g.Row(u), uint32(u))
		}
		starts[lo/vertexGrain+1] = count
	})
	for i := range starts[1:] {
		starts[i+1] += starts[i]
	}
	slots := starts[len(starts)-1]
	if err != nil || slots == len(g.targets) {
		return g.offsets, g.targets, err
	}
	if err := memory.Check("the simple graph", int64(slots+n), 4); err != nil {
		return Indexes{}, nil, err
	}
	offsets, targets := makeIndexes(n+1, slots), hugepage.Make[uint32](slots)
	err = parallel.For(ctx, n, vertexGrain, func(_, lo, hi int) {
		at := starts[lo/vertexGrain]
		for u := lo; u < hi; u++ {
			at += copyDistinct(targets[at:], g.Row(u), uint32(u))
			offsets.set(u+1, at)
		}
	})
	return offsets, targets, err
}

func countDistinct(row []uint32, u uint32) int {
	count, previous := len(row), uint32(math.MaxUint32)
	for _, v := range row {
		if v == previous || v == u {
			count--
		}
		previous = v
	}
	return count
}

func copyDistinct(to, row []uint32, u uint32) int {
	count, previous := 0, uint32(math.MaxUint32)
	for _, v := range row {
		if v != previous && v != u {
			to[count] = v
			count++
		}
		previous = v
	}
	return count
}

// makeIndexes returns n zeros, wide enough for indexes up to largest.
func makeIndexes(n, largest int) Indexes {
	if largest > mostNarrow {
		return Indexes{Wide: hugepage.Make[uint64](n)}
	}
	return Indexes{Narrow: hugepage.Make[uint32](n)}
}

func (x Indexes) set(i, index int) {
	if x.Wide != nil {
		x.Wide[i] = uint64(index)
	} else {
		x.Narrow[i] = uint32(index)
	}
}
