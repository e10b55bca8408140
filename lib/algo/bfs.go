// Why it is fast: once the frontier is large, the unreached vertices look for a
// neighbor in it, and most stop at their first few edges (Beamer, Asanović and
// Patterson, "Direction-Optimizing Breadth-First Search", 2012). The sets are
// bitmaps, which stay in cache. The first edge of 64 vertices is tried in a loop
// without branches, so their cache misses overlap. Small frontiers, as on road
// networks, run on one core without atomics or unpredictable branches.

package algo

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/hugepage"
	"github.com/edgewise-graph/edgewise/internal/parallel"
	"github.com/edgewise-graph/edgewise/internal/prefetch"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// BFSOptions are the options of [BFS] and [WalkBFS].
type BFSOptions struct {
	// MaxDepth stops the search this many edges from the sources. 0 is no limit.
	MaxDepth int
}

// Hops is the result of [BFS].
type Hops struct {
	// Distance holds the fewest edges from a source to each vertex, or -1 if the
	// search did not reach it.
	Distance []int
	pathTree
}

// BFS finds the fewest edges from any of the sources to each vertex. It follows
// edge direction; weights, loops and parallel edges make no difference.
//
// It costs O(V+E), on all cores. On a directed graph with large frontiers it
// builds the transpose.
func BFS(ctx context.Context, g gci.Graph, sources []int, opts ...BFSOptions) (*Hops, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	limit, err := checkSearch(c, sources, o.MaxDepth)
	if err != nil {
		return nil, err
	}
	n := c.NumVertices()
	s := &levelSearch{g: c, limit: limit, distance: hugepage.Make[int](n), seen: newBitmap(n)}
	fill(s.distance, -1)
	for _, u := range sources {
		if s.seen.claim(uint32(u)) {
			s.distance[u] = 0
			s.frontier = append(s.frontier, uint32(u))
		}
	}
	roots := slices.Clone(s.frontier)
	if err := s.run(ctx); err != nil {
		return nil, err
	}
	distance := s.distance
	tight := func(u, v uint32, _ int) bool { return distance[v] == distance[u]+1 }
	return &Hops{distance, pathTree{g: c, roots: roots, tight: tight}}, nil
}

// checkSearch checks the arguments of a traversal, and returns its depth limit.
func checkSearch(g *csr.Graph, sources []int, maxDepth int) (int, error) {
	if maxDepth < 0 {
		return 0, fmt.Errorf("the option MaxDepth is %d: use a positive depth, or 0 for no limit", maxDepth)
	}
	return cmp.Or(maxDepth, math.MaxInt), checkVertices(g, "source", sources...)
}

type levelSearch struct {
	g               *csr.Graph
	depth, limit    int
	distance        []int
	seen            bitmap
	frontier, spare []uint32
}

func (s *levelSearch) run(ctx context.Context) (err error) {
	const (
		pullShare     = 15      // pull when the frontier has this share of the unexplored edges
		parallelEdges = 1 << 15 // below this, waking other cores costs more than it saves
	)
	unexplored, targets := s.g.NumSlots(), s.g.Targets()
	for len(s.frontier) > 0 && s.depth < s.limit && err == nil {
		edges := 0
		for _, u := range s.frontier {
			lo, hi := s.g.Span(int(u))
			edges += hi - lo
			prefetch.Item(targets, lo)
		}
		unexplored -= edges
		switch {
		case edges > unexplored/pullShare && edges > s.g.NumVertices()/4:
			err = s.pullWhileLarge(ctx)
		case edges > parallelEdges:
			err = s.pushInParallel(ctx)
		default:
			s.push(edges)
			err = poll(ctx, s.depth*64)
		}
	}
	return cmp.Or(err, context.Cause(ctx))
}

// push advances one level along the frontier's edges, which number edges.
func (s *levelSearch) push(edges int) {
	next, count, seen := slices.Grow(s.spare[:0], edges)[:edges], 0, s.seen
	for _, u := range s.frontier {
		for _, v := range s.g.Row(int(u)) {
			next[count] = v
			count += int(1 - seen.bit(v))
			seen.add(v)
		}
	}
	s.depth++
	for _, v := range next[:count] {
		s.distance[v] = s.depth
	}
	s.frontier, s.spare = next[:count], s.frontier
}

func (s *levelSearch) pushInParallel(ctx context.Context) error {
	s.depth++
	found := make([][]uint32, parallel.Workers())
	grain := min(len(s.frontier)/(8*len(found))+1, 256)
	err := parallel.For(ctx, len(s.frontier), grain, func(worker, lo, hi int) {
		next := found[worker]
		for _, u := range s.frontier[lo:hi] {
			for _, v := range s.g.Row(int(u)) {
				if s.seen.claim(v) {
					next = append(next, v)
				}
			}
		}
		for _, v := range next[len(found[worker]):] {
			s.distance[v] = s.depth
		}
		found[worker] = next
	})
	s.frontier = slices.Concat(found...)
	return err
}

// pullWhileLarge advances level by level from the side of the unreached
// vertices, until the frontier is small and shrinking.
func (s *levelSearch) pullWhileLarge(ctx context.Context) error {
	const smallShare = 24
	in, err := s.g.Unweighted().Transpose(ctx)
	if err != nil {
		return err
	}
	n := s.g.NumVertices()
	frontier, next := newBitmap(n), newBitmap(n)
	for _, u := range s.frontier {
		frontier.add(u)
	}
	if n%64 != 0 {
		s.seen[n/64] |= math.MaxUint64 << (n % 64)
	}
	for size := len(s.frontier); s.depth < s.limit; {
		s.depth++
		var found atomic.Int64
		err := parallel.For(ctx, len(next), 128, func(_, lo, hi int) {
			count := 0
			for word := lo; word < hi; word++ {
				next[word] = s.pullWord(in, frontier, word)
				count += bits.OnesCount64(next[word])
			}
			found.Add(int64(count))
		})
		if err != nil {
			return err
		}
		frontier, next = next, frontier
		previous := size
		if size = int(found.Load()); size <= previous && size <= n/smallShare {
			break
		}
	}
	s.frontier = frontier.appendTo(s.frontier[:0])
	return nil
}

// pullWord returns those of 64 vertices that are one edge from the frontier.
func (s *levelSearch) pullWord(in *csr.Graph, frontier bitmap, word int) (found uint64) {
	sources, base := in.Targets(), word*64
	var open uint64 // unreached, and with an edge to try
	for rest := ^s.seen[word]; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros64(rest)
		lo, hi := in.Span(base + i)
		open |= uint64(oneIf(lo < hi)) << i
		found |= frontier.bit(sources[min(lo, len(sources)-1)]) << i
	}
	found &= open
	for rest := open &^ found; rest != 0; rest &= rest - 1 {
		i := bits.TrailingZeros64(rest)
		for _, u := range in.Row(base + i)[1:] {
			if frontier.bit(u) != 0 {
				found |= 1 << i
				break
			}
		}
	}
	for rest := found; rest != 0; rest &= rest - 1 {
		s.distance[base+bits.TrailingZeros64(rest)] = s.depth
	}
	s.seen[word] = ^open | found
	return found
}
