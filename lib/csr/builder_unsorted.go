package csr

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/edgewise-graph/edgewise/internal/build/rowsort"
)

// Literal builds from edges written out in any order.
func (b SizedBuilder[E, V, G, ID, Index]) Literal(ctx context.Context, edges []Edge[E]) (*Sized[E, V, G, ID, Index], error) {
	return b.MultiPass(ctx, slices.Values(edges))
}

// OnePass builds from edges in any order. It reads them once, into a copy.
func (b SizedBuilder[E, V, G, ID, Index]) OnePass(ctx context.Context, edges iter.Seq[Edge[E]]) (*Sized[E, V, G, ID, Index], error) {
	d, err := b.start()
	if err != nil {
		return nil, err
	}
	sources, targets, values := make([]ID, 0, d.ExpectedEdges), make([]ID, 0, d.ExpectedEdges), make([]E, 0, d.ExpectedEdges)
	for e := range edges {
		if err := d.admit(ctx, e.Source, e.Target); err != nil {
			return nil, err
		}
		sources, targets, values = append(sources, ID(e.Source)), append(targets, ID(e.Target)), append(values, e.Value)
	}
	return d.sort(ctx, sources, trimmed(targets), trimmed(values))
}

// trimmed returns s without the spare capacity that append leaves.
func trimmed[T any](s []T) []T {
	if len(s) == cap(s) {
		return s
	}
	return append(make([]T, 0, len(s)), s...)
}

// InPlace builds from the edges sources[i] to targets[i] with the value
// values[i], in any order; nil values are all zero. It sorts within the slices,
// and the container keeps the last two: do not use any afterwards.
func (b SizedBuilder[E, V, G, ID, Index]) InPlace(ctx context.Context, sources, targets []ID, values []E) (*Sized[E, V, G, ID, Index], error) {
	d, err := b.start()
	if err != nil {
		return nil, err
	}
	if values == nil {
		values = make([]E, len(sources))
	}
	if len(targets) != len(sources) || len(values) != len(sources) {
		return nil, fmt.Errorf("there are %d sources, %d targets and %d values: each edge needs one of each", len(sources), len(targets), len(values))
	}
	for i, u := range sources {
		if err := d.admit(ctx, int(u), int(targets[i])); err != nil {
			return nil, err
		}
	}
	return d.sort(ctx, sources, targets, values)
}

func (d *draft[E, V, G, ID, Index]) sort(ctx context.Context, sources, targets []ID, values []E) (*Sized[E, V, G, ID, Index], error) {
	if err := d.readVertices(); err != nil {
		return nil, err
	}
	offsets, err := sortInPlace[Index](ctx, d.n, sources, targets, rowsort.Own(values))
	if err != nil {
		return nil, err
	}
	d.c.forward, d.c.edgeValues = adjacency[ID, Index]{offsets, targets}, values
	return d.c.finish(ctx, d.Bidirectional)
}

// MultiPass builds from edges in any order without a copy of them. It reads
// them three times, and fails if it notices that they differ between passes.
func (b SizedBuilder[E, V, G, ID, Index]) MultiPass(ctx context.Context, edges iter.Seq[Edge[E]]) (*Sized[E, V, G, ID, Index], error) {
	d, err := b.start()
	if err != nil {
		return nil, err
	}
	for e := range edges {
		if err := d.admit(ctx, e.Source, e.Target); err != nil {
			return nil, err
		}
	}
	if err := d.readVertices(); err != nil {
		return nil, err
	}
	batches := &batcher[E, ID]{edges: edges, n: d.n, values: make([]E, min(rowsort.BatchSize, d.edges+1))}
	plan, err := count(ctx, rowsort.Input[ID]{Rows: d.n, Columns: d.n, Edges: d.edges, Chunks: 1, Read: batches.read})
	if err != nil {
		return nil, err
	}
	if plan.Slots() != d.edges {
		return nil, rowsort.ErrChanged
	}
	d.c.forward.offsets, d.c.forward.targets, err = rowsort.Arrange[Index](ctx, plan, rowsort.Buffered(&d.c.edgeValues, batches.values))
	if err := errors.Join(err, batches.err); err != nil {
		return nil, err
	}
	return d.c.finish(ctx, d.Bidirectional)
}

// batcher reads edges a batch at a time.
type batcher[E any, ID Unsigned] struct {
	edges  iter.Seq[Edge[E]]
	n      int
	values []E
	err    error
}

func (b *batcher[E, ID]) read(_ int, use func(rowsort.Batch[ID]) bool) {
	var batch rowsort.Batch[ID]
	for e := range b.edges {
		if min(e.Source, e.Target) < 0 || max(e.Source, e.Target) >= b.n {
			b.err = rowsort.ErrChanged
			return
		}
		b.values[len(batch.Sources)] = e.Value
		batch.Sources, batch.Targets = append(batch.Sources, ID(e.Source)), append(batch.Targets, ID(e.Target))
		if len(batch.Sources) == len(b.values) {
			if !use(batch) {
				return
			}
			batch = rowsort.Batch[ID]{Sources: batch.Sources[:0], Targets: batch.Targets[:0], First: batch.First + len(b.values)}
		}
	}
	use(batch)
}

// AddEdges returns c with a batch of edges, in any order, merged into its rows.
// Only the batch is sorted, and it is read once. New edges follow the old ones
// that they are parallel to. The result has its own copy of all values.
func (c *Sized[E, V, G, ID, Index]) AddEdges(ctx context.Context, edges iter.Seq[Edge[E]]) (*Sized[E, V, G, ID, Index], error) {
	n := c.NumVertices()
	batch, err := SizedBuilder[E, None, None, ID, Index]{Vertices: n}.OnePass(ctx, edges)
	switch {
	case err != nil:
		return nil, err
	case batch.NumVertices() > n:
		return nil, errors.New("cannot add edges to a graph that has no vertices")
	case batch.NumEdges() > largest[Index]()-c.NumEdges():
		return nil, tooManyEdges[Index]()
	}
	places, err := mergePlaces(ctx, c, batch)
	if err != nil {
		return nil, err
	}
	merged := *c
	merged.forward = adjacency[ID, Index]{batch.forward.offsets, interleave(c.forward.targets, batch.forward.targets, places)}
	for u, offset := range c.forward.offsets {
		merged.forward.offsets[u] += offset
	}
	merged.edgeValues, merged.vertexValues = interleave(c.edgeValues, batch.edgeValues, places), slices.Clone(c.vertexValues)
	return merged.finish(ctx, c.Bidirectional())
}
