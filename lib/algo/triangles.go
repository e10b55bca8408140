// Why it is fast: with the vertices in order of falling degree, each triangle is
// found once, from its middle vertex, by scanning only the short part of a row
// that lies before that vertex (Latapy, "Main-memory Triangle Computations for
// Very Large (Sparse (Power-Law)) Graphs", 2008). A byte for each vertex marks
// the middle vertex's neighbors, so a scan has no merging and no branch on a
// hit, and the marks that it reads are those of hubs, which share a few cache
// lines. Rows are prefetched. A graph without hubs is used as it is.

package algo

import (
	"context"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/hugepage"
	"github.com/edgewise-graph/edgewise/internal/parallel"
	"github.com/edgewise-graph/edgewise/internal/prefetch"
	"github.com/edgewise-graph/edgewise/internal/progress"
	"github.com/edgewise-graph/edgewise/lib/csr"
	"github.com/edgewise-graph/edgewise/lib/gci"
)

// Triangles returns the number of triangles at each vertex, so the total is a
// third of their sum. They are those of the simple undirected graph: direction,
// weights, loops and parallel edges are ignored.
//
// It costs O(E√E) at worst, on all cores, and 9V bytes for each core.
func Triangles(ctx context.Context, g gci.Graph) ([]int, error) {
	c, err := csr.From(ctx, g)
	if err != nil {
		return nil, err
	}
	l, err := triangleLayout(ctx, c)
	if err != nil {
		return nil, err
	}
	const grain = 128
	n := l.numVertices()
	task := progress.Start(ctx, "Triangles", int64(n))
	defer task.Finish()
	counters := make([]*triangleCounter, parallel.Workers())
	counters[0] = newTriangleCounter(l)
	err = parallel.For(ctx, n, grain, func(worker, lo, hi int) {
		if counters[worker] == nil {
			counters[worker] = newTriangleCounter(l)
		}
		for v := lo; v < hi && (lo > 0 || ctx.Err() == nil); v++ {
			counters[worker].countAround(uint32(v))
		}
		task.Add(int64(hi - lo))
	})
	if err != nil {
		return nil, err
	}
	counts := counters[0].counts
	for _, other := range counters[1:] {
		if other != nil {
			for place, count := range other.counts {
				counts[place] += count
			}
		}
	}
	return byVertex(ctx, l.renumbering, counts)
}

type triangleLayoutKey struct{}

// triangleLayout lays out the simple form of g, by falling degree if it has
// hubs. Each row starts with the places before its own, sorted.
func triangleLayout(ctx context.Context, g *csr.Graph) (*layout, error) {
	return csr.Derived(ctx, g.Unweighted(), triangleLayoutKey{}, func(ctx context.Context) (*layout, error) {
		simple, err := g.Simple(ctx)
		if err != nil {
			return nil, err
		}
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

type triangleCounter struct {
	*layout
	marks  []uint8
	counts []int
	hits   []uint32
}

func newTriangleCounter(l *layout) *triangleCounter {
	return &triangleCounter{layout: l, marks: hugepage.Make[uint8](l.numVertices()), counts: hugepage.Make[int](l.numVertices())}
}

// countAround counts the triangles w < v < u.
func (t *triangleCounter) countAround(v uint32) {
	const ahead = 8
	row, split := t.row(v), 0
	for ; split < len(row) && row[split] < v; split++ {
		t.marks[row[split]] = 1
	}
	if split == 0 {
		return
	}
	if len(t.hits) <= split {
		t.hits = make([]uint32, 2*split)
	}
	after := row[split:]
	for i, u := range after {
		if i+ahead < len(after) {
			lo := t.offsets[after[i+ahead]]
			prefetch.Range(t.targets, lo, lo+32)
		}
		if found := markedBefore(t.hits, t.targets[t.offsets[u]:], t.marks, v); found > 0 {
			t.counts[u] += found
			t.counts[v] += found
			for _, w := range t.hits[:found] {
				t.counts[w]++
			}
		}
	}
	for _, w := range row[:split] {
		t.marks[w] = 0
	}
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
