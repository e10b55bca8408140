package store

import (
	"context"

	"github.com/edgewise-graph/edgewise/internal/sys/memory"
	"github.com/edgewise-graph/edgewise/internal/sys/parallel"
)

// Rows lists, for each vertex, some of its edges, sorted by their other end.
type Rows struct {
	offsets []uint32
	Targets []uint32
	edges   []uint32 // beside Targets; nil if each position is the edge itself
	// Simple says that no row has a target twice, and Loopless that none has its own vertex.
	Simple, Loopless bool
	// Skew is how much longer a row is when it is reached along an edge than when it is picked at random.
	Skew float64
}

// Span returns the positions of the row of u.
func (r *Rows) Span(u int) (lo, hi int) { return int(r.offsets[u]), int(r.offsets[u+1]) }

// Edge returns the edge at a position.
func (r *Rows) Edge(at int) uint32 {
	if r.edges == nil {
		return uint32(at)
	}
	return r.edges[at]
}

// Search returns how many of some sorted vertices are below v.
func Search(sorted []uint32, v int) int {
	lo, n := 0, len(sorted)
	for n > 0 {
		half := n / 2
		if int(sorted[lo+half]) < v {
			lo += n - half
		}
		n = half
	}
	return lo
}

// Clip returns where the sorted vertices within a range lie.
func Clip(sorted []uint32, within Range) (lo, hi int) {
	if hi = len(sorted); hi > 0 && int(sorted[0]) < within.Lo {
		lo = Search(sorted, within.Lo)
	}
	if hi > lo && int(sorted[hi-1]) >= within.Hi {
		hi = lo + Search(sorted[lo:], within.Hi)
	}
	return lo, hi
}

// Into returns the positions of the edges from u into a range.
func (r *Rows) Into(u int, within Range) (lo, hi int) {
	start, end := r.Span(u)
	lo, hi = Clip(r.Targets[start:end], within)
	return start + lo, start + hi
}

// Between returns the positions of the edges from u to v.
func (r *Rows) Between(u, v int) (lo, hi int) {
	lo, end := r.Span(u)
	lo += Search(r.Targets[lo:end], v)
	for hi = lo; hi < end && int(r.Targets[hi]) == v; {
		hi++
	}
	return lo, hi
}

// From returns the positions of the rows of a range.
func (r *Rows) From(sources Range) (lo, hi int) {
	return int(r.offsets[sources.Lo]), int(r.offsets[max(sources.Lo, sources.Hi)])
}

// Vertices is the number of rows.
func (r *Rows) Vertices() int { return len(r.offsets) - 1 }

// survey sets what the planner knows of the rows.
func (r *Rows) survey() *Rows {
	r.Simple, r.Loopless = true, true
	var squares, filled float64
	for u := range r.Vertices() {
		row := r.Targets[r.offsets[u]:r.offsets[u+1]]
		for i, v := range row {
			r.Simple = r.Simple && (i == 0 || row[i-1] != v)
			r.Loopless = r.Loopless && int(v) != u
		}
		squares, filled = squares+float64(len(row))*float64(len(row)), filled+float64(min(len(row), 1))
	}
	total := float64(max(len(r.Targets), 1))
	r.Skew = max(1, squares*filled/total/total)
	return r
}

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
func (r *Rows) Filter(ctx context.Context, sources Range, keep func(worker int, edge, target uint32) bool) (*Rows, error) {
	first, last := r.From(sources)
	if err := checkRoom(r.Vertices(), last-first); err != nil {
		return nil, err
	}
	offsets, kept := make([]uint32, len(r.offsets)), make([]bool, last-first)
	err := parallel.For(ctx, sources.Len(), grain, func(worker, lo, hi int) {
		for u := sources.Lo + lo; u < sources.Lo+hi; u++ {
			for at, end := r.Span(u); at < end; at++ {
				if keep(worker, r.Edge(at), r.Targets[at]) {
					kept[at-first] = true
					offsets[u+1]++
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	accumulate(offsets)
	filtered, next := newRows(offsets), 0
	for i, wanted := range kept {
		if wanted {
			filtered.Targets[next], filtered.edges[next] = r.Targets[first+i], r.Edge(first+i)
			next++
		}
	}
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
