// Why it is fast: once the frontier is large, the unreached vertices look for a
// neighbor in it, and most stop at their first few edges (Beamer, Asanović and
// Patterson, "Direction-Optimizing Breadth-First Search", 2012). The sets are
// bitmaps, which stay in cache. No step needs atomics. Small frontiers, as on
// road networks, run on one core with no unpredictable branch.

package algo

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/algo/internal/prefetch"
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
// builds the transpose, and on a large one with few edges a vertex, a renumbered copy.
func BFS(ctx context.Context, g gci.Graph, sources []int, opts ...BFSOptions) (*Hops, error) {
	c, o, err := prepare(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	limit, err := checkSearch(c, sources, o.MaxDepth)
	if err != nil {
		return nil, err
	}
	t, err := tiled(ctx, c.Unweighted())
	if err != nil {
		return nil, err
	}
	n := c.NumVertices()
	s := &levelSearch{g: t.Graph, limit: limit, levels: hugepage.Make[uint32](n), seen: newBitmap(n)}
	var roots []uint32
	for _, u := range sources {
		if place := uint32(t.place(u)); s.seen.bit(place) == 0 {
			s.seen.add(place)
			s.levels[place] = 1
			s.frontier, roots = append(s.frontier, place), append(roots, uint32(u))
		}
	}
	if err := s.run(ctx); err != nil {
		return nil, err
	}
	distance := hugepage.Make[int](n)
	err = parallel.For(ctx, n, 8*vertexGrain, func(_, lo, hi int) {
		levels, order := s.levels, t.renumbering
		for u := lo; u < hi; u++ {
			distance[u] = int(levels[order.place(u)]) - 1
		}
	})
	if err != nil {
		return nil, err
	}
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
	g            *csr.Graph
	depth, limit int
	levels       []uint32 // 1 more than the distance, so that 0 is unreached
	seen         bitmap
	frontier     []uint32
	ends         []uint32 // scratch: the targets of the frontier's edges
	arrivals     []bitmap // scratch: the same for each worker, as a set
}

func (s *levelSearch) run(ctx context.Context) (err error) {
	const (
		pullShare     = 12      // pull when the frontier has this share of the unexplored edges
		parallelEdges = 1 << 15 // below this, waking other cores costs more than it saves
	)
	n, unexplored := s.g.NumVertices(), s.g.NumSlots()
	for len(s.frontier) > 0 && s.depth < s.limit && err == nil {
		edges := 0
		for _, u := range s.frontier {
			lo, hi := s.g.Span(int(u))
			edges += hi - lo
			prefetch.Item(s.g.Targets(), lo)
		}
		unexplored -= edges
		switch {
		case edges > unexplored/pullShare && edges > n/4:
			err = s.pullWhileLarge(ctx)
		case edges > max(parallelEdges, n/16):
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
	const short = 4
	ends, targets, count := slices.Grow(s.ends[:0], edges+short)[:edges+short], s.g.Targets(), 0
	for _, u := range s.frontier {
		// Copying too much of a short row is cheaper than a loop of varying length.
		if lo, hi := s.g.Span(int(u)); hi-lo <= short && lo+short <= len(targets) {
			row := [short]uint32(targets[lo:])
			*(*[short]uint32)(ends[count:]) = row
			count += hi - lo
		} else {
			count += copy(ends[count:], targets[lo:hi])
		}
	}
	next := keepUnseen(ends[:edges], s.seen)
	s.depth++
	for _, v := range next {
		s.levels[v] = uint32(s.depth + 1)
	}
	s.frontier, s.ends = next, s.frontier
}

// keepUnseen adds the vertices to seen, and keeps those that are new to it.
func keepUnseen(vertices []uint32, seen bitmap) []uint32 {
	count := 0
	for _, v := range vertices {
		word, bit := seen[v/64], uint64(1)<<(v%64)
		vertices[count], seen[v/64] = v, word|bit
		count += oneIf(word&bit == 0)
	}
	return vertices[:count]
}

// pushInParallel has each worker mark targets in a set of its own, then merges those.
func (s *levelSearch) pushInParallel(ctx context.Context) error {
	if s.arrivals == nil {
		s.arrivals = make([]bitmap, min(parallel.Workers(), 16))
	}
	parts, targets := len(s.arrivals), s.g.Targets()
	err := parallel.For(ctx, parts, 1, func(_, part, _ int) {
		if s.arrivals[part] == nil {
			s.arrivals[part] = newBitmap(s.g.NumVertices())
		}
		const ahead = 8
		own, arrivals := s.frontier[len(s.frontier)*part/parts:len(s.frontier)*(part+1)/parts], s.arrivals[part]
		for i, u := range own {
			if i+ahead < len(own) {
				lo, hi := s.g.Span(int(own[i+ahead]))
				prefetch.Range(targets, lo, hi)
			}
			for _, v := range s.g.Row(int(u)) {
				arrivals.add(v)
			}
		}
	})
	if err != nil {
		return err
	}
	next := s.arrivals[0]
	_, err = s.advance(ctx, next, func(word int) (found uint64) {
		for _, arrivals := range s.arrivals {
			found |= arrivals[word]
		}
		return found &^ s.seen[word]
	})
	s.frontier = next.appendTo(s.frontier[:0])
	return err
}

// advance makes the next level of what find returns for each 64 vertices, and
// returns its size.
func (s *levelSearch) advance(ctx context.Context, next bitmap, find func(word int) uint64) (int, error) {
	s.depth++
	var size atomic.Int64
	err := parallel.For(ctx, len(next), 256, func(_, lo, hi int) {
		count := 0
		for word := lo; word < hi; word++ {
			found := find(word)
			next[word] = found
			s.seen[word] |= found
			count += bits.OnesCount64(found)
			for ; found != 0; found &= found - 1 {
				s.levels[word*64+bits.TrailingZeros64(found)] = uint32(s.depth + 1)
			}
		}
		size.Add(int64(count))
	})
	return int(size.Load()), err
}
