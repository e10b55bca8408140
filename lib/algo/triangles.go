// Why it is fast: with the vertices in order of falling degree, each triangle is
// found once, from its middle vertex, by scanning only the short part of a row
// that lies before that vertex (Latapy, "Main-memory Triangle Computations for
// Very Large (Sparse (Power-Law)) Graphs", 2008). A byte for each vertex marks
// the middle vertex's neighbors, so a scan has no merging and no branch on a
// hit, and the marks that it reads are those of hubs, which share a few cache
// lines. Rows are prefetched. A graph without hubs is used as it is, and one
// with very short rows, such as a road network, just merges them.

package algo

import (
	"context"
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/edgewise-graph/edgewise/internal/host/progress"
	"github.com/edgewise-graph/edgewise/internal/sys/hugepage"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
	"github.com/edgewise-graph/edgewise/lib/algo/internal/prefetch"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// Triangles returns the number of triangles at each vertex, so the total is a
// third of their sum. They are those of the simple undirected graph: direction,
// weights, loops and parallel edges are ignored.
//
// It costs O(E√E) at worst, on all cores, and 5V bytes for each core.
func Triangles(ctx context.Context, g gci.Graph) ([]int, error) {
	c, err := compressed(ctx, g)
	if err != nil {
		return nil, err
	}
	simple, err := c.Simple(ctx)
	if err != nil {
		return nil, err
	}
	degree, err := edgeEndDegree(ctx, simple)
	if err != nil {
		return nil, err
	}
	counts := hugepage.Make[int](c.NumVertices())
	if degree < shortRows {
		return counts, parallel.For(ctx, len(counts), vertexGrain, func(_, lo, hi int) { countByMerging(simple, counts, lo, hi) })
	}
	l, err := triangleLayout(ctx, simple)
	if err != nil {
		return nil, err
	}
	const grain = 128
	n := l.numVertices()
	task := progress.Start(ctx, "Triangles", int64(n))
	defer task.Finish()
	counters := make([]*triangleCounter, parallel.Workers())
	err = parallel.For(ctx, n, grain, func(worker, lo, hi int) {
		if counters[worker] == nil {
			counters[worker] = &triangleCounter{layout: l, counts: counts, marks: hugepage.Make[uint8](n), credit: make([]uint32, n)}
		}
		for v := lo; v < hi && (lo > 0 || ctx.Err() == nil); v++ {
			counters[worker].countAround(uint32(v))
		}
		task.Add(int64(hi - lo))
	})
	if err != nil {
		return nil, err
	}
	return byVertex(ctx, l.renumbering, counts)
}

type triangleLayoutKey struct{}

// triangleLayout lays out a simple graph, by falling degree if it has
// hubs. Each row starts with the places before its own, sorted.
func triangleLayout(ctx context.Context, simple *csr.Graph) (*layout, error) {
	return csr.Derived(ctx, simple, triangleLayoutKey{}, func(ctx context.Context) (*layout, error) {
		hubs, err := hasHubs(ctx, simple)
		if err != nil {
			return nil, err
		}
		if !hubs {
			return layoutOf(ctx, simple, false)
		}
		n := simple.NumVertices()
		l, err := arrange(ctx, simple, renumberBy(n, n, func(u int) int { return n - 1 - len(simple.Row(u)) }))
		if err != nil {
			return nil, err
		}
		return l, parallel.For(ctx, n, 128, func(_, lo, hi int) {
			for v := uint32(lo); v < uint32(hi); v++ {
				row, before := l.row(v), 0
				for i, u := range row {
					row[i], row[before] = row[before], u
					before += oneIf(u < v)
				}
				slices.Sort(row[:before])
			}
		})
	})
}

// countByMerging counts the triangles w < v < u, for each u in [first, last).
func countByMerging(g *csr.Graph, counts []int, first, last int) {
	for u := first; u < last; u++ {
		row := g.Row(u)
		for i := 1; i < len(row) && int(row[i]) < u; i++ {
			other := g.Row(int(row[i])) // it holds u, which ends the merge
			for a, b := 0, 0; a < i; {
				w, x := row[a], other[b]
				if w == x {
					addShared(&counts[u], 1)
					addShared(&counts[row[i]], 1)
					addShared(&counts[w], 1)
				}
				a, b = a+oneIf(w <= x), b+oneIf(x <= w)
			}
		}
	}
}

// addShared adds to a count that other cores add to as well.
func addShared(count *int, amount int) {
	atomic.AddUintptr((*uintptr)(unsafe.Pointer(count)), uintptr(amount))
}

type triangleCounter struct {
	*layout
	counts []int // shared
	marks  []uint8
	credit []uint32 // triangles not yet added to counts
	hits   []uint32
}

// countAround counts the triangles w < v < u.
func (t *triangleCounter) countAround(v uint32) {
	row, split, sum := t.row(v), 0, 0
	for ; split < len(row) && row[split] < v; split++ {
		t.marks[row[split]] = 1
	}
	if split == 0 {
		return
	}
	if len(t.hits) <= split {
		t.hits = make([]uint32, 2*split)
	}
	const batch = 32
	var starts [batch]int
	for after := range slices.Chunk(row[split:], batch) {
		gather(starts[:], t.offsets, after)
		for _, start := range starts[:len(after)] {
			prefetch.Range(t.targets, start, start+24)
		}
		for i, u := range after {
			if found := markedBefore(t.hits, t.targets[starts[i]:], t.marks, v); found > 0 {
				addShared(&t.counts[u], found)
				sum += found
				for _, w := range t.hits[:found] {
					t.credit[w]++
				}
			}
		}
	}
	for _, w := range row[:split] {
		if t.marks[w] = 0; sum > 0 {
			addShared(&t.counts[w], int(t.credit[w]))
			t.credit[w] = 0
		}
	}
	addShared(&t.counts[v], sum)
}

// markedBefore lists in hits the marked vertices that come before end in row,
// and returns their number.
//
//go:noinline
func markedBefore(hits, row []uint32, marks []uint8, end uint32) (found int) {
	for _, w := range row {
		if w == end {
			break
		}
		hits[found] = w
		found += int(marks[w])
	}
	return found
}
