package store

import (
	"context"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

func checkRoom(vertices, edges int) error {
	return memory.Check("an index of the edges", int64(vertices+2*edges), 4)
}

func newRows(offsets []uint32) *Rows {
	size := offsets[len(offsets)-1]
	return &Rows{offsets: offsets, Targets: make([]uint32, size), edges: make([]uint32, size)}
}

func accumulate(counts []uint32) {
	for u := range counts[1:] {
		counts[u+1] += counts[u]
	}
}

const grain = 1024

// Filter returns the edges from a range for which keep is true. keep is given the number of the worker that calls it.
func (r *Rows) Filter(ctx context.Context, sources Range, keep func(worker int, source, edge, target uint32) bool) (*Rows, error) {
	first, last := r.From(sources)
	if err := checkRoom(r.Vertices(), last-first); err != nil {
		return nil, err
	}
	offsets, kept := make([]uint32, len(r.offsets)), make([]uint8, last-first)
	err := parallel.For(ctx, sources.Len(), grain, func(worker, lo, hi int) {
		for u := sources.Lo + lo; u < sources.Lo+hi; u++ {
			var count uint32
			for at, end := r.Span(u); at < end; at++ {
				var mark uint8
				if keep(worker, uint32(u), r.Edge(at), r.Targets[at]) {
					mark = 1
				}
				kept[at-first], count = mark, count+uint32(mark)
			}
			offsets[u+1] = count
		}
	})
	if err != nil {
		return nil, err
	}
	accumulate(offsets)
	filtered := newRows(offsets)
	for at, next := first, 0; next < len(filtered.Targets); at++ { // with no branch on the marks
		filtered.Targets[next], filtered.edges[next] = r.Targets[at], r.Edge(at)
		next += int(kept[at-first])
	}
	filtered.Simple, filtered.Loopless = r.Simple, r.Loopless
	return filtered.survey(), nil
}

// Reversed lists each edge at its other end.
func (r *Rows) Reversed(ctx context.Context) (*Rows, error) {
	if err := checkRoom(2*r.Vertices(), len(r.Targets)); err != nil {
		return nil, err
	}
	offsets := make([]uint32, len(r.offsets))
	for _, v := range r.Targets {
		offsets[v+1]++
	}
	accumulate(offsets)
	back, next := newRows(offsets), append([]uint32{}, offsets...)
	for u := range r.Vertices() {
		if u%grain == 0 && ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		for at, end := r.Span(u); at < end; at++ {
			v := r.Targets[at]
			back.Targets[next[v]], back.edges[next[v]] = uint32(u), r.Edge(at)
			next[v]++
		}
	}
	return back.survey(), nil
}

// merged lists each edge at both ends, and a self-loop once. back is r reversed.
func (r *Rows) merged(ctx context.Context, back *Rows) (*Rows, error) {
	if err := checkRoom(r.Vertices(), 2*len(r.Targets)); err != nil {
		return nil, err
	}
	offsets := make([]uint32, len(r.offsets))
	for u := range r.Vertices() {
		offsets[u+1] = r.offsets[u+1] - r.offsets[u] + back.offsets[u+1] - back.offsets[u]
		if !r.Loopless {
			lo, hi := r.Between(u, u)
			offsets[u+1] -= uint32(hi - lo)
		}
	}
	accumulate(offsets)
	both := newRows(offsets)
	err := parallel.For(ctx, r.Vertices(), grain, func(_, lo, hi int) {
		for u := lo; u < hi; u++ {
			i, iEnd := r.Span(u)
			j, jEnd := back.Span(u)
			for at, end := both.Span(u); at < end; {
				if j == jEnd || i < iEnd && r.Targets[i] <= back.Targets[j] {
					both.Targets[at], both.edges[at] = r.Targets[i], r.Edge(i)
					i, at = i+1, at+1
				} else if j++; int(back.Targets[j-1]) != u {
					both.Targets[at], both.edges[at] = back.Targets[j-1], back.edges[j-1]
					at++
				}
			}
		}
	})
	return both.survey(), err
}
