package csr

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"sort"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
)

// Sorted builds from edges that are grouped by ascending source, with targets
// in any order. It reads them once, straight into their rows. An edge out of
// order is an error.
func (b SizedBuilder[E, V, G, ID, Index]) Sorted(ctx context.Context, edges iter.Seq[Edge[E]]) (*Sized[E, V, G, ID, Index], error) {
	d, err := b.start()
	if err != nil {
		return nil, err
	}
	var offsets []Index
	targets, values := make([]ID, 0, d.ExpectedEdges), make([]E, 0, d.ExpectedEdges)
	for e := range edges {
		if err := d.admit(ctx, e.Source, e.Target); err != nil {
			return nil, err
		}
		if e.Source < len(offsets)-1 {
			return nil, fmt.Errorf("edge %d leaves vertex %d after an edge that leaves %d: sort the edges by source, or use OnePass", len(targets), e.Source, len(offsets)-1)
		}
		if err := memory.Check("the vertices", int64(e.Source+1-len(offsets)), 8); err != nil {
			return nil, err
		}
		offsets = padded(offsets, e.Source+1, Index(len(targets)))
		targets, values = append(targets, ID(e.Target)), append(values, e.Value)
	}
	if err := d.readVertices(); err != nil {
		return nil, err
	}
	c := d.c
	c.forward, c.edgeValues = adjacency[ID, Index]{trimmed(padded(offsets, d.n+1, Index(len(targets)))), trimmed(targets)}, trimmed(values)
	for u := range d.n {
		if lo, hi := c.Span(u); !slices.IsSorted(c.Row(u)) {
			sort.Stable(valuedRow[E, ID]{c.Row(u), c.edgeValues[lo:hi]})
		}
	}
	return c.finish(ctx, d.Bidirectional)
}

func padded[T any](s []T, n int, value T) []T {
	for len(s) < n {
		s = append(s, value)
	}
	return s
}

type valuedRow[E any, ID Unsigned] struct {
	targets []ID
	values  []E
}

func (r valuedRow[E, ID]) Len() int           { return len(r.targets) }
func (r valuedRow[E, ID]) Less(i, j int) bool { return r.targets[i] < r.targets[j] }

func (r valuedRow[E, ID]) Swap(i, j int) {
	r.targets[i], r.targets[j] = r.targets[j], r.targets[i]
	r.values[i], r.values[j] = r.values[j], r.values[i]
}
